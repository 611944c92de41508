package xtcal.measure.internal.response;

import java.util.Arrays;
import xtcal.measure.internal.Samples;

/**
 * Harmonic distortion by Farina's method: the power of the second to fifth harmonics over that of the fundamental,
 * both summed over fundamentals from 100 Hz to 4 kHz on a logarithmic scale.
 *
 * @param percent NaN for a sweep that is not exponential, whose harmonics do not separate
 */
record Distortion(double percent, boolean isNoiseLimited) {
    private static final int POINTS = 48;

    static Distortion of(Response response, Residual noise, Window linear, int onset) {
        Excitation excitation = response.excitation();
        if (!excitation.isExponential()) {
            return new Distortion(Double.NaN, true);
        }
        double low = Math.max(100, excitation.band().lowHz());
        double[] fundamentals = Samples.generate(POINTS, k -> low * Math.pow(4000 / low, k / (POINTS - 1.0)));
        double harmonics = 0;
        double expectedNoise = 0;
        for (int order = 2; order <= Response.HIGHEST_HARMONIC; order++) {
            double[] hertz = Arrays.stream(Samples.scaled(fundamentals, order))
                    .filter(excitation.band()::contains)
                    .toArray();
            Window window = response.harmonicWindow(order, onset, linear.end());
            harmonics += harmonicPower(response, window, hertz);
            expectedNoise += window.noiseFrames() * Samples.sum(noise.density(hertz));
        }
        double fundamental = Samples.sum(response.powers(response.cut(linear), fundamentals));
        return new Distortion(
                fundamental == 0 ? 0 : 100 * Math.sqrt(harmonics / fundamental), harmonics <= 4 * expectedNoise);
    }

    private static double harmonicPower(Response response, Window window, double[] hertz) {
        int rate = response.excitation().sampleRateHz();
        double[] tilted = Tilt.of(response.slice(window.start() - 1, window.length() + 1), rate);
        double[] powers = response.powers(window.faded(tilted), hertz);
        return Samples.sum(Samples.generate(hertz.length, k -> powers[k] / Tilt.power(hertz[k], rate)));
    }
}
