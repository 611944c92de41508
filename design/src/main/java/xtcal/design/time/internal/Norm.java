package xtcal.design.time.internal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** How the error of a fit is counted. */
enum Norm {
    SQUARES,
    PEAK;

    /** The duality gap for the paper's own problem: under what a filter in single precision can show. */
    private static final double EXACT_GAP = 1e-6;

    /** The gap for a regularised problem, whose β is known less well than this. It saves a third of the steps. */
    private static final double REGULARISED_GAP = 1e-3;

    /** Fits each column by itself, side by side. */
    List<Fit> fit(List<InputEquations> columns) {
        Map<ConvolutionMatrix, ToeplitzInverse> inverses = new ConcurrentHashMap<>();
        return Cancellation.sideBySide(columns, column -> {
            ConvolutionMatrix matrix = column.matrix();
            if (this == PEAK) {
                return Minimax.solve(matrix, column.wanted(), matrix.penalty() == 0 ? EXACT_GAP : REGULARISED_GAP);
            }
            ToeplitzInverse inverse = inverses.computeIfAbsent(matrix, ToeplitzInverse::of);
            return new Fit(inverse.leastSquares(matrix, column.wanted()), Optional.empty());
        });
    }
}
