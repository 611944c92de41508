package xtcal.design.export;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import xtcal.measure.BadInputException;
import xtcal.measure.ImpulseMatrix;
import xtcal.measure.internal.ComplexArray;
import xtcal.measure.internal.Decibels;
import xtcal.measure.internal.Fft;
import xtcal.measure.internal.Samples;
import xtcal.measure.internal.Text;

/**
 * How far a configuration turns its inputs down, so that the loudspeakers' signals stay within full scale. A filter's
 * gain (its largest singular value) is not enough: it bounds the summed power, while two full-scale inputs can drive
 * one loudspeaker up to 3 dB harder.
 */
public final class Headroom {
    private static final double MAX_DB = 120;
    private static final int OVERSAMPLING = 16;
    private static final int LARGEST_OVERSAMPLED = 1 << 21;
    private static final Headroom SINE = new Headroom(matrix -> roundedUpDb(sineGain(matrix)));
    private static final Headroom PEAK = new Headroom(matrix -> roundedUpDb(peakGain(matrix)));

    private final ToDoubleFunction<ImpulseMatrix> rule;

    private Headroom(ToDoubleFunction<ImpulseMatrix> rule) {
        this.rule = rule;
    }

    /**
     * Enough for full-scale sines of one frequency at all inputs, in their worst phases: {@code Σ |H(f)|} over the
     * inputs, at the worst loudspeaker and frequency. It is the default, since {@link #peak} lowers the level for a
     * signal that no programme holds.
     */
    public static Headroom sine() {
        return SINE;
    }

    /** Enough for any samples within full scale: {@code Σ |h[n]|} over the inputs and taps, at the worst loudspeaker. */
    public static Headroom peak() {
        return PEAK;
    }

    /** A given attenuation, from 0 to 120 dB. */
    public static Headroom ofDb(double attenuationDb) {
        if (!(attenuationDb >= 0 && attenuationDb <= MAX_DB)) {
            throw new BadInputException("the headroom is " + Text.plain(attenuationDb)
                    + " dB; give the attenuation as a number from 0 to " + Text.plain(MAX_DB));
        }
        return new Headroom(matrix -> attenuationDb);
    }

    double attenuationDb(ImpulseMatrix filter) {
        return rule.applyAsDouble(filter);
    }

    /** To the next 0.1 dB. A quiet filter is not turned up. */
    private static double roundedUpDb(double gain) {
        return Math.max(0, Math.ceil(10 * Decibels.ofAmplitude(gain) - 1e-6) / 10);
    }

    /** Between bins, a response of N taps exceeds its largest bin by at most {@code 1/cos(π(N − 1)/(2·size))}. */
    private static double sineGain(ImpulseMatrix filter) {
        int size = Fft.powerOfTwo(
                Math.max(4 * filter.taps(), Math.min(OVERSAMPLING * filter.taps(), LARGEST_OVERSAMPLED)));
        double largest = 0;
        for (int s = 0; s < filter.destinations(); s++) {
            double[] sum = new double[size / 2 + 1];
            for (int i = 0; i < filter.sources(); i++) {
                ComplexArray bins = Fft.forward(filter.path(s, i), size);
                Arrays.setAll(sum, k -> sum[k] + Math.sqrt(bins.power(k)));
            }
            largest = Math.max(largest, Samples.peak(sum));
        }
        return Math.min(largest / Math.cos(Math.PI * (filter.taps() - 1) / (2 * size)), peakGain(filter));
    }

    private static double peakGain(ImpulseMatrix filter) {
        return IntStream.range(0, filter.destinations())
                .mapToDouble(s -> IntStream.range(0, filter.sources())
                        .mapToDouble(i ->
                                Arrays.stream(filter.path(s, i)).map(Math::abs).sum())
                        .sum())
                .max()
                .orElseThrow();
    }
}
