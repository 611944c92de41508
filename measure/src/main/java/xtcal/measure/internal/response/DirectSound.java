package xtcal.measure.internal.response;

import java.util.Arrays;
import java.util.OptionalDouble;
import xtcal.measure.internal.ComplexArray;
import xtcal.measure.internal.Fft;
import xtcal.measure.internal.Resampler;
import xtcal.measure.internal.Samples;
import xtcal.measure.internal.timing.Correlation;

/** The first few milliseconds of a path, smoothed so that its onset and its delay are found reliably. */
public final class DirectSound {
    /** Low enough to catch a shadowed direct sound ahead of a taller reflection. */
    private static final double THRESHOLD = 0.2;

    private static final double LEAST_PEAK_OVER_NOISE = 8;
    private static final double RUMBLE_HZ = 200;
    private static final double OPPOSITE_POLARITY = -0.5;

    private final int sampleRateHz;
    private final int from;
    private final double[] samples;
    private final OptionalDouble onset;

    /** Looks at part of an impulse response, which starts at frame {@code from}, well before any sound. */
    public DirectSound(double[] part, int from, int sampleRateHz) {
        this.sampleRateHz = sampleRateHz;
        this.from = from;
        samples = smoothed(withoutRumble(part));
        onset = findOnset();
    }

    /** A causal filter, so that nothing rings ahead of the sound. */
    private double[] withoutRumble(double[] part) {
        double pole = Math.exp(-2 * Math.PI * RUMBLE_HZ / sampleRateHz);
        double[] result = new double[part.length];
        for (int n = 1; n < part.length; n++) {
            result[n] = pole * (result[n - 1] + part[n] - part[n - 1]);
        }
        return result;
    }

    /** A Hann kernel of 0.2 ms, which takes out the ringing of the band's upper edge. */
    private double[] smoothed(double[] part) {
        int half = Samples.frames(0.0001, sampleRateHz);
        double[] result = new double[part.length];
        for (int i = 1 - half; i < half; i++) {
            Samples.addInto(result, i, part, Samples.rise(1 - Math.abs(i) / (double) half) / half);
        }
        return result;
    }

    private OptionalDouble findOnset() {
        double peak = Samples.peak(samples);
        double[] blocks = Samples.blockPowers(samples, Samples.frames(0.002, sampleRateHz));
        Arrays.sort(blocks);
        double noise = Math.sqrt(blocks[Math.min(2, blocks.length - 1)]);
        if (peak <= LEAST_PEAK_OVER_NOISE * noise) {
            return OptionalDouble.empty();
        }
        double threshold = Math.max(THRESHOLD * peak, 0.8 * LEAST_PEAK_OVER_NOISE * noise);
        int n = 1;
        while (n < samples.length - 1 && Math.abs(samples[n]) < threshold) {
            n++;
        }
        double rise = samples[n] - samples[n - 1];
        double back = rise == 0 ? 0 : (samples[n] - Math.copySign(threshold, samples[n])) / rise;
        return OptionalDouble.of(from + n - Math.max(0, Math.min(1, back)));
    }

    /** The frame at which sound first arrives; empty if there is only noise. */
    public OptionalDouble onset() {
        return onset;
    }

    /** How many frames later this sound comes than a similar one, on their own time axes. Both need an onset. */
    double delayAfter(DirectSound earlier) {
        int lead = Samples.frames(0.0005, sampleRateHz);
        int start = (int) earlier.onset.orElseThrow() - earlier.from - lead;
        double[][] template = {Samples.faded(Samples.slice(earlier.samples, start, 6 * lead), lead / 2, 3 * lead)};
        int near = (int) onset.orElseThrow() - from - lead;
        double here = Correlation.position(template, new double[][] {samples}, near, lead);
        double there = Correlation.position(template, new double[][] {earlier.samples}, start, 1);
        return from + here - earlier.from - there;
    }

    /** Whether the two start with opposite polarity, judged by their correlation from 300 to 900 Hz. */
    public boolean isInverted(DirectSound other) {
        return Correlation.similarity(lowFrequencies(), other.lowFrequencies()) < OPPOSITE_POLARITY;
    }

    private double[] lowFrequencies() {
        int lead = Samples.frames(0.0005, sampleRateHz);
        double[] piece = Resampler.read(samples, onset.orElseThrow() - from - lead, 1, 8 * lead);
        ComplexArray values =
                Fft.at(Samples.faded(piece, lead / 2, 4 * lead), sampleRateHz, new double[] {300, 500, 700, 900});
        return Samples.generate(2 * values.length(), i -> i % 2 == 0 ? values.re(i / 2) : values.im(i / 2));
    }
}
