package xtcal.design;

import java.util.Arrays;
import xtcal.measure.ImpulseMatrix;
import xtcal.measure.internal.ComplexArray;
import xtcal.measure.internal.Decibels;
import xtcal.measure.internal.Fft;
import xtcal.measure.internal.Parallel;
import xtcal.measure.internal.Samples;

/**
 * A filter on the way to a design.
 *
 * @param lostShare the part of the ideal filter's energy that cutting it to length took away
 */
record Candidate(Filter filter, double gainDb, double lostShare) {
    /**
     * Fades an ideal filter to plain stereo outside the band, and cuts it to length with a Tukey window that is flat
     * over half of each side of the centre.
     *
     * @param ideal as {@code [loudspeaker][input]}, without a modelling delay; it is overwritten
     * @param centre the tap that time 0 goes to
     */
    static Candidate cut(ComplexArray[][] ideal, Bins bins, double[] window, int centre) {
        double[][][] taps = new double[ideal.length][2][];
        double whole = 0;
        double lost = 0;
        double[][] periods = Parallel.fill(new double[2 * ideal.length][], bins.size(), i -> {
            // Plain stereo sends each input to the outermost loudspeaker on its side.
            boolean isStereoPath = i == 0 || i == 2 * ideal.length - 1;
            fade(ideal[i / 2][i % 2], bins.weights(), isStereoPath ? 1 : 0);
            return Fft.inverse(ideal[i / 2][i % 2]);
        });
        for (int s = 0; s < ideal.length; s++) {
            for (int input = 0; input < 2; input++) {
                double[] period = periods[2 * s + input];
                double[] path = Samples.wrappedSlice(period, -centre, window.length);
                double energy = Samples.energy(period);
                whole += energy;
                lost += energy;
                for (int n = 0; n < path.length; n++) {
                    lost -= path[n] * path[n] * window[n] * (2 - window[n]);
                    path[n] *= window[n];
                }
                taps[s][input] = path;
            }
        }
        Filter filter = new Filter(ImpulseMatrix.of(bins.sampleRateHz(), taps));
        return new Candidate(filter, filter.gainDb(), lost / whole);
    }

    static double[] window(int taps, int centre) {
        double[] ones = new double[taps];
        Arrays.fill(ones, 1);
        return Samples.faded(ones, centre / 2, (taps - centre) / 2);
    }

    private static void fade(ComplexArray path, double[] weights, double stereo) {
        for (int k = 0; k < weights.length; k++) {
            path.set(k, weights[k] * path.re(k) + (1 - weights[k]) * stereo, weights[k] * path.im(k));
        }
    }

    Candidate scaledTo(double lowerGainDb) {
        double factor = Decibels.toAmplitude(lowerGainDb - gainDb);
        return new Candidate(
                new Filter(filter.matrix().map(path -> Samples.scaled(path, factor))), lowerGainDb, lostShare);
    }
}
