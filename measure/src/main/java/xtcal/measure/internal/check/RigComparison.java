package xtcal.measure.internal.check;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import xtcal.measure.Band;
import xtcal.measure.Ear;
import xtcal.measure.Geometry;
import xtcal.measure.Pose;
import xtcal.measure.internal.Decibels;
import xtcal.measure.internal.take.Measurement;
import xtcal.measure.internal.take.Setup;
import xtcal.measure.quality.Finding;

/**
 * Compares takes of one rig. The delay between the outermost loudspeakers shows where the head really is, whatever
 * the stage reports.
 *
 * @param centre the take at offset 0 with which later takes are compared
 */
public record RigComparison(Measurement centre, Setup setup) {
    /** How well that delay can be compared between two directions: a third of a sample at 48 kHz. */
    private static final double MOVED_ERROR_S = 7e-6;

    private static final double STILL_ERROR_S = 2e-6;

    /** How well a person puts a manikin in place with a ruler. */
    private static final double BY_HAND_CM = 0.3;

    /** Real ears are not in line with the point that the distance is measured to, which shows from nearby. */
    private static final double EARS_AHEAD_M = 0.02;

    private static final double DOUBTFUL_SCALE = 0.06;
    private static final double WRONG_SCALE = 0.1;

    /** No canceller that separates this well sounds the same this far out. */
    private static final double CANCELLING_DB = 10;

    private static final double SURELY_MOVED_CM = 3;
    private static final double UNCHANGED_DB = -35;

    /** The offset at which a take seems to have been made. Behind a black box it cannot be measured, so the stated one is used. */
    public double heardOffsetCm(Measurement take) {
        double sentCm = take.pose().offsetCm();
        return take.stimulus().isBlackBox()
                ? sentCm
                : take.arrivals().shiftSinceS(centre.arrivals()) / secondsPerCm(sentCm);
    }

    private double secondsPerCm(double offsetCm) {
        double over = offsetCm == 0 ? 1 : offsetCm;
        Pose pose = Pose.atOffset(over);
        Geometry geometry = setup.geometry();
        double metres = geometry.bearing(0, pose).distanceM()
                - geometry.bearing(geometry.loudspeakers() - 1, pose).distanceM();
        return metres / geometry.speedOfSoundMS() / over;
    }

    private double placingCm() {
        return Math.max(setup.subject().placingCm(), setup.isMovedByHand() ? BY_HAND_CM : 0);
    }

    /** The least move that is heard for certain. */
    public double resolutionCm() {
        return 0.15 + MOVED_ERROR_S / secondsPerCm(0) + placingCm();
    }

    /** What is wrong if the head is not where a take says that it is. */
    public List<TakeObservation> position(Measurement take) {
        Observations findings = new Observations(take.id());
        double wanted = take.pose().offsetCm();
        double heard = take.stimulus().isBlackBox() && seemsUnmoved(take) ? 0 : heardOffsetCm(take);
        double excess = Math.abs(heard - wanted) - resolutionCm();
        boolean isByHand = setup.isMovedByHand();
        Symptom symptom = Symptom.MISPLACED;
        Advice advice = isByHand ? Advice.MOVE_BY_HAND : Advice.CHECK_MOTOR;
        if (Math.abs(heard + wanted) < 0.3 * Math.abs(wanted)) {
            symptom = Symptom.ON_THE_OTHER_SIDE;
            advice = isByHand ? advice : Advice.REVERSE_STAGE;
        } else if (Math.abs(heard) < 0.3 * Math.abs(wanted)) {
            symptom = Symptom.NOT_MOVED;
        }
        if (excess > 0.1 * Math.abs(wanted)) {
            Finding.Severity severity = excess > 0.3 * Math.abs(wanted) ? misplaced() : Finding.Severity.WARNING;
            findings.add(severity, symptom, heard - wanted, take.pose(), heard, advice);
        }
        return findings.list();
    }

    /** A person can try again. A motor that is off course will be off course again, and may have been before. */
    private Finding.Severity misplaced() {
        return setup.isMovedByHand() ? Finding.Severity.RETAKE : Finding.Severity.FATAL;
    }

    private boolean seemsUnmoved(Measurement take) {
        double own = 0;
        double other = 0;
        double change = 0;
        for (int k : new Band(500, 6000).gridPoints().toArray()) {
            for (Ear ear : Ear.values()) {
                double crosstalk = centre.natural().power(ear.other().index(), ear, k);
                own += centre.natural().power(ear.index(), ear, k);
                other += crosstalk;
                change += Math.pow(
                        Math.sqrt(take.natural().power(ear.other().index(), ear, k)) - Math.sqrt(crosstalk), 2);
            }
        }
        return Math.abs(take.pose().offsetCm()) >= SURELY_MOVED_CM
                && Decibels.ofRatio(own, other) > CANCELLING_DB
                && Decibels.ofRatio(change, own) < UNCHANGED_DB;
    }

    /** The sum over a scan of each take's offset times a value. */
    private static double weightedSum(List<Measurement> scan, ToDoubleFunction<Measurement> value) {
        return scan.stream()
                .mapToDouble(take -> take.pose().offsetCm() * value.applyAsDouble(take))
                .sum();
    }

    /** A wrong scale widens or narrows every sweet spot, and shows more surely in a whole scan than in any one take. */
    public List<TakeObservation> scaleOf(List<Measurement> scan) {
        Observations findings = new Observations();
        double squares = weightedSum(scan, take -> take.pose().offsetCm());
        if (squares > 0) {
            // How far the head is heard to move for each centimetre that it was sent, by least squares.
            double scale = weightedSum(scan, this::heardOffsetCm) / squares;
            double excess = Math.abs(scale - 1)
                    - resolutionCm() / Math.sqrt(squares)
                    - EARS_AHEAD_M / setup.geometry().distanceM();

            if (excess > WRONG_SCALE) {
                findings.fatal(Symptom.WRONG_SCALE, scale);
            } else if (excess > DOUBTFUL_SCALE) {
                findings.warn(Symptom.WRONG_SCALE, scale);
            }
        }
        return findings.list();
    }

    /**
     * What is wrong if a take at offset 0 is not where the first was.
     *
     * @param advice what to do if that makes the run wrong
     */
    public List<TakeObservation> displacement(Measurement take, Advice advice) {
        Observations findings = new Observations(take.id());
        double movedCm = heardOffsetCm(take);
        double excessCm = Math.abs(movedCm) - STILL_ERROR_S / secondsPerCm(0);
        boolean isByHand = setup.isMovedByHand();
        if (excessCm > 0.2 + placingCm()) {
            findings.add(misplaced(), Symptom.CENTRE_LOST, movedCm, isByHand ? Advice.PUT_BACK_BY_HAND : advice);
        } else if (excessCm > 0.05 + placingCm() / 3) {
            findings.warn(Symptom.CENTRE_SHIFTED, movedCm, isByHand ? Advice.ALLOW_FOR_HAND : Advice.CHECK_BACKLASH);
        }
        return findings.list();
    }

    /** As {@link #displacement}, and also whether the loudspeakers still sound as they did. */
    public List<TakeObservation> change(Measurement take, Advice advice) {
        List<TakeObservation> levels = LevelChange.between(centre, take, setup.subject(), advice);
        return Stream.concat(displacement(take, advice).stream(), levels.stream())
                .toList();
    }
}
