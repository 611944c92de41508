package xtcal.measure.internal.response;

import java.util.Arrays;
import java.util.List;
import xtcal.measure.internal.ComplexArray;
import xtcal.measure.internal.Decibels;
import xtcal.measure.internal.Fft;
import xtcal.measure.internal.Samples;

/**
 * How long a plant rings. Each of four bands is followed until it falls into its own noise or 60 dB under its whole
 * energy, so that rumble does not cut a bright reflection short.
 *
 * @param end the frame by which every band has decayed, or the last that was recorded
 * @param cutOffDb the largest share of any band's energy that still lies in the last tenth of what was recorded
 */
public record Decay(int end, double cutOffDb) {
    private static final double[] CENTRES_HZ = {250, 1000, 4000, 12000};
    private static final double BLOCK_S = 0.005;
    private static final double OVER_NOISE = 5;
    private static final double NEGLIGIBLE = 1e-6;

    /** A silence of this length ends the response: whatever follows it is noise that came later. */
    private static final double LONGEST_PAUSE_S = 0.1;

    /** Looks at every path within the longest window there is room for. */
    static Decay of(List<Response> paths, List<Residual> noise, Window longest) {
        int rate = paths.get(0).excitation().sampleRateHz();
        int block = Samples.frames(BLOCK_S, rate);
        int size = Fft.powerOfTwo(longest.length() + 8 * block);
        Window fades = new Window(longest.start(), longest.end(), longest.fadeIn(), 2 * block);
        List<ComplexArray> spectra =
                paths.stream().map(path -> Fft.forward(path.cut(fades), size)).toList();
        int last = 0;
        double cutOff = 0;
        for (double centreHz : CENTRES_HZ) {
            double[] blocks = new double[longest.length() / block];
            for (ComplexArray spectrum : spectra) {
                double[] band = Fft.inverse(spectrum.scaled(k -> gain((double) k * rate / size, centreHz)));
                Samples.addInto(blocks, 0, Samples.blockPowers(band, block), 1);
            }
            double total = Samples.sum(blocks);
            double[] noisePowers =
                    Samples.generate(noise.size(), p -> noise.get(p).power(hz -> gain(hz, centreHz)));
            double floor = OVER_NOISE * Samples.sum(noisePowers);
            int end = lastAbove(blocks, Math.max(floor, NEGLIGIBLE * total));
            last = Math.max(last, end);
            double late = Samples.sum(Arrays.copyOfRange(blocks, Math.min(end, blocks.length * 9 / 10), end));
            cutOff = Math.max(cutOff, total == 0 ? 0 : late / total);
        }
        return new Decay(longest.start() + last * block, Decibels.ofPower(cutOff));
    }

    /** A smooth band that is 1 at its centre and 0 two octaves away. */
    private static double gain(double hz, double centreHz) {
        double ratio = hz / centreHz;
        double x = ratio < 1 ? (ratio - 0.25) / 0.75 : (4 - ratio) / 3;
        return x <= 0 ? 0 : x * x * (3 - 2 * x);
    }

    private static int lastAbove(double[] blocks, double floor) {
        int last = Samples.indexOfMax(blocks, 0, blocks.length);
        for (int b = last; b < blocks.length && b - last <= LONGEST_PAUSE_S / BLOCK_S; b++) {
            if (blocks[b] > floor) {
                last = b;
            }
        }
        return last + 1;
    }
}
