package xtcal.design.time.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import xtcal.design.internal.DesignBand;
import xtcal.measure.Plant;
import xtcal.measure.internal.Samples;

/** A filter from every input to every loudspeaker, each input fitted to its own {@link Goal}. */
final class MatrixProblem implements Problem {
    final List<Goal> goals;
    private final double[][][] paths;
    private final DesignBand band;
    private final FitTiming timing;
    private final Reference reference;
    private final Ideal ideal;

    MatrixProblem(Plant plant, List<Goal> goals, Reference reference, DesignBand band, FitTiming timing) {
        this.paths = PathMath.of(plant.matrix());
        this.goals = goals;
        this.band = band;
        this.timing = timing;
        this.reference = reference;
        int size =
                Ideal.size(plant.taps(), Math.max(reference.taps(), goals.get(0).ears()[0].length), timing.taps());
        ideal = new Ideal(paths, reference, band, timing.lead(), size);
    }

    /** Searches on the ideal filter, which takes no fit. */
    @Override
    public double likelyBeta(double limitDb) {
        double safe = safeBeta(limitDb);
        return BetaSearch.FINE.run(limitDb, safe, safe, this::cutIdeal).beta();
    }

    private Solution cutIdeal(double beta) {
        int taps = Math.max(timing.taps(), 2048);
        List<Fit> fits = new ArrayList<>();
        for (Goal goal : goals) {
            double[][] cut = PathMath.slices(ideal.of(goal, beta).filters(), -timing.lead() - taps / 2, taps);
            Arrays.setAll(cut, s -> Samples.faded(cut[s], taps / 8, taps / 8));
            fits.add(new Fit(Vectors.interleaved(cut), Optional.empty()));
        }
        return solution(fits, beta);
    }

    @Override
    public Solution solve(Norm norm, double beta) {
        boolean isMirrored = isMirrored();
        Map<List<Double>, ConvolutionMatrix> matrices = new HashMap<>();
        List<InputEquations> columns = new ArrayList<>();
        for (Goal goal : isMirrored ? goals.subList(0, 1) : goals) {
            ConvolutionMatrix matrix = matrices.computeIfAbsent(
                    List.of(goal.weights()[0], goal.weights()[1]), key -> matrix(goal, timing.taps(), beta));
            columns.add(new InputEquations(matrix, aim(goal, beta).wanted(matrix, timing.delay())));
        }
        List<Fit> fits = norm.fit(columns);
        return solution(isMirrored ? List.of(fits.get(0), mirrored(fits.get(0))) : fits, beta);
    }

    ConvolutionMatrix matrix(Goal goal, int taps, double beta) {
        double[][][] weighted = new double[2][][];
        Arrays.setAll(weighted, e -> PathMath.scaled(paths[e], goal.weights()[e]));
        return new ConvolutionMatrix(weighted, taps, reference.level() * Problem.penalty(beta, band));
    }

    /** The right-hand side of an input's equations, for any length and delay. */
    @FunctionalInterface
    interface Aim {
        double[] wanted(ConvolutionMatrix matrix, int delay);
    }

    /** The goal itself in the papers' own problems, and otherwise its {@link Ideal}. */
    Aim aim(Goal goal, double beta) {
        if (beta == 0 && band.isFull()) {
            double[][] ears = Vectors.rows(2, e -> Samples.scaled(goal.ears()[e], goal.weights()[e]));
            return (matrix, delay) -> matrix.stacked(
                    Vectors.rows(2, e -> Samples.slice(ears[e], -delay, matrix.responseTaps())), new double[0]);
        }
        Ideal.Responses responses = ideal.of(goal, beta);
        double[][] ears = Vectors.rows(2, e -> Samples.scaled(responses.ears()[e], goal.weights()[e]));
        return (matrix, delay) -> matrix.stacked(
                PathMath.slices(ears, -delay, matrix.responseTaps()),
                Vectors.interleaved(PathMath.slices(responses.filters(), -delay, matrix.taps())));
    }

    private Solution solution(List<Fit> fits, double beta) {
        IntFunction<double[][]> filters =
                input -> Vectors.channels(fits.get(input).filters(), paths[0].length);
        return Solution.of(PathMath.bySource(band.sampleRateHz(), fits.size(), filters), beta, fits);
    }

    /** Whether the second input's problem is exactly the mirror image of the first's. */
    private boolean isMirrored() {
        if (goals.size() != 2 || paths[0].length != 2) {
            return false;
        }
        Goal left = goals.get(0);
        Goal right = goals.get(1);
        return IntStream.range(0, 2)
                .allMatch(i -> Arrays.equals(paths[0][i], paths[1][1 - i])
                        && Arrays.equals(left.ears()[i], right.ears()[1 - i])
                        && left.weights()[i] == right.weights()[1 - i]
                        && left.plain()[i] == right.plain()[1 - i]);
    }

    private static Fit mirrored(Fit fit) {
        return new Fit(Vectors.of(fit.filters().length, i -> fit.filters()[i ^ 1]), fit.proof());
    }
}
