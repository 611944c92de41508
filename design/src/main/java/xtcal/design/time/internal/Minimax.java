package xtcal.design.time.internal;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import xtcal.measure.internal.Samples;

/**
 * Minimises {@code δ² + λ²·‖h − H‖²} subject to {@code −δ ≤ C·h − a ≤ δ}, by Mehrotra's predictor–corrector iteration
 * from the least-squares solution. Without the penalty λ that is Rao's linear programme (Eq. 15).
 *
 * <p>Each of the ears' rows has two bounds, the upper ones stored first. For any y, and so for the difference of their
 * multipliers, the root of the cost is at least {@code |yᵀ(C·H − a)| / √(‖y‖₁² + ‖Cᵀy‖²/λ²)}. That proves how near the
 * optimum the answer is.
 */
final class Minimax {
    private static final int MAX_STEPS = 60;
    private static final int MAX_REFINEMENTS = 30;

    /** How much of the way to the nearest bound a step goes. */
    private static final double STEP_SHARE = 0.995;

    /** An error below this share of the target's peak is rounding, and the fit is exact. */
    private static final double EXACT = 1e-10;

    private final ConvolutionMatrix matrix;
    private final double[] wanted;
    private final NormalMatrix normal;
    private final int rows;
    private double[] filters;
    private double[] error;
    private double peak;
    private double[] slacks;
    private double[] multipliers;

    private Minimax(ConvolutionMatrix matrix, double[] wanted) {
        this.matrix = matrix;
        this.wanted = wanted;
        normal = new NormalMatrix(matrix);
        rows = matrix.earRows();
        filters = ToeplitzInverse.of(matrix).leastSquares(matrix, wanted);
        error = errorOf(filters);
        peak = 1.5 * peakError();
        slacks = slacks(peak, error);
        multipliers = Vectors.of(2 * rows, i -> peak / (2 * rows));
    }

    /**
     * Iterates until the duality gap is at most {@code tolerance}, or rounding stops the progress.
     *
     * @param wanted a, and below it λ·H
     */
    static Fit solve(ConvolutionMatrix matrix, double[] wanted, double tolerance) {
        return new Minimax(matrix, wanted).iterate(tolerance);
    }

    private Fit iterate(double tolerance) {
        double[] best = filters;
        double bestPeak = peakError();
        double cost = cost();
        double bound = bestPeak <= EXACT * Samples.peak(wanted) ? cost : 0;
        int steps = 0;
        while (steps < MAX_STEPS
                && cost - bound > tolerance * cost
                && Samples.dot(slacks, multipliers) > 0.01 * tolerance * cost * cost) {
            step();
            steps++;
            if (cost() < cost) {
                cost = cost();
                bestPeak = peakError();
                best = filters;
            }
            double latest = lowerBound();
            bound = latest > bound ? latest : bound;
        }
        return new Fit(best, Optional.of(new Fit.Proof(bestPeak, bound >= cost ? 0 : 1 - bound / cost, steps)));
    }

    private double[] errorOf(double[] candidate) {
        return Vectors.plus(matrix.times(candidate), -1, wanted);
    }

    private double peakError() {
        return Samples.peak(Arrays.copyOf(error, rows));
    }

    private double[] penaltyRows(double[] vector) {
        return Arrays.copyOfRange(vector, rows, vector.length);
    }

    /** The root of the cost, which without a penalty is the peak error. */
    private double cost() {
        return Math.sqrt(peakError() * peakError() + Samples.energy(penaltyRows(error)));
    }

    private double lowerBound() {
        double[] y = Vectors.of(wanted.length, i -> i < rows ? multipliers[i] - multipliers[rows + i] : 0);
        double sum = Arrays.stream(y).map(Math::abs).sum();
        if (matrix.penalty() == 0) {
            // Cᵀy must vanish. What rounding leaves of it is estimated at the present filters.
            double bound = -Samples.dot(y, wanted);
            return (bound - Math.abs(Samples.dot(y, error) - bound)) / sum;
        }
        double[] idealError = errorOf(Samples.scaled(penaltyRows(wanted), 1 / matrix.penalty()));
        double left = Math.sqrt(Samples.energy(matrix.transposedTimes(y))) / matrix.penalty();
        return Math.abs(Samples.dot(y, idealError)) / Math.hypot(sum, left);
    }

