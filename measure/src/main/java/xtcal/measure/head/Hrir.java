package xtcal.measure.head;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import xtcal.measure.internal.ComplexArray;
import xtcal.measure.internal.Decibels;
import xtcal.measure.internal.Fft;
import xtcal.measure.internal.FractionalDelay;
import xtcal.measure.internal.Resampler;
import xtcal.measure.internal.Samples;

/** The measured impulse response from one direction to one ear. Times are in samples. */
final class Hrir {
    private static final double ONSET_SHARE = 0.15;
    private static final int OVERSAMPLING = 16;

    private final double[] taps;
    private final double start;
    private final double onset;
    private final int sampleRateHz;
    private final Map<Integer, double[]> converted = new ConcurrentHashMap<>();

    /** Keeps the taps, which must not all be zero. The first of them is at {@code start}. */
    Hrir(double[] taps, double start, int sampleRateHz) {
        this.taps = taps;
        this.start = start;
        this.onset = start + onset(taps);
        this.sampleRateHz = sampleRateHz;
    }

    /** Where the response, oversampled 16 times, first exceeds 0.15 of its peak. */
    private static double onset(double[] taps) {
        double[] fine = oversampled(taps);
        double threshold = ONSET_SHARE * Samples.peak(fine);
        int at = 0;
        while (Math.abs(fine[at]) < threshold) {
            at++;
        }
        return (double) at / OVERSAMPLING;
    }

    /** Pads the spectrum with zeros. Its Nyquist bin stands for two frequencies, and only one of them is kept. */
    private static double[] oversampled(double[] taps) {
        int size = Fft.powerOfTwo(taps.length);
        ComplexArray spectrum = Fft.forward(taps, size);
        ComplexArray wide = new ComplexArray(OVERSAMPLING * size / 2 + 1);
        for (int k = 0; k < size / 2; k++) {
            wide.set(k, spectrum.re(k), spectrum.im(k));
        }
        wide.set(size / 2, spectrum.re(size / 2) / 2, 0);
        return Fft.inverse(wide);
    }

    double onset() {
        return onset;
    }

    /** How long the stored response lasts before its onset. */
    double lead() {
        return onset - start;
    }

    /** How long the stored response lasts after its onset. */
    double tail() {
        return start + taps.length - 1 - onset;
    }

    double levelDb() {
        return Decibels.ofPower(Samples.energy(taps));
    }

    /** Adds the response into a target of any sample rate, with its onset at a given tap. */
    void addInto(double[] target, double onsetTap, double gain, int rateHz) {
        double[] atRate = rateHz == sampleRateHz
                ? taps
                : converted.computeIfAbsent(rateHz, hz -> Resampler.convertResponse(taps, sampleRateHz, hz));
        double position = onsetTap - lead() * rateHz / sampleRateHz - Resampler.addedSamples(sampleRateHz, rateHz);
        FractionalDelay.addInto(target, position, atRate, gain);
    }
}
