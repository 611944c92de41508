package xtcal.design.time.internal;

import java.util.function.DoubleFunction;
import xtcal.design.DesignSettings;
import xtcal.design.internal.DesignBand;
import xtcal.measure.internal.Decibels;

/** A design whose only open choice is its regularisation β. */
interface Problem {
    /** With a design band, the penalty is never under this β, since nothing else holds the filter where the plant is silent. */
    double LEAST_BETA_IN_A_BAND = 1e-4;

    /** The factor on the rows that hold the filter to its {@link Ideal}, for a plant at 0 dB. */
    static double penalty(double beta, DesignBand band) {
        return Math.sqrt(band.isFull() ? beta : Math.max(beta, LEAST_BETA_IN_A_BAND));
    }

    Solution solve(Norm norm, double beta);

    /**
     * The β that holds the gain of a filter of endless length to a limit. No singular value σ gains more than
     * {@code σ/(σ² + β) ≤ 1/(2√β)}.
     */
    default double safeBeta(double limitDb) {
        return 1 / (4 * Decibels.toPower(limitDb));
    }

    /** The least β at which the filter of endless length holds the limit. The search starts there. */
    double likelyBeta(double limitDb);

    /** Solves with the β of the settings, or with the one that meets their gain limit. */
    default Solution solve(Norm norm, DesignSettings settings) {
        if (settings.beta().isPresent()) {
            return solve(norm, settings.beta().getAsDouble());
        }
        double limitDb = settings.maxGainDb().orElseThrow();
        BetaSearch search = norm == Norm.SQUARES ? BetaSearch.FINE : BetaSearch.COARSE;
        DoubleFunction<Solution> solver = SolveWatch.counting(beta -> solve(norm, beta), search.maxSolves());
        return search.run(limitDb, safeBeta(limitDb), likelyBeta(limitDb), solver);
    }
}
