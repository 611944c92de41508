package xtcal.measure.internal;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Arithmetic on arrays of samples. */
public final class Samples {
    private Samples() {}

    /** The values of a function at 0, 1, 2 and so on. */
    public static double[] generate(int length, IntToDoubleFunction value) {
        double[] values = new double[length];
        Arrays.setAll(values, value);
        return values;
    }

    /** A copy of a part, with zeros where it lies outside the array. */
    public static double[] slice(double[] samples, int from, int length) {
        double[] part = new double[length];
        int first = Math.max(from, 0);
        int end = Math.min(from + length, samples.length);
        if (end > first) {
            System.arraycopy(samples, first, part, first - from, end - first);
        }
        return part;
    }

    /** A copy of a part of one period of a periodic signal; {@code from} may be negative. */
    public static double[] wrappedSlice(double[] period, int from, int length) {
        double[] part = new double[length];
        int at = Math.floorMod(from, period.length);
        for (int done = 0; done < length; at = 0) {
            int count = Math.min(length - done, period.length - at);
            System.arraycopy(period, at, part, done, count);
            done += count;
        }
        return part;
    }

    /** Adds {@code gain · samples} into a target from index {@code at} on, leaving out what falls outside it. */
    public static void addInto(double[] target, int at, double[] samples, double gain) {
        int end = Math.min(samples.length, target.length - at);
        for (int i = Math.max(0, -at); i < end; i++) {
            target[at + i] += gain * samples[i];
        }
    }

    public static double[] scaled(double[] samples, double gain) {
        double[] result = new double[samples.length];
        addInto(result, 0, samples, gain);
        return result;
    }

    public static double peak(double[] samples) {
        double peak = 0;
        for (double sample : samples) {
            peak = Math.max(peak, Math.abs(sample));
        }
        return peak;
    }

    /** Where the largest value lies in {@code [from, to)}. */
    public static int indexOfMax(double[] values, int from, int to) {
        int best = from;
        for (int i = from; i < to; i++) {
            if (values[i] > values[best]) {
                best = i;
            }
        }
        return best;
    }

    /** The sum, with compensation for round-off. */
    public static double sum(double[] values) {
        return Arrays.stream(values).sum();
    }

    public static double energy(double[] samples) {
        return dot(samples, samples);
    }

    public static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    /** The mean square of each whole block. */
    public static double[] blockPowers(double[] samples, int block) {
        return generate(samples.length / block, b -> energy(slice(samples, b * block, block)) / block);
    }

    public static double median(double... values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    /** A raised cosine that is 0 up to {@code x = 0} and 1 from {@code x = 1} on. */
    public static double rise(double x) {
        return x <= 0 ? 0 : x >= 1 ? 1 : 0.5 - 0.5 * Math.cos(Math.PI * x);
    }

    /** A copy with raised-cosine fades of the given lengths at its ends. */
    public static double[] faded(double[] samples, int fadeIn, int fadeOut) {
        double[] result = samples.clone();
        for (int i = 0; i < Math.min(fadeIn, result.length); i++) {
            result[i] *= rise((i + 0.5) / fadeIn);
        }
        for (int i = 0; i < Math.min(fadeOut, result.length); i++) {
            result[result.length - 1 - i] *= rise((i + 0.5) / fadeOut);
        }
        return result;
    }

    /** The whole number of frames nearest to a time. */
    public static int frames(double seconds, int sampleRateHz) {
        return (int) Math.round(seconds * sampleRateHz);
    }
}
