package xtcal.design.render;

/**
 * The four-step FFT of a signal that is laid out row by row: transform every column, turn each element by its twiddle
 * factor, transpose, and transform every column again. All columns move together, in vector instructions, which makes it
 * several times as fast as JTransforms. The bins are left out of order, since a convolution only multiplies them.
 */
final class GridFft {
    private final ComplexGrid twiddles;

    /** {@code exp(−jπk/half)} at index {@code half + k}, for each power of two {@code half}. */
    private final float[] rootsRe;

    private final float[] rootsIm;

    /** Plans for a size that is a power of two, from 16 up. */
    GridFft(int size) {
        int rowBits = Integer.numberOfTrailingZeros(size) / 2;
        twiddles = new ComplexGrid(1 << rowBits, size >> rowBits);
        for (int row = 0; row < twiddles.rows(); row++) {
            int bin = Integer.reverse(row) >>> (Integer.SIZE - rowBits);
            for (int column = 0; column < twiddles.columns(); column++) {
                twiddles.setToPhasor(row, column, -2 * Math.PI * bin * column / size);
            }
        }
        rootsRe = new float[twiddles.columns()];
        rootsIm = new float[twiddles.columns()];
        for (int i = 1; i < rootsRe.length; i++) {
            int half = Integer.highestOneBit(i);
            rootsRe[i] = (float) Math.cos(Math.PI * (i - half) / half);
            rootsIm[i] = (float) -Math.sin(Math.PI * (i - half) / half);
        }
    }

    ComplexGrid newSignal() {
        return new ComplexGrid(twiddles.rows(), twiddles.columns());
    }

    ComplexGrid newSpectrum() {
        return new ComplexGrid(/* rows= */ twiddles.columns(), /* columns= */ twiddles.rows());
    }

    /** Transforms a signal, which is overwritten. */
    void forward(ComplexGrid signal, ComplexGrid spectrum) {
        decimateInFrequency(signal, 0, signal.rows() / 2);
        signal.multiply(twiddles, 1);
        signal.transposeInto(spectrum);
        decimateInFrequency(spectrum, 0, spectrum.rows() / 2);
    }

    /** Gives the signal times the size. The spectrum is overwritten. */
    void inverse(ComplexGrid spectrum, ComplexGrid signal) {
        decimateInTime(spectrum, 0, spectrum.rows() / 2);
        spectrum.transposeInto(signal);
        signal.multiply(twiddles, -1);
        decimateInTime(signal, 0, signal.rows() / 2);
    }

    /** The DFT down {@code 2·half} rows, which end in bit-reversed order. */
    private void decimateInFrequency(ComplexGrid grid, int first, int half) {
        for (int k = 0; k < half; k++) {
            grid.butterfly(first + k, first + half + k);
            if (k > 0) {
                grid.turn(first + half + k, rootsRe[half + k], rootsIm[half + k]);
            }
        }
        if (half > 1) {
            decimateInFrequency(grid, first, half / 2);
            decimateInFrequency(grid, first + half, half / 2);
        }
    }

    /** The unscaled inverse DFT down {@code 2·half} rows, which start in bit-reversed order. */
    private void decimateInTime(ComplexGrid grid, int first, int half) {
        if (half > 1) {
            decimateInTime(grid, first, half / 2);
            decimateInTime(grid, first + half, half / 2);
        }
        for (int k = 0; k < half; k++) {
            if (k > 0) {
                grid.turn(first + half + k, rootsRe[half + k], -rootsIm[half + k]);
            }
            grid.butterfly(first + k, first + half + k);
        }
    }
}
