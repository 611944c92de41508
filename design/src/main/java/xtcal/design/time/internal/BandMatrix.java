package xtcal.design.time.internal;

import java.util.Arrays;

/** A symmetric band matrix that is factorised in place as {@code LᵀL}, with L lower triangular. */
final class BandMatrix {
    /** Rows that are updated together, so that the finished rows are read from the cache. */
    private static final int PANEL = 16;

    /** Row i holds the columns up to i at their own indices, which lets rows be combined by vector instructions. */
    private final double[][] rows;

    private final int width;

    /** @param width how far from the diagonal an element may lie */
    BandMatrix(int order, int width) {
        this.width = width;
        rows = Vectors.rows(order, i -> new double[i + 1]);
    }

    /** Sets an element on or below the diagonal. */
    void set(int row, int column, double value) {
        rows[row][column] = value;
    }

    /**
     * Cholesky's factorisation, from the last row upwards.
     *
     * @param loading the share by which the diagonal is raised first
     * @return false if the matrix is not positive definite, which leaves it unusable
     */
    boolean factorise(double loading) {
        for (int i = 0; i < rows.length; i++) {
            rows[i][i] *= 1 + loading;
        }
        for (int end = rows.length; end > 0; end -= PANEL) {
            Cancellation.check();
            int start = Math.max(0, end - PANEL);
            for (int done = end; done < Math.min(rows.length, end + width); done += PANEL) {
                for (int i = start; i < end; i++) {
                    eliminate(i, done, Math.min(rows.length, done + PANEL));
                }
            }
            for (int i = end - 1; i >= start; i--) {
                eliminate(i, i + 1, end);
                if (!(rows[i][i] > 0)) {
                    return false;
                }
                normalise(i);
            }
        }
        return true;
    }

    /** Takes the finished rows in [from, to) out of row i. */
    private void eliminate(int i, int from, int to) {
        double[][] finished = Arrays.copyOfRange(rows, from, to);
        double[] gains = new double[finished.length];
        for (int k = 0; k < gains.length; k++) {
            gains[k] = finished[k][i];
        }
        Vectors.subtract(rows[i], finished, gains, firstColumn(from), i + 1);
    }

    private void normalise(int i) {
        double[] row = rows[i];
        double scale = 1 / Math.sqrt(row[i]);
        for (int j = firstColumn(i); j <= i; j++) {
            row[j] *= scale;
        }
    }

    /** Solves the factorised system. */
    double[] solve(double[] rightSide) {
        double[] x = rightSide.clone();
        for (int i = rows.length - 1; i >= 0; i--) {
            x[i] /= rows[i][i];
            Vectors.subtract(x, rows[i], x[i], firstColumn(i), i);
        }
        for (int i = 0; i < rows.length; i++) {
            double[] row = rows[i];
            double sum = 0;
            for (int j = firstColumn(i); j < i; j++) {
                sum += row[j] * x[j];
            }
            x[i] = (x[i] - sum) / row[i];
        }
        return x;
    }

    private int firstColumn(int row) {
        return Math.max(0, row - width);
    }
}
