package xtcal.measure.internal;

import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Work on several paths, spread over the processors where that is faster. The results are the same either way. */
public final class Parallel {
    /** Shorter paths take about as long to hand to another thread as to transform. */
    private static final int LEAST_SAMPLES = 16_384;

    private Parallel() {}

    /** Fills an array, each of whose elements comes from a path of so many samples. */
    public static <T> T[] fill(T[] results, int samples, IntFunction<T> work) {
        IntStream indices = IntStream.range(0, results.length);
        (samples > LEAST_SAMPLES ? indices.parallel() : indices).forEach(i -> results[i] = work.apply(i));
        return results;
    }
}
