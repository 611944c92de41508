package xtcal.app.cli.run;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import xtcal.workflow.internal.acquire.Acquisition;
import xtcal.workflow.internal.analyse.Outcome;

@Command(
        name = "calibrate",
        header = "Measure a rig, design a filter, replay it at each offset, and report.",
        description =
                "Leaves filter.wav, result.json and report.html in the run folder, beside the raw takes and the plants.",
        footer = {"%nExample:", "  xtcal calibrate rig.toml --out runs/first"})
public final class CalibrateCommand extends RunCommand {
    @Mixin
    private PdfFlag pdf;

    @Override
    Outcome run(Acquisition workflow, boolean resume) {
        return pdf.applyTo(workflow.calibrate(resume));
    }
}
