package xtcal.design.time.internal;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;

/** Tells a front end how far the search for a gain limit's β has got, on the thread that designs. */
public final class SolveWatch {
    private static final ThreadLocal<Listener> LISTENER = ThreadLocal.withInitial(() -> (number, most) -> {});

    private SolveWatch() {}

    /** Is told of each solve as it begins. They count from 1, and the search often ends before the last. */
    public interface Listener {
        void solving(int number, int most);
    }

    public static <T> T during(Supplier<T> design, Listener listener) {
        Listener before = LISTENER.get();
        LISTENER.set(listener);
        try {
            return design.get();
        } finally {
            LISTENER.set(before);
        }
    }

    static <T> DoubleFunction<T> counting(DoubleFunction<T> solver, int most) {
        AtomicInteger solves = new AtomicInteger();
        return beta -> {
            LISTENER.get().solving(solves.incrementAndGet(), most);
            return solver.apply(beta);
        };
    }
}
