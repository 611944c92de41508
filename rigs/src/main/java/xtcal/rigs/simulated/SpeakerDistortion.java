package xtcal.rigs.simulated;

import xtcal.measure.internal.Decibels;
import xtcal.measure.internal.FractionalDelay;

/**
 * A loudspeaker that gives {@code x + a₂x² − a₃x³}. A sine of amplitude A comes out with harmonics of {@code a₂A²/2} and
 * {@code a₃A³/4}, and its fundamental is compressed by three times the latter.
 */
final class SpeakerDistortion {
    private static final double REFERENCE_AMPLITUDE = Decibels.toAmplitude(-12);

    private final double square;
    private final double cube;

    /** Makes each harmonic this share of the compressed fundamental at −12 dBFS. */
    SpeakerDistortion(double percent) {
        double share = percent / (100 + 3 * percent);
        square = 2 * share / REFERENCE_AMPLITUDE;
        cube = 4 * share / (REFERENCE_AMPLITUDE * REFERENCE_AMPLITUDE);
    }

    /**
     * The products are formed at twice the sample rate, on and between the samples, and then go through a half-band filter.
     * That is enough for a cubic, whose products reach three times Nyquist and so fold no lower than Nyquist.
     */
    double[] apply(double[] signal) {
        if (square == 0) {
            return signal;
        }
        double[] between = new double[signal.length];
        FractionalDelay.addInto(between, -0.5, signal, 1);
        double[] result = new double[signal.length];
        for (int n = 0; n < signal.length; n++) {
            result[n] = signal[n] + products(signal[n]) / 2;
            between[n] = products(between[n]);
        }
        FractionalDelay.addInto(result, 0.5, between, 0.5);
        return result;
    }

    private double products(double x) {
        return x * x * (square - cube * x);
    }
}
