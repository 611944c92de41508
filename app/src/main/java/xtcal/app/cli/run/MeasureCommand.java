package xtcal.app.cli.run;

import picocli.CommandLine.Command;
import xtcal.workflow.internal.acquire.Acquisition;
import xtcal.workflow.internal.analyse.Outcome;

@Command(
        name = "measure",
        header = "Measure a rig's plant at each offset.",
        description = "Leaves the plants, the raw takes and a report on their quality in the run folder.",
        footer = {"%nExample:", "  xtcal measure rig.toml --out runs/plants"})
public final class MeasureCommand extends RunCommand {
    @Override
    Outcome run(Acquisition workflow, boolean resume) {
        return workflow.measure(resume);
    }
}
