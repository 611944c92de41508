package xtcal.design.time.internal;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import xtcal.measure.internal.ComplexArray;

/**
 * The inner loops of the solvers. Every array in a loop is read at the same index, because only then does the compiler
 * use vector instructions.
 */
final class Vectors {
    private Vectors() {}

    /** {@code target −= Σ gains[k]·sources[k]} for indices in [from, to). */
    static void subtract(double[] target, double[][] sources, double[] gains, int from, int to) {
        int k = 0;
        for (; k + 4 <= gains.length; k += 4) {
            subtractFour(target, sources, gains, k, from, to);
        }
        for (; k < gains.length; k++) {
            subtract(target, sources[k], gains[k], from, to);
        }
    }

    /** {@code target −= gain·source} for indices in [from, to). */
    static void subtract(double[] target, double[] source, double gain, int from, int to) {
        for (int i = from; i < to; i++) {
            target[i] -= gain * source[i];
        }
    }

    private static void subtractFour(double[] target, double[][] sources, double[] gains, int k, int from, int to) {
        double[] a = sources[k];
        double[] b = sources[k + 1];
        double[] c = sources[k + 2];
        double[] d = sources[k + 3];
        double ga = gains[k];
        double gb = gains[k + 1];
        double gc = gains[k + 2];
        double gd = gains[k + 3];
        for (int i = from; i < to; i++) {
            target[i] -= (ga * a[i] + gb * b[i]) + (gc * c[i] + gd * d[i]);
        }
    }

    /** {@code (a, b) ← (a − fromB·b, b − fromA·a)}. */
    static void rotate(double[] a, double[] b, double fromB, double fromA) {
        for (int i = 0; i < a.length; i++) {
            double oldA = a[i];
            double oldB = b[i];
            a[i] = oldA - fromB * oldB;
            b[i] = oldB - fromA * oldA;
        }
    }

    /** A new array {@code a + gain·b}. */
    static double[] plus(double[] a, double gain, double[] b) {
        double[] sum = a.clone();
        subtract(sum, b, -gain, 0, sum.length);
        return sum;
    }

    /** A new array of the products, element by element. */
    static double[] times(double[] a, double[] b) {
        double[] product = new double[a.length];
        for (int i = 0; i < a.length; i++) {
            product[i] = a[i] * b[i];
        }
        return product;
    }

    /** {@code Σ a[k]·b[k]}, element by element. */
    static ComplexArray sumOfProducts(ComplexArray[] a, ComplexArray[] b) {
        ComplexArray sum = new ComplexArray(a[0].length());
        for (int k = 0; k < a.length; k++) {
            sum.addProduct(a[k], b[k]);
        }
        return sum;
    }

    /** A new array whose elements are given by their index. */
    static double[] of(int length, IntToDoubleFunction element) {
        double[] values = new double[length];
        Arrays.setAll(values, element);
        return values;
    }

    /** A new array whose rows are given by their index. */
    static double[][] rows(int count, IntFunction<double[]> row) {
        return IntStream.range(0, count).mapToObj(row).toArray(double[][]::new);
    }

    /** Zeros, and a one at the given index. */
    static double[] pulse(int length, int at) {
        return of(length, i -> i == at ? 1 : 0);
    }

    /** Channels of one length as one vector, tap by tap. */
    static double[] interleaved(double[][] channels) {
        int count = channels.length;
        double[] vector = new double[count * channels[0].length];
        for (int c = 0; c < count; c++) {
            for (int n = 0; n < channels[c].length; n++) {
                vector[n * count + c] = channels[c][n];
            }
        }
        return vector;
    }

    /** The reverse of {@link #interleaved}. */
    static double[][] channels(double[] vector, int count) {
        double[][] channels = new double[count][vector.length / count];
        for (int c = 0; c < count; c++) {
            for (int n = 0; n < channels[c].length; n++) {
                channels[c][n] = vector[n * count + c];
            }
        }
        return channels;
    }
}
