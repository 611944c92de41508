package xtcal.measure.internal.check;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import xtcal.measure.Audio;
import xtcal.measure.Ear;
import xtcal.measure.internal.ComplexArray;
import xtcal.measure.internal.Decibels;
import xtcal.measure.internal.Fft;
import xtcal.measure.internal.Samples;
import xtcal.measure.internal.Text;
import xtcal.measure.internal.take.Microphones;
import xtcal.measure.rig.RigException;

/** Reads a microphone's sensitivity from a recording of a sound calibrator. */
public final class CalibratorTone {
    private static final double LEAST_SHARE = 0.98;
    private static final double LARGEST_VARIATION_DB = 0.3;

    private CalibratorTone() {}

    /**
     * The level that 94 dB SPL would be recorded at, where a full-scale sine is 0 dBFS.
     *
     * @throws RigException unless the ear's channel holds one steady tone
     */
    public static double sensitivityDbfs(Audio recording, Ear ear, double calibratorSplDb) {
        int rate = recording.sampleRateHz();
        double[] tone = recording.slice(ear.index(), recording.frames() - rate, rate);
        String microphone = "the " + Text.word(ear) + " ear's microphone";
        if (Samples.peak(tone) >= SignalChecks.FULL_SCALE) {
            throw new RigException(
                    microphone + " clips on the calibrator's tone; turn its gain down, and leave it there");
        }
        double mean = Arrays.stream(tone).average().orElseThrow();
        Arrays.setAll(tone, n -> tone[n] - mean);
        DoubleSummaryStatistics blocks =
                Arrays.stream(Samples.blockPowers(tone, rate / 5)).summaryStatistics();
        if (shareOfStrongestTone(tone) < LEAST_SHARE
                || Decibels.ofRatio(blocks.getMax(), blocks.getMin()) > LARGEST_VARIATION_DB) {
            throw new RigException(
                    microphone + " does not hear one steady tone; fit the calibrator on it and switch it on");
        }
        return Decibels.ofPower(2 * blocks.getAverage()) + Microphones.REFERENCE_SPL_DB - calibratorSplDb;
    }

    private static double shareOfStrongestTone(double[] samples) {
        ComplexArray spectrum = Fft.forward(
                Samples.faded(samples, samples.length / 2, samples.length / 2), Fft.powerOfTwo(samples.length));
        double[] powers = Samples.generate(spectrum.length(), spectrum::power);
        int peak = Samples.indexOfMax(powers, 100, powers.length);
        double total = Samples.sum(powers);
        return total == 0 ? 0 : Samples.sum(Samples.slice(powers, peak - 8, 17)) / total;
    }
}
