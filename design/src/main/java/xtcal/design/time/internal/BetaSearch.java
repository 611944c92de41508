package xtcal.design.time.internal;

import java.util.function.DoubleFunction;
import xtcal.measure.internal.Decibels;

/**
 * Finds a β at which the finished filter's gain lies just under a limit, by secant steps on β in decibels.
 *
 * @param windowDb how far under the limit is near enough
 * @param maxSolves after which the best filter so far is taken
 * @param mayLower whether β may end under the one that the search starts from
 */
record BetaSearch(double windowDb, int maxSolves, boolean mayLower) {
    static final BetaSearch FINE = new BetaSearch(0.1, 12, true);

    /** For minimax, whose solves take seconds, and which uses a lower β to improve one sample and worsen the rest. */
    static final BetaSearch COARSE = new BetaSearch(1, 3, false);

    /** An excess this small is taken off by turning the filter down. */
    private static final double EXCESS_DB = 0.05;

    /** Covers rounding to single precision. */
    private static final double MARGIN_DB = 1e-4;

    /** Under the safe β by this much, a limit that has not been reached is not going to be. */
    static final double REACH_DOWN_DB = 30;

    /** Above it by this much, regularisation only turns the filter down, which scaling does with less harm. */
    private static final double REACH_UP_DB = 6;

    Solution run(double limitDb, double safeBeta, double firstBeta, DoubleFunction<Solution> solver) {
        double lowestDb = mayLower ? Decibels.ofPower(safeBeta) - REACH_DOWN_DB : Decibels.ofPower(firstBeta);
        double highestDb = Decibels.ofPower(safeBeta) + REACH_UP_DB;
        double aimDb = limitDb - windowDb / 2;
        Solution latest = solver.apply(mayLower ? firstBeta : firstBeta * Decibels.toPower(windowDb / 2));
        Solution under = null;
        Solution over = null;
        for (int solves = 1; ; solves++) {
            Cancellation.check();
            double excess = latest.gainDb() - limitDb;
            boolean isOver = excess > EXCESS_DB;
            under = isOver ? under : latest;
            over = isOver ? latest : over;
            boolean isAtEnd = isOver ? betaDb(latest) > highestDb - 1e-6 : betaDb(latest) < lowestDb + windowDb;
            if (isAtEnd || solves == maxSolves || (!isOver && excess >= -windowDb)) {
                return (under == null ? latest : under).heldTo(limitDb - MARGIN_DB);
            }
            double nextDb = under == null || over == null
                    ? betaDb(latest) + (latest.gainDb() - aimDb) * Math.pow(3, solves - 1.0)
                    : between(over, under, aimDb);
            latest = solver.apply(Decibels.toPower(Math.max(lowestDb, Math.min(highestDb, nextDb))));
        }
    }

    private static double between(Solution over, Solution under, double aimDb) {
        double part = (over.gainDb() - aimDb) / (over.gainDb() - under.gainDb());
        return betaDb(over) + Math.max(0.15, Math.min(0.85, part)) * (betaDb(under) - betaDb(over));
    }

    private static double betaDb(Solution solution) {
        return Decibels.ofPower(solution.beta());
    }
}
