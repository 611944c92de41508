package xtcal.validate;

import java.util.function.Supplier;

/** A measured figure. Its interval is worked out only if it is asked for. */
record Estimate(double value, Lazy<Interval> lazyInterval) {
    Estimate(double value, Supplier<Interval> interval) {
        this(value, new Lazy<>(interval));
    }

    Interval interval() {
        return lazyInterval.get();
    }
}
