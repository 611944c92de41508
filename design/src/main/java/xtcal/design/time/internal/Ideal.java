package xtcal.design.time.internal;

import java.util.Arrays;
import java.util.stream.Stream;
import xtcal.design.internal.DesignBand;
import xtcal.measure.internal.ComplexArray;
import xtcal.measure.internal.Fft;
import xtcal.measure.internal.Samples;

/**
 * What a filter of endless length would be: {@code H = Cᴴ(CCᴴ + β·P·W⁻²)⁻¹·a} at each frequency, faded to plain stereo
 * outside the band. P holds the power that β is relative to at each ear, and W the ears' weights.
 *
 * <p>This is how every time-domain method is regularised. {@code ‖W(Ch − a)‖² + β‖h‖²} differs only by a constant from
 * {@code ‖W·C(h − H)‖² + β‖h − H‖²}, so Tikhonov's least squares is a fit to H. Minimax takes the peak in the first
 * term instead of the sum. If it aimed at a itself, every sample could be as wrong as the one that the gain limit
 * affects most.
 */
final class Ideal {
    /** Keeps a bin at which the plant is singular finite, as a share of the plant's mean power. */
    private static final double LEAST_LOADING = 1e-13;

    private final int size;
    private final int lead;
    private final double[] band;
    private final ComplexArray[][] paths;
    private final ComplexArray[][] conjugates;
    private final double[][] references = new double[2][];
    private final ComplexArray[][] gram = new ComplexArray[2][2];
    private final double leastLoading;

    Ideal(double[][][] plant, Reference reference, DesignBand band, int lead, int size) {
        this.size = size;
        this.lead = lead;
        this.band = band.weights(size);
        paths = new ComplexArray[2][];
        conjugates = new ComplexArray[2][];
        for (int e = 0; e < 2; e++) {
            paths[e] =
                    Arrays.stream(plant[e]).map(path -> Fft.forward(path, size)).toArray(ComplexArray[]::new);
            conjugates[e] = Arrays.stream(paths[e]).map(ComplexArray::conjugate).toArray(ComplexArray[]::new);
            references[e] = reference.power(e, size);
        }
        for (int e = 0; e < 2; e++) {
            for (int other = 0; other < 2; other++) {
                gram[e][other] = Vectors.sumOfProducts(paths[e], conjugates[other]);
            }
        }
        Stream<double[]> all = Arrays.stream(plant).flatMap(Arrays::stream);
        leastLoading = LEAST_LOADING * all.mapToDouble(Samples::energy).sum();
    }

    /** A transform long enough that the ideal's tails do not wrap into a fit of these lengths. */
    static int size(int plantTaps, int targetTaps, int taps) {
        return Fft.powerOfTwo(Math.max(16_384, 2 * (Math.max(plantTaps, targetTaps) + taps)));
    }

    /** One period of the ideal filters for an input and of what they give at the ears, with the target at time 0. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and too large to copy.
    record Responses(double[][] filters, double[][] ears) {}

    Responses of(Goal goal, double beta) {
        ComplexArray[] multipliers = multipliers(goal, beta);
        ComplexArray outside =
                Fft.forward(new double[] {1}, size).scaled(k -> 1 - band[k]).delayed(-lead);
        ComplexArray[] filters = new ComplexArray[paths[0].length];
        Arrays.setAll(filters, s -> {
            ComplexArray filter = outside.scaled(k -> goal.plain()[s]);
            filter.addProduct(conjugates[0][s], multipliers[0]);
            filter.addProduct(conjugates[1][s], multipliers[1]);
            return filter;
        });
        return new Responses(
                Vectors.rows(filters.length, s -> Fft.inverse(filters[s])),
                Vectors.rows(2, e -> Fft.inverse(Vectors.sumOfProducts(paths[e], filters))));
    }

    /** {@code (CCᴴ + β·P·W⁻²)⁻¹·a}, times the band's weight. */
    private ComplexArray[] multipliers(Goal goal, double beta) {
        double[][] diagonal = Vectors.rows(2, e -> {
            double loading = beta / (goal.weights()[e] * goal.weights()[e]);
            return Vectors.of(band.length, k -> gram[e][e].re(k) + loading * references[e][k] + leastLoading);
        });
        double[] scale =
                Vectors.of(band.length, k -> band[k] / (diagonal[0][k] * diagonal[1][k] - gram[0][1].power(k)));
        ComplexArray[] wanted = {Fft.forward(goal.ears()[0], size), Fft.forward(goal.ears()[1], size)};
        ComplexArray[] multipliers = new ComplexArray[2];
        Arrays.setAll(multipliers, e -> {
            ComplexArray sum = wanted[e].scaled(k -> scale[k] * diagonal[1 - e][k]);
            sum.addProduct(gram[e][1 - e].scaled(k -> -scale[k]), wanted[1 - e]);
            return sum;
        });
        return multipliers;
    }
}
