package xtcal.workflow.internal.analyse;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import xtcal.validate.Result;

/**
 * How a run ended.
 *
 * @param result is empty for a run that only measures
 * @param summary a few lines for the user
 * @param distrust why its figures cannot be relied on; empty if they can
 * @param pdf writes the report to sign beside the other, and gives its path
 */
public record Outcome(Optional<Result> result, String summary, List<String> distrust, Path report, Supplier<Path> pdf) {
    /** Writes the PDF, and gives the outcome whose summary says where it is. */
    public Outcome withPdf() {
        return new Outcome(
                result, summary.stripTrailing() + System.lineSeparator() + "PDF: " + pdf.get(), distrust, report, pdf);
    }
}
