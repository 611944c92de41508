package xtcal.validate.listening.internal;

import java.util.Random;
import xtcal.measure.internal.ComplexArray;
import xtcal.measure.internal.Fft;
import xtcal.measure.internal.Samples;

/** Bai and Lee's stimulus: pink noise, played five times for 25 ms, with 50 ms of silence between. */
final class Bursts {
    private static final int COUNT = 5;
    private static final double BURST_S = 0.025;
    private static final double SILENCE_S = 0.05;
    private static final double HIGHEST_HZ = 20_000;

    /** The paper names no ramp. This one removes the click, and keeps the onset sharp. */
    private static final double RAMP_S = 0.001;

    /** How long the noise sounds in all. */
    static final double SOUNDING_S = COUNT * BURST_S;

    private Bursts() {}

    static double[] train(int sampleRateHz) {
        int ramp = Samples.frames(RAMP_S, sampleRateHz);
        double[] burst = Samples.faded(pink(sampleRateHz), ramp, ramp);
        int period = Samples.frames(BURST_S + SILENCE_S, sampleRateHz);
        double[] train = new double[(COUNT - 1) * period + burst.length];
        for (int i = 0; i < COUNT; i++) {
            Samples.addInto(train, i * period, burst, 1);
        }
        return train;
    }

    /**
     * Power as 1/f, with random phases that are the same in every test. A piece cut from longer noise would have
     * peaks and dips of its own, which the ear could take for those of a direction.
     */
    private static double[] pink(int sampleRateHz) {
        int bins = Samples.frames(BURST_S / 2, sampleRateHz);
        ComplexArray spectrum = new ComplexArray(bins + 1);
        Random phases = new Random(2006);
        for (int k = 1; k < bins && k / BURST_S <= HIGHEST_HZ; k++) {
            double phase = 2 * Math.PI * phases.nextDouble();
            spectrum.set(k, Math.cos(phase) / Math.sqrt(k), Math.sin(phase) / Math.sqrt(k));
        }
        return Fft.inverse(spectrum);
    }
}
