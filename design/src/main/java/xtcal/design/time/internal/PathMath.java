package xtcal.design.time.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import xtcal.measure.Audio;
import xtcal.measure.ImpulseMatrix;
import xtcal.measure.internal.Fft;
import xtcal.measure.internal.Samples;

/** Operations on several impulse responses at once. */
final class PathMath {
    private PathMath() {}

    /** As {@code [destination][source][tap]}. */
    static double[][][] of(ImpulseMatrix matrix) {
        double[][][] paths = new double[matrix.destinations()][matrix.sources()][];
        for (int d = 0; d < paths.length; d++) {
            int destination = d;
            Arrays.setAll(paths[d], s -> matrix.path(destination, s));
        }
        return paths;
    }

    static double[][] scaled(double[][] paths, double gain) {
        return Arrays.stream(paths).map(path -> Samples.scaled(path, gain)).toArray(double[][]::new);
    }

    /** Delayed, then cut or padded to a length. */
    static double[][] delayed(double[][] paths, int delay, int length) {
        return Arrays.stream(paths)
                .map(path -> Samples.slice(path, -delay, length))
                .toArray(double[][]::new);
    }

    /** The same part of each of several periodic signals. */
    static double[][] slices(double[][] periods, int from, int length) {
        return Arrays.stream(periods)
                .map(period -> Samples.wrappedSlice(period, from, length))
                .toArray(double[][]::new);
    }

    static double[] convolved(double[] a, double[] b) {
        int length = a.length + b.length - 1;
        int size = Fft.powerOfTwo(length);
        return Arrays.copyOf(Fft.inverse(Fft.forward(a, size).times(Fft.forward(b, size))), length);
    }

    /** The responses of {@code first} followed by {@code second}. */
    static ImpulseMatrix inSeries(ImpulseMatrix first, ImpulseMatrix second) {
        double[][] channels = IntStream.range(0, first.sources())
                .boxed()
                .flatMap(source -> Arrays.stream(through(first, source, second)))
                .toArray(double[][]::new);
        return ImpulseMatrix.of(new Audio(first.sampleRateHz(), channels), second.destinations());
    }

    /** What each destination of {@code second} gets from one source of {@code first}. */
    static double[][] through(ImpulseMatrix first, int source, ImpulseMatrix second) {
        double[][] between = new double[first.destinations()][];
        Arrays.setAll(between, d -> first.path(d, source));
        Audio result = second.apply(new Audio(first.sampleRateHz(), between));
        return IntStream.range(0, second.destinations())
                .mapToObj(result::channel)
                .toArray(double[][]::new);
    }
}
