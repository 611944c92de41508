package xtcal.app.cli.exchange;

import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import xtcal.app.cli.common.FilterFlags;
import xtcal.app.cli.common.Subcommand;
import xtcal.app.cli.common.Terminal;
import xtcal.app.cli.common.TerminalProgress;
import xtcal.workflow.internal.acquire.ExternalRun;
import xtcal.workflow.internal.settings.RigFile;

@Command(
        name = "ingest",
        header = "Make a run, with its report, from another program's recordings.",
        description =
                "The recordings are of the file that `xtcal stimulus` wrote. Give the same rig file and the same filter, or none if it had none.",
        footer = {"%nExample:", "  xtcal ingest rig.toml --filter filter.wav --recordings takes --out runs/site"})
public final class IngestCommand extends Subcommand {
    @Parameters(paramLabel = "RIG.toml", description = "The rig file.")
    private Path rigFile;

    @Option(
            names = "--recordings",
            required = true,
            paramLabel = "DIR",
            description = "A WAV file for each offset, and closing.wav.")
    private Path recordings;

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "A new folder for the run.")
    private Path out;

    @Mixin
    private FilterFlags filter;

    @Option(names = "--simulated", description = "Mark the result as simulated, for recordings that were computed.")
    private boolean simulated;

    @Override
    protected int run(Terminal terminal) {
        RigFile settings = RigFile.read(rigFile);
        TerminalProgress progress = new TerminalProgress(terminal);

        return progress.finish(() ->
                new ExternalRun(settings, filter.file(), filter.inputs(), progress).ingest(recordings, out, simulated));
    }
}
