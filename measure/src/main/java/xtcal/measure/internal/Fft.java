package xtcal.measure.internal;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jtransforms.fft.DoubleFFT_1D;
import org.visnow.jlargearrays.ConcurrencyUtils;

/** Fourier transforms of real signals. A spectrum holds the bins from 0 Hz to Nyquist, both included. */
public final class Fft {
    private static final Map<Integer, DoubleFFT_1D> PLANS = new ConcurrentHashMap<>();

    static {
        // JTransforms' pool has threads that are not daemons, and would keep a finished program alive for a minute.
        ConcurrencyUtils.setNumberOfThreads(1);
    }

    private Fft() {}

    /** The smallest power of two that is at least {@code length}, and at least 2. */
    public static int powerOfTwo(int length) {
        return Integer.highestOneBit(Math.max(length, 2) - 1) << 1;
    }

    /** The shared plan for a size. Plans are slow to make, so keep to a few sizes. */
    public static DoubleFFT_1D plan(int size) {
        return PLANS.computeIfAbsent(size, n -> new DoubleFFT_1D(n));
    }

    /** The spectrum of a signal that is padded with zeros to an even size. */
    public static ComplexArray forward(double[] samples, int size) {
        if (size % 2 != 0 || size < samples.length) {
            throw new IllegalArgumentException("the size must be even and hold the signal");
        }
        double[] packed = Arrays.copyOf(samples, size);
        plan(size).realForward(packed);
        ComplexArray bins = new ComplexArray(size / 2 + 1);
        bins.set(0, packed[0], 0);
        bins.set(size / 2, packed[1], 0);
        for (int k = 1; k < size / 2; k++) {
            bins.set(k, packed[2 * k], packed[2 * k + 1]);
        }
        return bins;
    }

    /** The signal that has this spectrum. */
    public static double[] inverse(ComplexArray bins) {
        int half = bins.length() - 1;
        double[] packed = new double[2 * half];
        packed[0] = bins.re(0);
        packed[1] = bins.re(half);
        for (int k = 1; k < half; k++) {
            packed[2 * k] = bins.re(k);
            packed[2 * k + 1] = bins.im(k);
        }
        plan(2 * half).realInverse(packed, true);
        return packed;
    }

    /** The exact transform at any frequencies, by Goertzel's recurrence run backwards so that it ends at tap 0. */
    public static ComplexArray at(double[] samples, int sampleRateHz, double[] frequenciesHz) {
        int points = frequenciesHz.length;
        double[] twiceCosine =
                Samples.generate(points, k -> 2 * Math.cos(2 * Math.PI * frequenciesHz[k] / sampleRateHz));
        double[] last = new double[points];
        double[] before = new double[points];
        for (int n = samples.length - 1; n >= 0; n--) {
            advance(samples[n], twiceCosine, last, before);
            double[] newest = before;
            before = last;
            last = newest;
        }
        ComplexArray values = new ComplexArray(points);
        for (int k = 0; k < points; k++) {
            double sine = Math.sin(2 * Math.PI * frequenciesHz[k] / sampleRateHz);
            values.set(k, last[k] - twiceCosine[k] / 2 * before[k], -sine * before[k]);
        }
        return values;
    }

    private static void advance(double sample, double[] twiceCosine, double[] last, double[] before) {
        for (int k = 0; k < before.length; k++) {
            before[k] = sample + twiceCosine[k] * last[k] - before[k];
        }
    }
}
