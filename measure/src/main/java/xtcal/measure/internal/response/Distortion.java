package xtcal.measure.internal.response;

import java.util.Arrays;
import java.util.stream.IntStream;
import xtcal.measure.internal.ComplexArray;
import xtcal.measure.internal.Fft;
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
        double[] fundamentals = new double[POINTS];
        Arrays.setAll(fundamentals, k -> low * Math.pow(4000 / low, k / (POINTS - 1.0)));
        double harmonics = 0;
        double expectedNoise = 0;
        for (int order = 2; order <= Response.HIGHEST_HARMONIC; order++) {
            double[] hertz = Arrays.stream(Samples.scaled(fundamentals, order))
                    .filter(excitation.band()::contains)
                    .toArray();
            Window window = response.harmonicWindow(order, onset, linear.end());
            harmonics += harmonicPower(response, window, hertz);
            expectedNoise +=
                    window.noiseFrames() * Arrays.stream(noise.density(hertz)).sum();
        }
        double fundamental = SourceSweeps.power(response.cut(linear), excitation.sampleRateHz(), fundamentals);
        return new Distortion(
                fundamental == 0 ? 0 : 100 * Math.sqrt(harmonics / fundamental), harmonics <= 4 * expectedNoise);
    }

    private static double harmonicPower(Response response, Window window, double[] hertz) {
        int rate = response.excitation().sampleRateHz();
        double[] tilted = Tilt.of(response.slice(window.start() - 1, window.length() + 1), rate);
        ComplexArray values = Fft.at(Samples.faded(tilted, window.fadeIn(), window.fadeOut()), rate, hertz);
        return IntStream.range(0, hertz.length)
                .mapToDouble(k -> values.power(k) / Tilt.power(hertz[k], rate))
                .sum();
    }
}
