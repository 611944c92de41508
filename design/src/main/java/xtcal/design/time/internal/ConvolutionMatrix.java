package xtcal.design.time.internal;

import java.util.Arrays;
import xtcal.measure.internal.ComplexArray;
import xtcal.measure.internal.Fft;
import xtcal.measure.internal.Samples;

/**
 * The matrix {@code A = [C; λI]} that takes one input's filters to the ears (Rao, Eqs. 5 to 7), applied by FFT.
 *
 * <p>Its unknowns are the filters interleaved tap by tap, which makes {@code AᵀA} block Toeplitz and banded. Its rows
 * are each ear's whole response in turn and then, unless the penalty λ is zero, one row for each unknown.
 */
final class ConvolutionMatrix {
    private final double[][][] paths;
    private final int taps;
    private final double penalty;
    private final ComplexArray[][] spectra;
    private final ComplexArray[][] conjugates;

    /** @param paths responses of one length, as {@code [ear][source][tap]} */
    ConvolutionMatrix(double[][][] paths, int taps, double penalty) {
        this.paths = paths;
        this.taps = taps;
        this.penalty = penalty;
        spectra = new ComplexArray[ears()][sources()];
        conjugates = new ComplexArray[sources()][ears()];
        for (int e = 0; e < ears(); e++) {
            for (int s = 0; s < sources(); s++) {
                spectra[e][s] = Fft.forward(paths[e][s], fftSize());
                conjugates[s][e] = spectra[e][s].conjugate();
            }
        }
    }

    int ears() {
        return paths.length;
    }

    int sources() {
        return paths[0].length;
    }

    /** The length of each filter. */
    int taps() {
        return taps;
    }

    int pathTaps() {
        return paths[0][0].length;
    }

    /** The length of the response at an ear. */
    int responseTaps() {
        return pathTaps() + taps - 1;
    }

    int unknowns() {
        return sources() * taps;
    }

    /** The rows that belong to the ears. They come first. */
    int earRows() {
        return ears() * responseTaps();
    }

    int rows() {
        return earRows() + (penalty == 0 ? 0 : unknowns());
    }

    double penalty() {
        return penalty;
    }

    double[] path(int ear, int source) {
        return paths[ear][source];
    }

    int fftSize() {
        return Fft.powerOfTwo(responseTaps());
    }

    /** {@code A·h}. */
    double[] times(double[] filters) {
        ComplexArray[] inputs = spectraOf(Vectors.channels(filters, sources()));
        return stacked(Vectors.rows(ears(), e -> Fft.inverse(Vectors.sumOfProducts(inputs, spectra[e]))), filters);
    }

    /** {@code Aᵀ·y}. */
    double[] transposedTimes(double[] rows) {
        ComplexArray[] inputs = spectraOf(responses(rows));
        double[] result = Vectors.interleaved(Vectors.rows(
                sources(), s -> Arrays.copyOf(Fft.inverse(Vectors.sumOfProducts(inputs, conjugates[s])), taps)));
        Samples.addInto(result, -earRows(), rows, penalty);
        return result;
    }

    /** A vector of rows from a response for each ear, cut or padded to length, and the filters for the penalty's rows. */
    double[] stacked(double[][] responses, double[] filters) {
        double[] rows = new double[rows()];
        for (int e = 0; e < ears(); e++) {
            System.arraycopy(responses[e], 0, rows, e * responseTaps(), Math.min(responses[e].length, responseTaps()));
        }
        Samples.addInto(rows, earRows(), filters, penalty);
        return rows;
    }

    ComplexArray[] spectraOf(double[][] signals) {
        return Arrays.stream(signals).map(each -> Fft.forward(each, fftSize())).toArray(ComplexArray[]::new);
    }

    /** Each ear's part of a vector of rows. */
    double[][] responses(double[] rows) {
        return Vectors.rows(ears(), e -> Samples.slice(rows, e * responseTaps(), responseTaps()));
    }
}
