package xtcal.design;

import java.util.Arrays;
import xtcal.design.internal.Gram;
import xtcal.design.internal.SameSide;
import xtcal.measure.Ear;
import xtcal.measure.ImpulseMatrix;
import xtcal.measure.Plant;
import xtcal.measure.internal.ComplexArray;
import xtcal.measure.internal.Samples;

/**
 * The regularised inverse {@code H = Rᴴ(RRᴴ + bI)⁻¹} at each bin. That equals Eq. 6 of Kirkeby and others, and needs
 * only a 2×2 inverse however many loudspeakers there are.
 */
final class PlantInverse {
    /** Keeps a bin at which the plant is exactly singular finite, and is 100 dB under anything else. */
    private static final double LEAST_LOADING = 1e-10;

    private final Bins bins;
    private final ComplexArray[][] rows;

    /** The complex conjugate of {@code RRᴴ}. */
    private final Gram gram;

    private final double[] largest;
    private final double[] smallest;

    private PlantInverse(Bins bins, ComplexArray[][] rows) {
        this.bins = bins;
        this.rows = rows;
        gram = new Gram(2, bins.count());
        for (int s = 0; s < rows[0].length; s++) {
            gram.addRow(new ComplexArray[] {rows[0][s], rows[1][s]});
        }
        largest = new double[bins.count()];
        smallest = new double[bins.count()];
        Arrays.setAll(largest, k -> Math.sqrt(gram.largestEigenvalue(k, 0)));
        Arrays.setAll(smallest, k -> largest[k] > 0 ? Math.sqrt(gram.determinant(k)) / largest[k] : 0);
    }

    /** For the natural target: R is the plant with each ear's row divided by its same-side response. */
    static PlantInverse natural(Plant plant, Bins bins) {
        ComplexArray[][] rows = bins.spectra(plant);
        for (Ear ear : Ear.values()) {
            ComplexArray own = rows[ear.index()][plant.sameSide(ear)];
            double floor = 1e-20 * Samples.energy(SameSide.path(plant, ear));
            for (int k = 0; k < bins.count(); k++) {
                double re = own.re(k) / (own.power(k) + floor);
                double im = -own.im(k) / (own.power(k) + floor);
                for (ComplexArray path : rows[ear.index()]) {
                    path.multiply(k, re, im);
                }
            }
        }
        return new PlantInverse(bins, rows);
    }

    /** For the flat target: R is the plant times a scale, and early by its lead. */
    static PlantInverse flat(Plant plant, Bins bins, double scale, int leadSamples) {
        ImpulseMatrix early = plant.matrix()
                .map(path -> Samples.wrappedSlice(
                        Arrays.copyOf(Samples.scaled(path, scale), bins.size()), leadSamples, bins.size()));
        return new PlantInverse(bins, bins.spectra(new Plant(early)));
    }

    /**
     * The least loading that holds a bin's gain {@code σ/(σ² + b)} to γ: {@code b = max(0, σ/γ − σ²)}, for whichever
     * singular value asks for more. For two point sources these are Choueiri's Eqs. 53 and 54.
     */
    private double neededLoading(int k, double maxGain) {
        return Math.max(
                0, Math.max(smallest[k] * (1 / maxGain - smallest[k]), largest[k] * (1 / maxGain - largest[k])));
    }

    /** Each bin's own least loading, which makes the envelope flat wherever it would exceed the limit. */
    double[] flatEnvelope(double maxGain) {
        double[] loading = new double[bins.count()];
        Arrays.setAll(loading, k -> Math.max(neededLoading(k, maxGain), LEAST_LOADING / (maxGain * maxGain)));
        return loading;
    }

    /** The least β that holds the limit at every bin. In a fade, plain stereo takes its share of the limit first. */
    double beta(double maxGain) {
        double beta = LEAST_LOADING / (maxGain * maxGain);
        for (int k = 0; k < bins.count(); k++) {
            double weight = bins.weights()[k];
            if (weight > 0) {
                double allowed = Math.max(maxGain, 1 + (maxGain - 1) / weight);
                beta = Math.max(beta, neededLoading(k, allowed) / bins.shape()[k]);
            }
        }
        return beta;
    }

    /** The inverse as {@code [loudspeaker][input]}, wherever the design band gives it weight. */
    ComplexArray[][] solve(double[] loading) {
        ComplexArray[][] inverse = bins.zeros(rows[0].length);
        for (int k = 0; k < bins.count(); k++) {
            if (bins.weights()[k] > 0) {
                solve(k, loading[k], inverse);
            }
        }
        return inverse;
    }

    private void solve(int k, double loading, ComplexArray[][] inverse) {
        if (loading == 0 && gram.independence(k) <= Gram.SINGULAR) {
            throw bins.singularAt(k);
        }
        double left = gram.diagonal(0, k);
        double right = gram.diagonal(1, k);
        double scale = 1 / (gram.determinant(k) + loading * (left + right + loading));
        double first = (right + loading) * scale;
        double second = (left + loading) * scale;
        double crossRe = gram.crossRe(k) * scale;
        double crossIm = gram.crossIm(k) * scale;
        for (int s = 0; s < inverse.length; s++) {
            double aRe = rows[0][s].re(k);
            double aIm = -rows[0][s].im(k);
            double bRe = rows[1][s].re(k);
            double bIm = -rows[1][s].im(k);
            inverse[s][0].set(
                    k, aRe * first - bRe * crossRe - bIm * crossIm, aIm * first - bIm * crossRe + bRe * crossIm);
            inverse[s][1].set(
                    k, bRe * second - aRe * crossRe + aIm * crossIm, bIm * second - aIm * crossRe - aRe * crossIm);
        }
    }
}
