package xtcal.measure;

import org.jspecify.annotations.Nullable;
import xtcal.measure.internal.Text;

/** Where the head is, against its centre position. Immutable. Poses are ordered from the listener's left. */
public final class Pose implements Comparable<Pose> {
    public static final Pose CENTRE = new Pose(0);

    private final double offsetCm;

    private Pose(double offsetCm) {
        this.offsetCm = offsetCm;
    }

    /** The head moved sideways, positive to the listener's right, and still facing forward. */
    public static Pose atOffset(double offsetCm) {
        if (!Double.isFinite(offsetCm)) {
            throw new BadInputException("an offset is " + offsetCm + "; give it as a number of centimetres");
        }
        return new Pose(offsetCm + 0.0);
    }

    public double offsetCm() {
        return offsetCm;
    }

    public boolean isCentre() {
        return equals(CENTRE);
    }

    @Override
    public int compareTo(Pose other) {
        return Double.compare(offsetCm, other.offsetCm);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Pose pose && compareTo(pose) == 0;
    }

    @Override
    public int hashCode() {
        return Double.hashCode(offsetCm);
    }

    /** Such as "+2.5 cm". */
    @Override
    public String toString() {
        return Text.offset(offsetCm);
    }
}
