package xtcal.app.cli.exchange;

import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import xtcal.app.cli.common.ExitStatus;
import xtcal.app.cli.common.FilterFlags;
import xtcal.app.cli.common.OutputFile;
import xtcal.app.cli.common.Subcommand;
import xtcal.app.cli.common.Terminal;
import xtcal.app.cli.common.TerminalProgress;
import xtcal.measure.file.Wav;
import xtcal.workflow.internal.acquire.ExternalRun;
import xtcal.workflow.internal.settings.RigFile;

@Command(
        name = "stimulus",
        header = "Write the sweeps for another program to play.",
        description =
                "For labs whose sound hardware belongs to another program. Play the file once at each offset, record the ears, and give the recordings to `xtcal ingest`. With a filter, the file replays it too.",
        footer = {"%nExample:", "  xtcal stimulus rig.toml --filter filter.wav --out stimulus.wav"})
public final class StimulusCommand extends Subcommand {

    @Parameters(paramLabel = "RIG.toml", description = "The rig file.")
    private Path rigFile;

    @Mixin
    private FilterFlags filter;

    @Mixin
    private OutputFile out;

    @Override
    protected int run(Terminal terminal) {
        Path file = out.replaceableIf(existing -> Wav.isKind(existing, ExternalRun.STIMULUS_KIND), rigFile);
        RigFile settings = RigFile.read(rigFile);
        ExternalRun run = new ExternalRun(settings, filter.file(), filter.inputs(), new TerminalProgress(terminal));
        run.writeStimulus(file).forEach(terminal::println);
        run.recordingNames().forEach(name -> terminal.println("  " + name));
        return ExitStatus.DONE;
    }
}
