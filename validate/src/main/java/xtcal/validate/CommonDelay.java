package xtcal.validate;

import xtcal.measure.Band;
import xtcal.measure.SpectrumMatrix;
import xtcal.measure.internal.Samples;

/**
 * Finds the delay τ that brings a response R closest to a wanted one W, from their spectra on the grid. That is the τ
 * with the largest {@code Re Σ X·exp(jωτ)}, where X is {@code R·conj(W)} summed over the paths.
 *
 * <p>That sum swings once in every period of the highest frequency, too fast to search over seconds. The products of
 * neighbouring points of X turn only at the difference of their frequencies, so they give a first estimate cheaply.
 */
final class CommonDelay {
    /** Covers a filter's own delay and a latency of 2 s. */
    private static final double LONGEST_S = 3;

    /** Frequencies, and the complex weight of each. */
    @SuppressWarnings("ArrayRecordComponent") // Private scratch space, never compared.
    private record Tones(double[] hz, double[] re, double[] im) {
        double highestHz() {
            return hz[hz.length - 1];
        }

        /** Each point times the conjugate of the one before, at the square root of its size to keep the weighting. */
        Tones differences() {
            Tones result = ofLength(hz.length - 1);
            for (int k = 0; k < hz.length - 1; k++) {
                double real = re[k + 1] * re[k] + im[k + 1] * im[k];
                double imaginary = im[k + 1] * re[k] - re[k + 1] * im[k];
                double size = Math.sqrt(Math.hypot(real, imaginary)) + Double.MIN_NORMAL;
                result.hz[k] = hz[k + 1] - hz[k];
                result.re[k] = real / size;
                result.im[k] = imaginary / size;
            }
            return result;
        }

        static Tones ofLength(int length) {
            return new Tones(new double[length], new double[length], new double[length]);
        }

        /** The delay with the largest sum, among those within {@code steps} steps of {@code aroundS}. */
        double best(double aroundS, double stepS, int steps) {
            double[] sums = new double[2 * steps + 1];
            for (int k = 0; k < hz.length; k++) {
                double turn = 2 * Math.PI * hz[k] * stepS;
                double start = 2 * Math.PI * hz[k] * aroundS - steps * turn;
                double twiceCosine = 2 * Math.cos(turn);
                double before = re[k] * Math.cos(start - turn) - im[k] * Math.sin(start - turn);
                double now = re[k] * Math.cos(start) - im[k] * Math.sin(start);
                for (int i = 0; i < sums.length; i++) {
                    sums[i] += now;
                    double next = twiceCosine * now - before;
                    before = now;
                    now = next;
                }
            }
            return aroundS + (Samples.indexOfMax(sums, 0, sums.length) - steps) * stepS;
        }
    }

    private CommonDelay() {}

    /** How much later {@code got} is than {@code wanted}, judged in one band. */
    static double seconds(SpectrumMatrix got, SpectrumMatrix wanted, Band band) {
        Tones tones = crossSpectrum(got, wanted, band.gridPoints().toArray());
        double delayS = 0;
        double uncertaintyS = 1 / tones.highestHz();
        if (tones.hz().length > 1) {
            Tones slow = tones.differences();
            double stepS = 1 / (8 * slow.highestHz());
            delayS = slow.best(0, stepS, (int) Math.ceil(LONGEST_S / stepS));
            uncertaintyS = 8 * stepS;
        }
        double stepS = 1 / (32 * tones.highestHz());
        delayS = tones.best(delayS, stepS, (int) Math.ceil(uncertaintyS / stepS));
        for (int round = 0; round < 5; round++) {
            stepS /= 8;
            delayS = tones.best(delayS, stepS, 8);
        }
        return delayS;
    }

    private static Tones crossSpectrum(SpectrumMatrix got, SpectrumMatrix wanted, int[] points) {
        Tones tones = Tones.ofLength(points.length);
        for (int i = 0; i < points.length; i++) {
            int k = points[i];
            tones.hz()[i] = got.frequencyHz(k);
            for (int e = 0; e < 2; e++) {
                for (int s = 0; s < got.sources(); s++) {
                    tones.re()[i] += got.real(e, s, k) * wanted.real(e, s, k)
                            + got.imaginary(e, s, k) * wanted.imaginary(e, s, k);
                    tones.im()[i] += got.imaginary(e, s, k) * wanted.real(e, s, k)
                            - got.real(e, s, k) * wanted.imaginary(e, s, k);
                }
            }
        }
        return tones;
    }
}
