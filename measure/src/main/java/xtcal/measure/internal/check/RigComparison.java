package xtcal.measure.internal.check;

import java.util.List;
import java.util.stream.Stream;
import xtcal.measure.Band;
import xtcal.measure.Ear;
import xtcal.measure.Geometry;
import xtcal.measure.internal.Decibels;
import xtcal.measure.internal.Text;
import xtcal.measure.internal.take.Measurement;
import xtcal.measure.internal.take.Setup;
import xtcal.measure.quality.Fault;
import xtcal.measure.quality.Finding;

/**
 * Compares takes of one rig. The delay between the outermost loudspeakers shows where the head really is, whatever
 * the stage believes.
 */
public final class RigComparison {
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

    private final Measurement centre;
    private final Setup setup;

    /** Later takes are compared with this one, made at offset 0. */
    public RigComparison(Measurement centre, Setup setup) {
        this.centre = centre;
        this.setup = setup;
    }

    /** The offset at which a take seems to have been made. Behind a black box that cannot be heard, and is believed. */
    public double heardOffsetCm(Measurement take) {
        return take.stimulus().isBlackBox()
                ? take.offsetCm()
                : take.arrivals().shiftSinceS(centre.arrivals()) / secondsPerCm(take.offsetCm());
    }

    private double secondsPerCm(double offsetCm) {
        double over = offsetCm == 0 ? 1 : offsetCm;
        Geometry geometry = setup.geometry();
        double metres = geometry.bearing(0, over).distanceM()
                - geometry.bearing(geometry.loudspeakers() - 1, over).distanceM();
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
    public List<Finding> position(Measurement take) {
        Observations findings = new Observations(take.name());
        double wanted = take.offsetCm();
        double heard = take.stimulus().isBlackBox() && soundsUnmoved(take) ? 0 : heardOffsetCm(take);
        double excess = Math.abs(heard - wanted) - resolutionCm();
        String seen = "at " + Text.offset(wanted) + " the head is heard at " + Text.signed(heard, 1) + " cm";
        String cure;
        if (Math.abs(heard + wanted) < 0.3 * Math.abs(wanted)) {
            cure = ", on the other side; positive is the listener's right"
                    + (setup.isMovedByHand() ? "" : ", so change stage.reversed");
        } else if (Math.abs(heard) < 0.3 * Math.abs(wanted)) {
            cure = ", so it has not moved; "
                    + (setup.isMovedByHand() ? "move it" : "check the motor's power and the coupling");
        } else {
            cure = "; check the stage's scale and zero, and that geometry.span_deg is the whole angle";
        }
        if (excess > 0.3 * Math.abs(wanted)) {
            misplaced(findings, seen + cure);
        } else if (excess > 0.1 * Math.abs(wanted)) {
            findings.warn(Fault.STAGE_OFF_COURSE, seen + cure);
        }
        return findings.list();
    }

    /** A person can try again. A motor that is off course will be off course again, and may have been before. */
    private void misplaced(Observations findings, String message) {
        if (setup.isMovedByHand()) {
            findings.retake(Fault.STAGE_OFF_COURSE, message);
        } else {
            findings.fatal(Fault.STAGE_OFF_COURSE, message);
        }
    }

    private boolean soundsUnmoved(Measurement take) {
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
        return Math.abs(take.offsetCm()) >= SURELY_MOVED_CM
                && Decibels.ofRatio(own, other) > CANCELLING_DB
                && Decibels.ofRatio(change, own) < UNCHANGED_DB;
    }

    /** How far the head is heard to move for each centimetre that it was sent, by least squares over a scan. */
    private double scale(List<Measurement> scan) {
        return scan.stream()
                        .mapToDouble(take -> take.offsetCm() * heardOffsetCm(take))
                        .sum()
                / sumOfSquares(scan);
    }

    private static double sumOfSquares(List<Measurement> scan) {
        return scan.stream()
                .mapToDouble(take -> take.offsetCm() * take.offsetCm())
                .sum();
    }

    /** A wrong scale widens or narrows every sweet spot, and shows more surely in a whole scan than in any one take. */
    public List<Finding> scaleOf(List<Measurement> scan) {
        Observations findings = new Observations("the scan");
        if (sumOfSquares(scan) > 0) {
            double scale = scale(scan);
            double excess = Math.abs(scale - 1)
                    - resolutionCm() / Math.sqrt(sumOfSquares(scan))
                    - EARS_AHEAD_M / setup.geometry().distanceM();
            String message = "the head is heard to move " + Text.fixed(scale, 2)
                    + " times as far as it was sent, which would scale"
                    + " the sweet spots; hold a move against a ruler, and check that geometry.span_deg is the true, whole angle";
            if (excess > WRONG_SCALE) {
                findings.fatal(Fault.STAGE_OFF_COURSE, message);
            } else if (excess > DOUBTFUL_SCALE) {
                findings.warn(Fault.STAGE_OFF_COURSE, message);
            }
        }
        return findings.list();
    }

    /**
     * What is wrong if a take at offset 0 is not where the first was.
     *
     * @param cure what to do if that spoils the run
     */
    public List<Finding> displacement(Measurement take, String cure) {
        Observations findings = new Observations(take.name());
        double movedCm = heardOffsetCm(take);
        double excessCm = Math.abs(movedCm) - STILL_ERROR_S / secondsPerCm(0);
        String moved = "the head is heard " + Text.fixed(Math.abs(movedCm), 2) + " cm to the "
                + (movedCm > 0 ? "right" : "left") + " of where offset 0 was at the start; ";
        if (excessCm > 0.2 + placingCm()) {
            misplaced(findings, moved + (setup.isMovedByHand() ? "put it back there" : cure));
        } else if (excessCm > 0.05 + placingCm() / 3) {
            findings.warn(
                    Fault.RIG_CHANGED,
                    moved
                            + (setup.isMovedByHand()
                                    ? "the other offsets are no more exact than that"
                                    : "look for play in the stage or the head's mount (stage.backlash_mm)"));
        }
        return findings.list();
    }

    /** As {@link #displacement}, and also whether the loudspeakers still sound as they did. */
    public List<Finding> change(Measurement take, String cure) {
        return Stream.concat(
                        displacement(take, cure).stream(),
                        LevelChange.between(centre, take, setup.subject(), cure).stream())
                .toList();
    }
}
