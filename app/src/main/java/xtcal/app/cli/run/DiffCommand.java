package xtcal.app.cli.run;

import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import xtcal.app.cli.common.ExitStatus;
import xtcal.app.cli.common.Subcommand;
import xtcal.app.cli.common.Terminal;
import xtcal.app.cli.common.TerminalProgress;
import xtcal.workflow.internal.analyse.RunDiff;

@Command(
        name = "diff",
        header = "Say what changed since a baseline run, such as last year's.",
        description =
                "Compares each loudspeaker's level, delay, polarity and response, and the figures under the baseline's bands and thresholds. It says so when the runs are not comparable, and changes neither.",
        footer = {"%nExample:", "  xtcal diff runs/last-year runs/this-year"})
public final class DiffCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "BASELINE_RUN", description = "The earlier run's folder.")
    private Path baseline;

    @Parameters(index = "1", paramLabel = "RUN", description = "The later run's folder.")
    private Path run;

    @Override
    protected int run(Terminal terminal) {
        TerminalProgress progress = new TerminalProgress(terminal);
        terminal.println(progress.during(() -> RunDiff.of(baseline, run, progress)));
        return ExitStatus.DONE;
    }
}
