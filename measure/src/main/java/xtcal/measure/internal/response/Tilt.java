package xtcal.measure.internal.response;

import java.util.Arrays;
import xtcal.measure.internal.Samples;

/**
 * A rise of 6 dB an octave, put in before a short window and taken out after it. The band's low edge rings for a tenth
 * of a second, and a window that cut that ringing would otherwise spread it up into the band.
 */
final class Tilt {
    private static final double CORNER_HZ = 15;

    private Tilt() {}

    private static double leak(int sampleRateHz) {
        return 2 * Math.PI * CORNER_HZ / sampleRateHz;
    }

    /** All the samples but the first, tilted. */
    static double[] of(double[] samples, int sampleRateHz) {
        double[] tilted = Arrays.copyOfRange(samples, 1, samples.length);
        Samples.addInto(tilted, 0, samples, leak(sampleRateHz) - 1);
        return tilted;
    }

    /** The tilt's squared magnitude. It is asked for at every bin, so the sine is a series, good to 0.5 %. */
    static double power(double hz, int sampleRateHz) {
        double half = Math.PI * hz / sampleRateHz;
        double sine = half * (1 - half * half / 6 * (1 - half * half / 20));
        double leak = leak(sampleRateHz);
        return leak * leak + 4 * (1 - leak) * sine * sine;
    }
}
