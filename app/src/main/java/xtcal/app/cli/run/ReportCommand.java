package xtcal.app.cli.run;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import xtcal.app.cli.common.CriteriaFlags;
import xtcal.app.cli.common.Subcommand;
import xtcal.app.cli.common.Terminal;
import xtcal.app.cli.common.TerminalProgress;
import xtcal.workflow.internal.analyse.ResultWriter;

@Command(
        name = "report",
        header = "Compute a run's figures and report again from its raw takes.",
        description = "Needs no rig. The bands and thresholds are the run's own unless given here.",
        footer = {"%nExample:", "  xtcal report runs/first --bands 200-8000 --absolute-db 15 --out runs/first-15db"})
public final class ReportCommand extends Subcommand {
    @Parameters(paramLabel = "DIR", description = "The run folder.")
    private Path run;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Another folder for the results, which leaves the run's own as they are.")
    private @Nullable Path out;

    @Mixin
    private CriteriaFlags criteria;

    @Mixin
    private PdfFlag pdf;

    @Override
    protected int run(Terminal terminal) {
        TerminalProgress progress = new TerminalProgress(terminal);
        return progress.finish(
                () -> pdf.applyTo(ResultWriter.rewrite(run, out == null ? run : out, criteria::applyTo, progress)));
    }
}
