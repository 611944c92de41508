package xtcal.measure.exchange;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import xtcal.measure.Plant;
import xtcal.measure.internal.Samples;
import xtcal.measure.internal.Text;
import xtcal.measure.internal.response.Arrivals;
import xtcal.measure.internal.response.Onsets;

/** What looks wrong with an imported plant, judged by its sound. Nothing is corrected. */
final class ImportWarnings {

    /** 1.5 times the delay of a large head. */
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
            onsets.arrivals().ifPresent(all -> checkSides(all, plant.loudspeakers(), isLabelledFromLeft, warnings));
        }
        return warnings;
    }

    static void checkLead(Onsets onsets, int sampleRateHz, List<String> warnings) {
        double leadS = onsets.all().getMin() / sampleRateHz;
        if (Double.isFinite(leadS) && leadS > LONG_LEAD_S) {
            warnings.add("the first sound comes " + Text.fixed(leadS, 2)
                    + " s into the plant; --window-ms cuts that lead from all paths equally");
        }
    }

    private static void checkSides(Arrivals arrivals, int count, boolean isLabelledFromLeft, List<String> warnings) {
        double mostS = Samples.peak(Samples.generate(count, arrivals::interauralS));
        if (mostS > MOST_INTERAURAL_S) {
            warnings.add("a loudspeaker reaches the ears " + Text.fixed(1000 * mostS, 1) + " ms apart, more than a head"
                    + " allows; check the order of the files, and that they share one timing reference");
        } else if (arrivals.areSidesSwapped() && isLabelledFromLeft) {
            warnings.add("the head is mirrored: the loudspeaker that the file puts on the left is heard on the right."
                    + " Nothing was swapped back; use --swap-ears if the receivers are swapped,"
                    + " or negate --azimuths if the file counts them clockwise");
        } else if (arrivals.areSidesSwapped()) {
            warnings.add("left and right are swapped: the first loudspeaker is heard to the right of the last. Nothing"
                    + " was swapped back; name the loudspeakers from the left or, if they are, use --swap-ears");
        } else if (arrivals.areSidesAlike()) {
            warnings.add("the outermost loudspeakers have the same delay between the ears, as when each response was"
                    + " aligned by itself, and a filter will not cancel; export them all on one time axis");
        } else {
            arrivals.firstOutOfOrder()
                    .ifPresent(s -> warnings.add("loudspeaker " + s + " is heard to the right of loudspeaker " + (s + 1)
                            + "; name the loudspeakers from the left"));
        }
    }
}
