package xtcal.design.render;

import java.util.Arrays;

/**
 * Rows of single-precision complex numbers. Each inner loop runs along whole rows with one index, which is the form that
 * the JIT compiler turns into vector instructions.
 */
final class ComplexGrid {
    private final float[][] re;
    private final float[][] im;

    ComplexGrid(int rows, int columns) {
        re = new float[rows][columns];
        im = new float[rows][columns];
    }

    int rows() {
        return re.length;
    }

    int columns() {
        return re[0].length;
    }

    void setToPhasor(int row, int column, double radians) {
        re[row][column] = (float) Math.cos(radians);
        im[row][column] = (float) Math.sin(radians);
    }

    /** Fills the rows in turn, with the real parts from index 0 on and the imaginary ones from {@code imaginaryAt} on. */
    void load(double[] samples, int imaginaryAt) {
        for (int r = 0; r < rows(); r++) {
            narrow(samples, r * columns(), re[r]);
            narrow(samples, imaginaryAt + r * columns(), im[r]);
        }
    }

    private static void narrow(double[] samples, int from, float[] row) {
        for (int i = 0; i < row.length; i++) {
            row[i] = (float) samples[from + i];
        }
    }

    /** The reverse of {@link #load}. Where the two parts overlap, the real one is kept. */
    void store(float[] samples, int imaginaryAt) {
        for (int r = 0; r < rows(); r++) {
            System.arraycopy(im[r], 0, samples, imaginaryAt + r * columns(), columns());
        }
        for (int r = 0; r < rows(); r++) {
            System.arraycopy(re[r], 0, samples, r * columns(), columns());
        }
    }

    /** Rows a and b become {@code a + b} and {@code a − b}. */
    void butterfly(int a, int b) {
        butterfly(re[a], re[b]);
        butterfly(im[a], im[b]);
    }

    private static void butterfly(float[] a, float[] b) {
        for (int i = 0; i < a.length; i++) {
            float x = a[i];
            float y = b[i];
            a[i] = x + y;
            b[i] = x - y;
        }
    }

    /** Multiplies a row by w. Java 17 does not always vectorise this once it shares a loop with the butterfly. */
    void turn(int row, float wRe, float wIm) {
        float[] rowRe = re[row];
        float[] rowIm = im[row];
        for (int i = 0; i < rowRe.length; i++) {
            float xRe = rowRe[i];
            float xIm = rowIm[i];
            rowRe[i] = xRe * wRe - xIm * wIm;
            rowIm[i] = xRe * wIm + xIm * wRe;
        }
    }

    /** Multiplies each element by the other grid's, or by its conjugate if {@code sign} is −1. */
    void multiply(ComplexGrid other, float sign) {
        for (int r = 0; r < rows(); r++) {
            multiply(re[r], im[r], other.re[r], other.im[r], sign);
        }
    }

    private static void multiply(float[] aRe, float[] aIm, float[] bRe, float[] bIm, float sign) {
        for (int i = 0; i < aRe.length; i++) {
            float xRe = aRe[i];
            float xIm = aIm[i];
            float yRe = bRe[i];
            float yIm = sign * bIm[i];
            aRe[i] = xRe * yRe - xIm * yIm;
            aIm[i] = xRe * yIm + xIm * yRe;
        }
    }

    /** Becomes {@code Σ a[k]·b[k]}, element by element. */
    void setToSumOfProducts(ComplexGrid[] a, ComplexGrid[] b) {
        for (int r = 0; r < rows(); r++) {
            Arrays.fill(re[r], 0);
            Arrays.fill(im[r], 0);
            for (int k = 0; k < a.length; k++) {
                addProducts(re[r], a[k].re[r], b[k].re[r], -1, a[k].im[r], b[k].im[r]);
                addProducts(im[r], a[k].re[r], b[k].im[r], 1, a[k].im[r], b[k].re[r]);
            }
        }
    }

    private static void addProducts(float[] sum, float[] a, float[] b, float sign, float[] c, float[] d) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += a[i] * b[i] + sign * c[i] * d[i];
        }
    }

    void transposeInto(ComplexGrid other) {
        transpose(re, other.re);
        transpose(im, other.im);
    }

    /** Takes four rows at a time, so that each line of the cache is visited less often. */
    private static void transpose(float[][] from, float[][] to) {
        for (int r = 0; r < from.length; r += 4) {
            float[] first = from[r];
            float[] second = from[r + 1];
            float[] third = from[r + 2];
            float[] fourth = from[r + 3];
            for (int c = 0; c < to.length; c++) {
                float[] row = to[c];
                row[r] = first[c];
                row[r + 1] = second[c];
                row[r + 2] = third[c];
                row[r + 3] = fourth[c];
            }
        }
    }
}