    private double[] slacks(double bound, double[] values) {
        return Vectors.of(2 * rows, i -> i < rows ? bound - values[i] : bound + values[i - rows]);
    }

    private void step() {
        Newton newton = new Newton();
        Move affine = newton.towards(new double[2 * rows]);
        double gap = Samples.dot(slacks, multipliers);
        double gapAfter = Samples.dot(
                Vectors.plus(slacks, reach(slacks, affine.slacks, 1), affine.slacks),
                Vectors.plus(multipliers, reach(multipliers, affine.multipliers, 1), affine.multipliers));
        double centre = Math.pow(gapAfter / gap, 3) * gap / (2 * rows);
        Move move = newton.towards(Vectors.of(2 * rows, i -> centre - affine.slacks[i] * affine.multipliers[i]));
        double primal = reach(slacks, move.slacks, STEP_SHARE);
        double dual = reach(multipliers, move.multipliers, STEP_SHARE);
        if (matrix.penalty() != 0) {
            // The penalty ties the multipliers to the filters.
            primal = Math.min(primal, dual);
            dual = primal;
        }
        filters = Vectors.plus(filters, primal, move.filters);
        error = errorOf(filters);
        peak += primal * move.peak;
        slacks = Vectors.plus(slacks, primal, move.slacks);
        multipliers = Vectors.plus(multipliers, dual, move.multipliers);
    }

    /** The given share of the longest step that keeps all values positive, and at most 1. */
    private static double reach(double[] values, double[] change, double share) {
        double steepest = 0;
        for (int i = 0; i < values.length; i++) {
            steepest = Math.max(steepest, -change[i] / values[i]);
        }
        return Math.min(1, share / steepest);
    }

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Move(double[] filters, double peak, double[] slacks, double[] multipliers) {}

    /** Newton's equations at the present point. δ is eliminated last, so that the matrix to factorise stays banded. */
    private final class Newton {
        private final double[] ratios = Vectors.of(2 * rows, i -> multipliers[i] / slacks[i]);
        private final double[] weights = Vectors.of(wanted.length, i -> i < rows ? ratios[i] + ratios[rows + i] : 1);
        private final BandMatrix factors = normal.factorised(weights);
        private final double[] filtersPerPeak = fit(i -> i < rows ? ratios[i] - ratios[rows + i] : 0);
        private final double[] rowsPerPeak = matrix.times(filtersPerPeak);
        private final double[] slacksPerPeak = slacks(1, rowsPerPeak);
        private final double curvature = 1
                + Samples.dot(slacksPerPeak, Vectors.times(ratios, slacksPerPeak))
                + Samples.energy(penaltyRows(rowsPerPeak));

        /** The move that takes each product of a slack and its multiplier to the given value, to first order. */
        Move towards(double[] products) {
            double[] aims = Vectors.of(2 * rows, i -> products[i] / slacks[i]);
            double slope =
                    peak - Samples.dot(aims, slacksPerPeak) + Samples.dot(penaltyRows(rowsPerPeak), penaltyRows(error));
            double peakChange = -slope / curvature;
            double[] filterChange =
                    Vectors.plus(fit(i -> i < rows ? aims[rows + i] - aims[i] : -error[i]), peakChange, filtersPerPeak);
            double[] slackChange = slacks(peakChange, matrix.times(filterChange));
            double[] multiplierChange =
                    Vectors.of(2 * rows, i -> aims[i] - multipliers[i] - ratios[i] * slackChange[i]);
            return new Move(filterChange, peakChange, slackChange, multiplierChange);
        }

        private double[] fit(IntToDoubleFunction y) {
            return ConjugateGradients.solve(
                    matrix, weights, Vectors.of(wanted.length, y), factors::solve, MAX_REFINEMENTS);
        }
    }
}
