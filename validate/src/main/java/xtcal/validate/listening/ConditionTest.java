package xtcal.validate.listening;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import xtcal.measure.internal.Text;

/**
 * Whether some conditions differ in their grades.
 *
 * @param blocks those with an answer in each of the conditions
 * @param leftOut those with an answer in only some
 * @param uneven those of {@code blocks} with more answers in one condition than in another
 * @param holmP is there for one of several pairs: its p, raised by Holm's method for their number
 */
record ConditionTest(
        Blocking blocking,
        List<String> conditions,
        int blocks,
        int leftOut,
        int uneven,
        Optional<Friedman> test,
        OptionalDouble holmP) {
    static final double SIGNIFICANCE = 0.05;

    /** What counts as a block. */
    enum Blocking {
        /** A listener, an offset and a target, as in the paper: its N of 396 is 11 × 3 × 12. */
        TRIAL,
        /** A listener, whose answers are not independent of each other. */
        LISTENER
    }

    /** The p that the finding is based on. */
    OptionalDouble p() {
        return holmP.isPresent() ? holmP : test.map(Friedman::p).orElse(OptionalDouble.empty());
    }

    ConditionTest withHolmP(double p) {
        return new ConditionTest(blocking, conditions, blocks, leftOut, uneven, test, OptionalDouble.of(p));
    }

    String name() {
        return conditions.size() == 2 ? String.join(" vs ", conditions) : "all " + conditions.size() + " conditions";
    }

    String finding() {
        if (blocks < 2) {
            return "no test: " + (blocks == 0 ? "no block has" : "only 1 block has") + " every condition";
        }
        if (test.isEmpty()) {
            return "no test: the grades tie in every block";
        }
        Friedman friedman = test.get();
        if (p().isEmpty() || friedman.exact().map(Friedman.Exact::smallestP).orElse(0.0) >= SIGNIFICANCE) {
            return "too few blocks to tell: " + friedman.untiedBlocks() + " not tied";
        }
        if (p().getAsDouble() >= SIGNIFICANCE) {
            return "no difference shown";
        }
        List<Double> ranks = friedman.meanRanks();
        return conditions.size() == 2
                ? conditions.get(ranks.get(0) > ranks.get(1) ? 0 : 1) + " grades higher"
                : "they differ";
    }

    /** Such as "0.012" or "<0.001"; empty if there is none. */
    static String words(OptionalDouble p) {
        if (p.isEmpty()) {
            return "";
        }
        double value = p.getAsDouble();
        return value < 0.001 ? "<0.001" : Text.fixed(value, Math.abs(value - SIGNIFICANCE) < 0.001 ? 5 : 3);
    }
}
