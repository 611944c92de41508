package xtcal.design.time.internal;

import java.util.List;
import java.util.function.Function;
import xtcal.measure.Ear;
import xtcal.measure.Plant;

/**
 * What one input should give, before any delay.
 *
 * @param ears the response wanted at each ear
 * @param weights the factor on each ear's error
 * @param plain each loudspeaker's gain outside the design band
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Goal(double[][] ears, double[] weights, double[] plain) {
    /** A left and a right input, each of which is meant for one ear alone. */
    static List<Goal> cancelling(Plant plant, Function<Ear, double[]> response, double crossWeight) {
        double[] left = response.apply(Ear.LEFT);
        double[] right = response.apply(Ear.RIGHT);
        int count = plant.loudspeakers();
        double[][] forLeft = {left, new double[left.length]};
        double[][] forRight = {new double[right.length], right};
        return List.of(
                new Goal(forLeft, new double[] {1, crossWeight}, Vectors.pulse(count, 0)),
                new Goal(forRight, new double[] {crossWeight, 1}, Vectors.pulse(count, count - 1)));
    }
}
