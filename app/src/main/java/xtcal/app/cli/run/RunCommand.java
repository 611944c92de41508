package xtcal.app.cli.run;

import java.nio.file.Path;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import xtcal.app.cli.common.Subcommand;
import xtcal.app.cli.common.Terminal;
import xtcal.app.cli.common.TerminalProgress;
import xtcal.workflow.internal.acquire.Acquisition;
import xtcal.workflow.internal.analyse.Outcome;
import xtcal.workflow.internal.settings.RigFile;

/** What the commands that fill a run folder share. */
abstract class RunCommand extends Subcommand {
    @Parameters(paramLabel = "RIG.toml", description = "The rig file; `xtcal init` writes one.")
    private Path rigFile;

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "A new folder for the run.")
    private Path folder;

    @Option(names = "--resume", description = "Continue the run in that folder, from its first missing take.")
    private boolean resume;

    abstract Outcome run(Acquisition workflow, boolean resume);

    @Override
    protected final int run(Terminal terminal) {
        RigFile settings = RigFile.read(rigFile);
        TerminalProgress progress = TerminalProgress.of(terminal, settings);
        return progress.finish(
                () -> run(new Acquisition(settings, folder, progress.opener(settings), progress), resume));
    }
}
