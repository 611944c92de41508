package xtcal.design.time.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;

/** Ends a design soon after the thread that asked for it is interrupted, on every thread that works for it. */
final class Cancellation {
    /** On a thread that does a part of some work: whether that work has been cancelled. */
    private static final ThreadLocal<BooleanSupplier> CANCELLED = ThreadLocal.withInitial(() -> () -> false);

    private Cancellation() {}

    /** For the outer loop of anything slow. It leaves the thread interrupted. */
    static void check() {
        if (Thread.currentThread().isInterrupted() || CANCELLED.get().getAsBoolean()) {
            throw cancelled();
        }
    }

    /**
     * Maps on this thread and the common pool. A parallel stream would not do: while it waits for the pool it clears
     * its caller's interrupt, so that no worker could learn of it.
     */
    static <T, R> List<R> sideBySide(List<T> items, Function<T, R> work) {
        AtomicBoolean hasLeft = new AtomicBoolean();
        Thread caller = Thread.currentThread();
        BooleanSupplier outer = CANCELLED.get();
        BooleanSupplier isCancelled = () -> hasLeft.get() || caller.isInterrupted() || outer.getAsBoolean();
        List<ForkJoinTask<R>> tasks = items.stream()
                .map(item -> ForkJoinTask.adapt(() -> within(isCancelled, () -> work.apply(item))))
                .toList();
        // Forked from the last, so that this thread and the pool work towards each other.
        for (int i = tasks.size() - 1; i > 0; i--) {
            ForkJoinTask<R> unused = tasks.get(i).fork();
        }
        try {
            List<R> results = new ArrayList<>();
            for (ForkJoinTask<R> task : tasks) {
                results.add(results.isEmpty() || task.tryUnfork() ? task.invoke() : await(task));
            }
            return results;
        } finally {
            hasLeft.set(true);
        }
    }

    private static <R> R within(BooleanSupplier isCancelled, Supplier<R> work) {
        BooleanSupplier before = CANCELLED.get();
        CANCELLED.set(isCancelled);
        try {
            check();
            return work.get();
        } finally {
            CANCELLED.set(before);
        }
    }

    private static <R> R await(ForkJoinTask<R> task) {
        try {
            return task.get();
        } catch (ExecutionException e) {
            // Throws the failure under its own type.
            return task.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw cancelled();
        }
    }

    private static CancellationException cancelled() {
        return new CancellationException("the design was interrupted");
    }
}
