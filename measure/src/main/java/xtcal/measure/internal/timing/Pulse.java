package xtcal.measure.internal.timing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import xtcal.measure.internal.Samples;

/**
 * A sharp peak in a compressed or deconvolved recording.
 *
 * @param prominence its power over that of the few milliseconds before it
 */
public record Pulse(int frame, double power, double prominence) {
    private static final double LEAST_PROMINENCE = 10;
    private static final int BEFORE_FROM_MS = 12;
    private static final int BEFORE_TO_MS = 3;

    /** The peaks that rise sharply and are the highest within {@code apartS} on either side. Channels are summed. */
    public static List<Pulse> find(double[][] channels, int sampleRateHz, double apartS) {
        int block = Samples.frames(0.001, sampleRateHz);
        double[] powers = new double[channels[0].length];
        for (double[] channel : channels) {
            for (int n = 0; n < powers.length; n++) {
                powers[n] += channel[n] * channel[n];
            }
        }
        int[] frames = new int[powers.length / block];
        Arrays.setAll(frames, b -> Samples.indexOfMax(powers, b * block, (b + 1) * block));
        double[] peaks = Arrays.stream(frames).mapToDouble(n -> powers[n]).toArray();
        double roundOff = 1e-14 * Samples.peak(peaks);
        int apart = (int) (apartS * 1000);
        List<Pulse> pulses = new ArrayList<>();
        for (int b = BEFORE_FROM_MS; b < peaks.length; b++) {
            if (peaks[b] > roundOff && peaks[b] > peaks[b - 1]) {
                double before = Samples.median(Arrays.copyOfRange(peaks, b - BEFORE_FROM_MS, b - BEFORE_TO_MS + 1));
                double prominence = peaks[b] / (before + roundOff);
                int end = Math.min(peaks.length, b + apart + 1);
                if (prominence > LEAST_PROMINENCE && Samples.indexOfMax(peaks, Math.max(0, b - apart), end) == b) {
                    pulses.add(new Pulse(frames[b], peaks[b], prominence));
                }
            }
        }
        return pulses;
    }
}
