package xtcal.validate;

import xtcal.measure.Band;
import xtcal.measure.Ear;
import xtcal.measure.SpectrumMatrix;
import xtcal.measure.internal.Decibels;
import xtcal.validate.internal.BandGrid;

/**
 * How far the ears' response R through a direct filter is from the wanted response W, at one offset: {@code
 * 10·log10(Σ|R·exp(jωτ) − W|² / Σ|W|²)} over both ears, all inputs and a band's grid points. A take's latency is
 * unknown, so one delay τ, common to all paths, is removed. Level and polarity are not: they count as error.
 */
public final class TargetError {
    private final double offsetCm;
    private final double[] error = new double[Band.GRID_POINTS];
    private final double[] wanted = new double[Band.GRID_POINTS];
    private final double[] noise = new double[Band.GRID_POINTS];

    /** Removes the delay that leaves the least error in the band {@code fit}. */
    TargetError(ScanPoint point, SpectrumMatrix target, Band fit) {
        offsetCm = point.offsetCm();
        SpectrumMatrix got = point.throughFilter().spectrum();
        double delayS = CommonDelay.seconds(got, target, fit);
        for (int k = 0; k < Band.GRID_POINTS; k++) {
            double cos = Math.cos(2 * Math.PI * got.frequencyHz(k) * delayS);
            double sin = Math.sin(2 * Math.PI * got.frequencyHz(k) * delayS);
            for (Ear ear : Ear.values()) {
                int e = ear.index();
                for (int s = 0; s < got.sources(); s++) {
                    double re = got.real(e, s, k) * cos - got.imaginary(e, s, k) * sin - target.real(e, s, k);
                    double im = got.real(e, s, k) * sin + got.imaginary(e, s, k) * cos - target.imaginary(e, s, k);
                    error[k] += re * re + im * im;
                    wanted[k] += target.power(e, s, k);
                    noise[k] += point.throughFilter().noisePower(s, ear, k);
                }
            }
        }
    }

    public double offsetCm() {
        return offsetCm;
    }

    /** The error in a band; lower is better, and a silent filter gives 0 dB. */
    public double db(Band band) {
        return Decibels.ofRatio(sum(error, band), sum(wanted, band));
    }

    /** The error at one grid point. */
    public double db(int point) {
        return Decibels.ofRatio(error[point], wanted[point]);
    }

    /** Whether taking the expected noise out would lower the band's error by more than 0.5 dB. */
    public boolean isNoiseLimited(Band band) {
        return EarLevels.noiseShareDb(sum(error, band), sum(noise, band)) > EarLevels.NOISE_TOLERANCE_DB;
    }

    /** The interval of {@link #db(Band)}, from noise. */
    Interval interval(Band band, GridNoise grid) {
        return grid.power(band, k -> error[k], k -> noise[k]).map(power -> Decibels.ofRatio(power, sum(wanted, band)));
    }

    private static double sum(double[] values, Band band) {
        return BandGrid.sum(band, k -> values[k]);
    }
}
