package xtcal.measure.internal.response;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import xtcal.measure.BadInputException;
import xtcal.measure.Ear;
import xtcal.measure.Plant;
import xtcal.measure.internal.Samples;
import xtcal.measure.internal.Text;

/** When the first sound arrives in each path of a finished plant, for plants that come without a take. */
public final class Onsets {
    private static final double AROUND_PEAK_S = 0.05;
    private static final double LEAD_S = 0.005;

    /** A response that is shorter has no stretch of noise alone, so it gets one of silence. */
    private static final double SHORT_S = 0.02;

    /** The median magnitude of Gaussian noise is 0.67 σ, and its peak in a million samples about 5 σ. */
    private static final double LEAST_PEAK_OVER_MEDIAN = 9;

    private static final int TOO_FEW_FOR_NOISE = 64;

    private final Plant plant;
    private final DirectSound[][] direct;
    private final List<OptionalDouble> onsets = new ArrayList<>();

    public Onsets(Plant plant) {
        this.plant = plant;
        direct = new DirectSound[2][plant.loudspeakers()];
        for (int s = 0; s < plant.loudspeakers(); s++) {
            for (Ear ear : Ear.values()) {
                double[] path = plant.path(s, ear);
                double[] magnitudes = Arrays.stream(path).map(Math::abs).toArray();
                DirectSound sound = directSound(path, Samples.indexOfMax(magnitudes, 0, path.length));
                direct[ear.index()][s] = sound;
                onsets.add(standsOut(magnitudes) ? sound.onset() : OptionalDouble.empty());
            }
        }
    }

    private DirectSound directSound(double[] path, int peak) {
        int rate = plant.sampleRateHz();
        int reach = Samples.frames(AROUND_PEAK_S, rate);
        int silence = Samples.frames(path.length < SHORT_S * rate ? SHORT_S : 0.001, rate);
        int from = Math.max(peak - reach, -silence);
        int to = Math.min(peak + reach, path.length + silence);
        return new DirectSound(Samples.slice(path, from, to - from), from, rate);
    }

    /** Leaves out the zeros with which a path was padded, since noise would stand out against them. */
    private static boolean standsOut(double[] magnitudes) {
        int[] live = IntStream.range(0, magnitudes.length)
                .filter(n -> magnitudes[n] > 0)
                .toArray();
        if (live.length < TOO_FEW_FOR_NOISE) {
            return true;
        }
        double median = Samples.median(Arrays.copyOfRange(magnitudes, live[0], live[live.length - 1] + 1));
        return Samples.peak(magnitudes) > LEAST_PEAK_OVER_MEDIAN * median;
    }

    /** The tap at which the path {@code 2·loudspeaker + ear} starts; empty if it holds only noise. */
    public OptionalDouble at(int path) {
        return onsets.get(path);
    }

    /** For each path in that order, how long after the plant's first sound its own comes. */
    public List<OptionalDouble> afterFirstS() {
        double first = all().getMin();
        DoubleUnaryOperator seconds = tap -> (tap - first) / plant.sampleRateHz();
        return onsets.stream().map(tap -> tap.stream().map(seconds).findAny()).toList();
    }

    /** The onsets of the paths that have one, in taps. */
    public DoubleSummaryStatistics all() {
        return onsets.stream().flatMapToDouble(OptionalDouble::stream).summaryStatistics();
    }

    /** Empty unless every path has an onset. */
    public Optional<Arrivals> arrivals() {
        boolean areComplete = onsets.stream().allMatch(OptionalDouble::isPresent);
        return areComplete ? Optional.of(new Arrivals(direct, plant.sampleRateHz())) : Optional.empty();
    }

    /**
     * The plant in the window that a run gives its own: from 5 ms before the first sound of any path to a time after
     * it, fading over the last fifth.
     *
     * @throws BadInputException if there is no first sound, or the fade would reach a path's onset
     */
    public Plant windowed(double windowMs) {
        DoubleSummaryStatistics taps = all();
        if (taps.getCount() == 0) {
            throw new BadInputException(
                    "no path has a first sound to start a window from; check that the files hold impulse responses");
        }
        int rate = plant.sampleRateHz();
        double leastMs = Math.ceil(1.25 * (1000 * (taps.getMax() - taps.getMin()) / rate + 1));
        if (windowMs < leastMs) {
            throw new BadInputException("a window of " + Text.plain(windowMs)
                    + " ms would cut the direct sound of the latest path; use " + Text.plain(leastMs) + " ms or more");
        }
        int first = (int) Math.floor(taps.getMin());
        Window window =
                Window.around(first, Samples.frames(LEAD_S, rate), first + Samples.frames(windowMs / 1000, rate));
        return new Plant(
                plant.matrix().map(path -> window.faded(Samples.slice(path, window.start(), window.length()))));
    }
}
