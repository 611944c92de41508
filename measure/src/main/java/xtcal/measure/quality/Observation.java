package xtcal.measure.quality;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import xtcal.measure.Ear;
import xtcal.measure.Pose;

/** What a check found, as data. Only xtcal makes one; methods may be added. */
public interface Observation {
    Fault fault();

    Finding.Severity severity();

    /** The loudspeaker at fault, counted from the left, from 0. */
    OptionalInt loudspeaker();

    Optional<Ear> ear();

    /** Where the takes that show it were made, the worst first; none if only the whole scan shows it. */
    List<Pose> poses();

    /** How large it is in the worst take. */
    OptionalDouble size();

    /** The unit of the size, such as "dB" or "%". */
    String unit();

    /** The same in words. */
    Finding finding();
}
