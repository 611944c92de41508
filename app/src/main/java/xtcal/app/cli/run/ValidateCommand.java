package xtcal.app.cli.run;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import xtcal.app.cli.common.FilterFlags;
import xtcal.workflow.internal.acquire.Acquisition;
import xtcal.workflow.internal.analyse.Outcome;

@Command(
        name = "validate",
        header = "Replay a filter from anywhere at each offset, and report.",
        description =
                "A filter at another sample rate than the rig's is converted, and the report says so. Without a filter, and with processor.black_box in the rig file, it judges an installation's own processor.",
        footer = {"%nExample:", "  xtcal validate rig.toml --filter filter.wav --out runs/acceptance"})
public final class ValidateCommand extends RunCommand {
    @Mixin
    private FilterFlags filter;

    @Mixin
    private PdfFlag pdf;

    @Override
    Outcome run(Acquisition workflow, boolean resume) {
        return pdf.applyTo(filter.file()
                .map(file -> workflow.validate(file, filter.inputs(), resume))
                .orElseGet(() -> workflow.validateBlackBox(resume)));
    }
}
