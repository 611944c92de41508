package xtcal.measure.exchange;

import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;

/**
 * What a set of files holds.
 *
 * @param traces the left and then the right ear of each loudspeaker
 * @param origin as the files state it, or else {@link #IMPORTED}
 * @param isLabelledFromLeft whether the files themselves place the first loudspeaker to the left of the last
 */
record FileContents(
        List<ImportedPath> traces,
        String origin,
        OptionalDouble offsetCm,
        boolean isLabelledFromLeft,
        List<String> warnings) {
    static final String IMPORTED = "imported";

    /** An origin that xtcal stored, so that a simulated plant never passes for a measured one. */
    static String origin(String stored) {
        return Set.of("measured", "simulated", "model").contains(stored) ? stored : IMPORTED;
    }
}
