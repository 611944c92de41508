package xtcal.design.time.internal;

import java.util.ArrayList;
import java.util.List;
import xtcal.measure.internal.ComplexArray;
import xtcal.measure.internal.Fft;
import xtcal.measure.internal.Samples;

/**
 * Forms and factorises {@code AᵀDA} for a diagonal D that changes from step to step.
 *
 * <p>The element for tap i of source s and tap i − d of source t is {@code Σ D[n + i]·c_s[n]·c_t[n + d]}. So a whole
 * diagonal is one correlation of D with a product of two paths, whose spectrum never changes.
 */
final class NormalMatrix {
    /** The most numbers that are kept of those spectra (96 MB). The rest are computed again at each step. */
    private static final int CACHE_DOUBLES = 12_000_000;

    /** Covers the rounding of the FFTs. It is raised if the factorisation still breaks down. */
    private static final double LEAST_LOADING = 1e-15;

    private final ConvolutionMatrix matrix;
    private final BandMatrix band;
    private final int lags;
    private final List<ComplexArray[]> cache = new ArrayList<>();
    private double loading = LEAST_LOADING;

    NormalMatrix(ConvolutionMatrix matrix) {
        this.matrix = matrix;
        lags = Math.min(matrix.taps(), matrix.pathTaps());
        band = new BandMatrix(matrix.unknowns(), matrix.sources() * lags - 1);
    }

    /** The factors for these weights, which last until the next call. */
    BandMatrix factorised(double[] weights) {
        for (; loading < 1; loading *= 10) {
            form(weights);
            if (band.factorise(loading)) {
                return band;
            }
        }
        throw new IllegalArgumentException("a source is silent, or the weights are not finite");
    }

    private void form(double[] weights) {
        ComplexArray[] weightSpectra = matrix.spectraOf(matrix.responses(weights));
        int sources = matrix.sources();
        // One more lag than the paths reach, because the factorisation fills the corners of the outermost blocks.
        for (int index = 0; index < sources * sources * (lags + 1); index++) {
            Cancellation.check();
            int lag = index / (sources * sources);
            int s = index / sources % sources;
            int t = index % sources;
            double[] diagonal = Fft.inverse(Vectors.sumOfProducts(weightSpectra, products(index, lag, s, t)));
            int offset = lag * sources + s - t;
            if (offset == 0 && matrix.penalty() != 0) {
                addPenalty(diagonal, weights, s);
            }
            for (int tap = lag; tap < matrix.taps() && offset >= 0; tap++) {
                band.set(tap * sources + s, tap * sources + s - offset, diagonal[tap]);
            }
        }
    }

    private void addPenalty(double[] diagonal, double[] weights, int source) {
        double squared = matrix.penalty() * matrix.penalty();
        for (int tap = 0; tap < matrix.taps(); tap++) {
            diagonal[tap] += squared * weights[matrix.earRows() + tap * matrix.sources() + source];
        }
    }

    /** For each ear, the conjugate spectrum of {@code c_s[n]·c_t[n + lag]}. */
    private ComplexArray[] products(int index, int lag, int s, int t) {
        if (index < cache.size()) {
            return cache.get(index);
        }
        ComplexArray[] spectra = new ComplexArray[matrix.ears()];
        for (int e = 0; e < spectra.length; e++) {
            double[] later = Samples.slice(matrix.path(e, t), lag, matrix.pathTaps());
            spectra[e] = Fft.forward(Vectors.times(matrix.path(e, s), later), matrix.fftSize())
                    .conjugate();
        }
        if (index < CACHE_DOUBLES / (matrix.ears() * matrix.fftSize())) {
            cache.add(spectra);
        }
        return spectra;
    }
}
