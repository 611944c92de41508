package xtcal.app.cli.run;

import picocli.CommandLine.Option;
import xtcal.workflow.internal.analyse.Outcome;

/** The flag that asks for a report to sign. */
final class PdfFlag {
    @Option(
            names = "--pdf",
            description = "Also write report.pdf, to sign and hand over, and SHA256SUMS. It takes a few seconds.")
    private boolean isWanted;

    /** The outcome, once its PDF is written if that was asked for. */
    Outcome applyTo(Outcome outcome) {
        return isWanted ? outcome.withPdf() : outcome;
    }
}
