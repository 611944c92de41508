package xtcal.workflow.internal.acquire;

import java.nio.file.Path;
import xtcal.measure.BadInputException;
import xtcal.measure.internal.check.TakeObservation;
import xtcal.measure.internal.take.Measurement;
import xtcal.measure.internal.take.TakeId;
import xtcal.workflow.internal.analyse.StoredRun;
import xtcal.workflow.internal.settings.RigFile;
import xtcal.workflow.internal.store.Job;

/** Makes a measurement ready to have one take made again, in a copy, so that the earlier one stays whole. */
public final class Retake {
    private Retake() {}

    /** Every other take is checked against the centre's, so that one can only be made again with them all. */
    public static boolean isPossible(StoredRun run, Measurement take) {
        return run.job() == Job.MEASURE && !take.id().equals(TakeId.CENTRE);
    }

    /**
     * Copies the run to a new folder without that take and the closing one, which resuming it then makes.
     *
     * @param settings those that it is to be resumed with
     */
    public static void prepare(StoredRun run, Measurement take, RigFile settings, Path out) {
        run.folder().requireSame(settings, Job.MEASURE);
        // The copy gets a closing take of its own, which would hide a change that has since been undone.
        if (!run.analysis().closingFindings().stream().allMatch(TakeObservation::isWarning)) {
            throw new BadInputException(
                    run.path()
                            + ": the rig changed during this measurement, or its stage was off course, so its other takes are in doubt too; retake them all");
        }
        run.folder().copyTo(out, id -> !id.equals(take.id()) && !id.equals(TakeId.CLOSING));
    }
}
