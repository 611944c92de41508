package xtcal.measure.exchange;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import xtcal.measure.Plant;
import xtcal.measure.internal.Samples;
import xtcal.measure.internal.Text;
import xtcal.measure.internal.response.Arrivals;
import xtcal.measure.internal.response.Onsets;

/** What is suspect about an imported plant, judged by its sound. Nothing is mended. */
final class ImportWarnings {

    /** Half as much again as a large head gives. */
    private static final double MOST_INTERAURAL_S = 1.2e-3;

    private static final double LONG_LEAD_S = 0.1;

    private ImportWarnings() {}

    static List<String> about(Plant plant, Onsets onsets, List<ImportedPath> paths, boolean isLabelledFromLeft) {
        List<String> warnings = new ArrayList<>();
        if (plant.loudspeakers() == 1) {
            warnings.add("the plant has one loudspeaker, but cancelling needs two; give both ears of each loudspeaker");
        }
        for (int c = 0; c < paths.size(); c++) {
            ImportedPath path = paths.get(c);
            if (onsets.at(c).isEmpty()) {
                warnings.add(path.name + " has no sound above its noise, so it has no delay, and left and right"
                        + " are not checked; check that it is an impulse response");
            }
            paths.subList(0, c).stream()
                    .filter(other -> other.start == path.start && Arrays.equals(other.taps, path.taps))
                    .findFirst()
                    .ifPresent(other -> warnings.add(path.name + " is the same as " + other.name
                            + "; unless the rig is meant to be symmetric, check the list of files"));
        }
        if (plant.loudspeakers() > 1) {
            onsets.arrivals()
                    .flatMap(arrivals -> sides(arrivals, plant.loudspeakers(), isLabelledFromLeft))
                    .ifPresent(warnings::add);
        }
        return warnings;
    }

    static Optional<String> lead(Onsets onsets, int sampleRateHz) {
        double leadS = onsets.all().getMin() / sampleRateHz;
        return Double.isFinite(leadS) && leadS > LONG_LEAD_S
                ? Optional.of("the first sound comes " + Text.fixed(leadS, 2)
                        + " s into the plant; --window-ms cuts that lead from all paths alike")
                : Optional.empty();
    }

    private static Optional<String> sides(Arrivals arrivals, int count, boolean isLabelledFromLeft) {
        double mostS = Samples.peak(Samples.generate(count, arrivals::interauralS));
        if (mostS > MOST_INTERAURAL_S) {
            return Optional.of("a loudspeaker reaches the ears " + Text.fixed(1000 * mostS, 1)
                    + " ms apart, more than a head allows;"
                    + " check the order of the files, and that they share one timing reference");
        }
        if (arrivals.areSidesSwapped()) {
            return Optional.of(
                    isLabelledFromLeft
                            ? "the head is mirrored: the loudspeaker that the file puts on the left is heard on the right. Nothing was swapped back;"
                                    + " use --swap-ears if the receivers are the wrong way round, or negate --azimuths if the file counts them clockwise"
                            : "left and right are swapped: the first loudspeaker is heard to the right of the last. Nothing was swapped back;"
                                    + " name the loudspeakers from the left or, if they are, use --swap-ears");
        }
        if (arrivals.areSidesAlike()) {
            return Optional.of(
                    "the outermost loudspeakers have the same delay between the ears, as when each response was aligned"
                            + " by itself, and a filter will not cancel; export them all on one time axis");
        }
        return arrivals.firstOutOfOrder()
                .map(s -> "loudspeaker " + s + " is heard to the right of loudspeaker " + (s + 1)
                        + "; name the loudspeakers from the left");
    }
}
