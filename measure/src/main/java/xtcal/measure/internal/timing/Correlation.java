package xtcal.measure.internal.timing;

import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import xtcal.measure.internal.Resampler;
import xtcal.measure.internal.Samples;

/** Finds a short piece of signal in a longer one, to a small fraction of a sample. */
public final class Correlation {
    private static final int INTERPOLATION_MARGIN = 34;

    private Correlation() {}

    /** Where in the signals, within {@code reach} frames of {@code near}, the templates start. Channels are summed. */
    public static double position(double[][] templates, double[][] signals, int near, int reach) {
        int first = near - reach - INTERPOLATION_MARGIN;
        double[] correlation = new double[2 * (reach + INTERPOLATION_MARGIN) + 1];
        for (int c = 0; c < templates.length; c++) {
            double[] part = Samples.slice(signals[c], first, correlation.length + templates[c].length);
            for (int i = 0; i < templates[c].length; i++) {
                Samples.addInto(correlation, -i, part, templates[c][i]);
            }
        }
        int best = Samples.indexOfMax(correlation, INTERPOLATION_MARGIN, correlation.length - INTERPOLATION_MARGIN);
        UnivariateObjectiveFunction between =
                new UnivariateObjectiveFunction(x -> Resampler.valueAt(correlation, best + x));
        double fraction = new BrentOptimizer(1e-9, 1e-5)
                .optimize(new MaxEval(200), between, GoalType.MAXIMIZE, new SearchInterval(-1, 1, 0))
                .getPoint();
        return first + best + fraction;
    }

    /** The normalised correlation, from −1 to 1; 0 if either is silent. */
    public static double similarity(double[] a, double[] b) {
        double norm = Math.sqrt(Samples.energy(a) * Samples.energy(b));
        return norm == 0 ? 0 : Samples.dot(a, b) / norm;
    }
}
