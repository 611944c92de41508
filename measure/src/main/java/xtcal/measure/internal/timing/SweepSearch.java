package xtcal.measure.internal.timing;

import java.util.stream.IntStream;
import xtcal.measure.Audio;
import xtcal.measure.internal.ComplexArray;
import xtcal.measure.internal.Fft;
import xtcal.measure.internal.Samples;
import xtcal.measure.internal.response.Excitation;

/** Finds sweeps in a recording that has no markers. */
public final class SweepSearch {
    /** The harmonics of a sweep, and a sweep that was not played, are weaker than this against the strongest. */
    private static final double LEAST_SHARE = 1e-3;

    private static final double LEAST_PROMINENCE = 50;
    private static final double LARGEST_DISPERSION_S = 0.0025;

    private SweepSearch() {}

    /** Both ears, deconvolved as a whole, in the band where loudspeakers are strong and rooms are quiet. */
    public static double[][] compress(Excitation sweep, Audio recording) {
        return compress(sweep, recording, 500, 8000);
    }

    private static double[][] compress(Excitation sweep, Audio recording, double lowHz, double highHz) {
        int size = Fft.powerOfTwo(recording.frames() + sweep.frames());
        double binHz = (double) sweep.sampleRateHz() / size;
        // A matched filter, whitened. Unlike a division, it cannot amplify noise where the sweep is weak.
        ComplexArray spectrum = sweep.spectrum(size);
        ComplexArray filter = spectrum.conjugate().scaled(k -> {
            double gain = Samples.rise(2 * k * binHz / lowHz - 1) * Samples.rise(2 - k * binHz / highHz);
            return gain == 0 ? 0 : gain * k;
        });
        double[][] ears = new double[2][];
        for (int ear = 0; ear < 2; ear++) {
            ComplexArray heard = Fft.forward(recording.channel(ear), size);
            ears[ear] = Samples.wrappedSlice(Fft.inverse(heard.times(filter)), -lead(sweep), recording.frames());
        }
        return ears;
    }

    /** How late {@link #compress} makes everything, so that a sweep at the very start has silence before it too. */
    private static int lead(Excitation sweep) {
        return sweep.sampleRateHz() / 4;
    }

    /** The frames at which sweeps like this one arrive. */
    public static int[] arrivals(Excitation sweep, Audio recording) {
        double[][] compressed = compress(sweep, recording);
        double strongest = Math.max(Samples.peak(compressed[0]), Samples.peak(compressed[1]));
        double leastPower = LEAST_SHARE * strongest * strongest;
        return Pulse.find(compressed, sweep.sampleRateHz(), 0.6 * sweep.frames() / sweep.sampleRateHz()).stream()
                .filter(pulse -> pulse.prominence() > LEAST_PROMINENCE && pulse.power() > leastPower)
                .mapToInt(pulse -> pulse.frame() - lead(sweep))
                .toArray();
    }

    /** Whether low and high frequencies arrive at different times, as when a slightly different sweep was played. */
    public static boolean isSmeared(Excitation sweep, Audio recording, int arrival) {
        int rate = sweep.sampleRateHz();
        int length = sweep.frames() + rate / 2;
        Audio part = new Audio(rate, recording.slice(0, arrival, length), recording.slice(1, arrival, length));
        return Math.abs(onset(compress(sweep, part, 700, 1000), rate) - onset(compress(sweep, part, 4000, 6000), rate))
                > LARGEST_DISPERSION_S * rate;
    }

    private static int onset(double[][] ears, int sampleRateHz) {
        double[] power = Samples.generate(sampleRateHz / 2, n -> ears[0][n] * ears[0][n] + ears[1][n] * ears[1][n]);
        double threshold = 0.15 * Samples.peak(power);
        return IntStream.range(0, power.length)
                .filter(n -> power[n] >= threshold)
                .findFirst()
                .orElse(0);
    }
}
