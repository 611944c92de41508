package xtcal.design.time.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import xtcal.measure.internal.Samples;

/**
 * The block Levinson recursion on {@code T = AᵀA}. It takes {@code 2·S³·K²} multiplications for S sources and K taps,
 * and passes through every shorter filter length on its way.
 *
 * <p>It runs as a lattice of scalar reflections over the interleaved unknowns, with the coefficients from Schur's
 * recursion. Whole S×S reflection matrices would cost the same, but their rounding errors grow with the square of T's
 * condition, and an array's T is singular.
 *
 * <p>Each source has a forward and a backward predictor. An array holds the predictor up to the unknown that has been
 * reached, and beyond it the predictor's product with T, since one reflection updates both.
 */
final class Levinson {
    /** The diagonal is raised by this share of its largest element, or by more if the recursion breaks down. */
    private static final double LEAST_LOADING = 1e-10;

    private final int sources;
    private final double[][] forward;
    private final double[][] backward;
    private final double[] forwardErrors;
    private final double[] backwardErrors;

    private Levinson(ConvolutionMatrix matrix, double loading) {
        sources = matrix.sources();
        forward = Vectors.rows(sources, t -> matrix.transposedTimes(matrix.times(Vectors.pulse(matrix.unknowns(), t))));
        double largest = Samples.peak(Vectors.of(sources, t -> forward[t][t]));
        forwardErrors = Vectors.of(sources, t -> forward[t][t] + loading * largest);
        backwardErrors = forwardErrors.clone();
        for (int t = 0; t < sources; t++) {
            Arrays.fill(forward[t], 0, t, 0);
            forward[t][t] = 1;
        }
        backward = Vectors.rows(sources, t -> forward[t].clone());
    }

    /** Approximate inverses of {@code AᵀA} for filters of the given lengths, which rise up to the matrix's own. */
    static List<ToeplitzInverse> inverses(ConvolutionMatrix matrix, int... lengths) {
        for (double loading = LEAST_LOADING; loading < 1; loading *= 100) {
            Levinson recursion = new Levinson(matrix, loading);
            List<ToeplitzInverse> inverses = new ArrayList<>();
            for (int tap = 0; recursion.takeIn(tap); tap++) {
                Cancellation.check();
                if (tap + 1 == lengths[inverses.size()]) {
                    inverses.add(recursion.inverse(tap + 1));
                }
                if (inverses.size() == lengths.length) {
                    return inverses;
                }
            }
        }
        throw new IllegalArgumentException("the paths are silent or not finite");
    }

    /** Lengthens the predictors by one tap, unless rounding has made T indefinite. */
    private boolean takeIn(int tap) {
        for (int s = 0; s < sources; s++) {
            int unknown = tap * sources + s;
            if (tap > 0) {
                System.arraycopy(backward[s], 0, backward[s], sources, backward[s].length - sources);
                Arrays.fill(backward[s], 0, sources, 0);
            }
            for (int t = Math.min(sources, unknown) - 1; t >= 0; t--) {
                double fromBackward = forward[t][unknown] / backwardErrors[s];
                double fromForward = forward[t][unknown] / forwardErrors[t];
                double left = 1 - fromBackward * fromForward;
                if (!(left > 0)) {
                    return false;
                }
                forward[t][unknown] = 0;
                Vectors.rotate(forward[t], backward[s], fromBackward, fromForward);
                forwardErrors[t] *= left;
                backwardErrors[s] *= left;
            }
        }
        return true;
    }

    private ToeplitzInverse inverse(int taps) {
        return new ToeplitzInverse(
                normalised(forward, forwardErrors, 0, taps), normalised(backward, backwardErrors, 1, taps));
    }

    private ConvolutionMatrix normalised(double[][] predictors, double[] errors, int delay, int taps) {
        double[][][] paths = new double[sources][sources][];
        for (int t = 0; t < sources; t++) {
            double[] predictor = Samples.slice(predictors[t], -delay * sources, taps * sources);
            double[][] channels = Vectors.channels(Samples.scaled(predictor, 1 / Math.sqrt(errors[t])), sources);
            for (int s = 0; s < sources; s++) {
                paths[s][t] = channels[s];
            }
        }
        return new ConvolutionMatrix(paths, taps, 0);
    }
}
