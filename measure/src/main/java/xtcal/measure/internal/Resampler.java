package xtcal.measure.internal;

import java.util.Arrays;

/** Band-limited interpolation with a 64-tap Kaiser-windowed sinc, exact to −85 dB up to 0.45 of the sample rate. */
public final class Resampler {
    private static final int REACH = 32;
    private static final int PHASES = 512;
    private static final double KAISER_BETA = 9;
    private static final double[][] KERNELS = kernels();

    private Resampler() {}

    private static double[][] kernels() {
        double[][] kernels = new double[PHASES + 1][2 * REACH];
        for (int phase = 0; phase <= PHASES; phase++) {
            double fraction = (double) phase / PHASES;
            Arrays.setAll(kernels[phase], tap -> kernel(tap + 1 - REACH - fraction));
        }
        return kernels;
    }

    private static double kernel(double distance) {
        double edge = distance / REACH;
        if (Math.abs(edge) >= 1) {
            return 0;
        }
        double sinc = distance == 0 ? 1 : Math.sin(Math.PI * distance) / (Math.PI * distance);
        return sinc * besselI0(KAISER_BETA * Math.sqrt(1 - edge * edge)) / besselI0(KAISER_BETA);
    }

    private static double besselI0(double x) {
        double sum = 1;
        double term = 1;
        for (int k = 1; term > 1e-14 * sum; k++) {
            term *= x * x / (4.0 * k * k);
            sum += term;
        }
        return sum;
    }

    /** The signal's value between its samples. It is taken as zero outside the array. */
    public static double valueAt(double[] samples, double position) {
        int whole = (int) Math.floor(position);
        double phase = (position - whole) * PHASES;
        int below = Math.min((int) phase, PHASES - 1);
        double[] early = KERNELS[below];
        double[] late = KERNELS[below + 1];
        int first = whole + 1 - REACH;
        int end = Math.min(2 * REACH, samples.length - first);
        double a = 0;
        double b = 0;
        for (int tap = Math.max(0, -first); tap < end; tap++) {
            a += early[tap] * samples[first + tap];
            b += late[tap] * samples[first + tap];
        }
        return a + (phase - below) * (b - a);
    }

    /** The values at {@code start + i·step}. Nothing is filtered out, so the step should not be much above 1. */
    public static double[] read(double[] samples, double start, double step, int count) {
        return Samples.generate(count, i -> valueAt(samples, start + i * step));
    }

    /** How much later {@link #convertResponse} makes a response, in samples at the new rate. */
    public static int conversionDelay(int fromHz, int toHz) {
        return (int) Math.ceil((double) REACH * toHz / Math.min(fromHz, toHz));
    }

    /** How many samples a response gains at each end when it is converted. At its own rate it is not converted. */
    public static int addedSamples(int fromHz, int toHz) {
        return fromHz == toHz ? 0 : conversionDelay(fromHz, toHz);
    }

    /** An impulse response with the same gain at another rate, delayed so that none of its ringing is cut off. */
    public static double[] convertResponse(double[] taps, int fromHz, int toHz) {
        int delay = conversionDelay(fromHz, toHz);
        double step = (double) fromHz / toHz;
        int count = (int) Math.ceil(taps.length / step) + 2 * delay;
        if (step < 1) {
            return Samples.scaled(read(taps, -delay * step, step, count), step);
        }
        // Going down, each tap is spread over the new samples, which also removes what would alias.
        double[] result = new double[count];
        for (int n = 0; n < taps.length; n++) {
            double position = delay + n / step;
            double phase = (position - Math.floor(position)) * PHASES;
            int below = Math.min((int) phase, PHASES - 1);
            int first = (int) position + 1 - REACH;
            Samples.addInto(result, first, KERNELS[below], taps[n] * (below + 1 - phase));
            Samples.addInto(result, first, KERNELS[below + 1], taps[n] * (phase - below));
        }
        return result;
    }
}
