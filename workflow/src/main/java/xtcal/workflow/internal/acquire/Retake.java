package xtcal.workflow.internal.acquire;

import java.nio.file.Path;
import java.util.stream.Stream;
import xtcal.measure.BadInputException;
import xtcal.measure.internal.AtomicFile;
import xtcal.measure.internal.take.Measurement;
import xtcal.workflow.internal.analyse.StoredRun;
import xtcal.workflow.internal.settings.RigFile;
import xtcal.workflow.internal.store.Job;
import xtcal.workflow.internal.store.RunFolder;
import xtcal.workflow.internal.store.TakeNames;

/** Makes a measurement ready to have one take made again, in a copy, so that the earlier one stays whole. */
public final class Retake {
    private Retake() {}

    /** Every other take is checked against the centre's, so that one can only be made again with them all. */
    public static boolean isPossible(StoredRun run, Measurement take) {
        return run.job() == Job.MEASURE && !take.name().equals(TakeNames.CENTRE);
    }

    /**
     * Copies the run to a new folder without that take and the closing one, which resuming it then makes.
     *
     * @param settings those that it is to be resumed with
     */
    public static void prepare(StoredRun run, Measurement take, RigFile settings, Path out) {
        RunFolder folder = new RunFolder(run.path());
        folder.requireSame(settings, Job.MEASURE);
        requireUnchanged(run);
        // In this order, a copy that is cut short is a run that resuming completes.
        Stream.of(
                        Stream.of(folder.manifest()),
                        run.settings().inputs().values().stream().filter(file -> file.startsWith(run.path())),
                        Stream.of(folder.settings(), folder.take(TakeNames.CENTRE)),
                        folder.takeNames().stream()
                                .filter(name -> !name.equals(take.name()) && !name.equals(TakeNames.CLOSING))
                                .map(folder::take))
                .flatMap(files -> files)
                .distinct()
                .forEach(file -> AtomicFile.write(out.resolve(run.path().relativize(file)), RunFolder.bytes(file)));
    }

    /** The copy gets a closing take of its own, which would hide a change that has since been undone. */
    private static void requireUnchanged(StoredRun run) {
        if (run.isWhollyInDoubt()) {
            throw new BadInputException(
                    run.path()
                            + ": the rig changed during this measurement, or its stage was off course, so its other takes are in doubt too; retake them all");
        }
    }
}
