package xtcal.design.internal;

import java.util.Arrays;
import java.util.List;
import xtcal.design.DesignSettings;
import xtcal.measure.BadInputException;
import xtcal.measure.Band;
import xtcal.measure.Plant;
import xtcal.measure.internal.Samples;
import xtcal.measure.internal.Text;

/**
 * Where a filter cancels, and how it fades to plain stereo outside: over an octave below, where a faster fade would
 * ring, and over a sixth of an octave above, so that a band to 20 kHz ends where measurements do.
 *
 * @param lowHz 0 if there is no fade below
 * @param highHz half the sample rate if there is no fade above
 */
public record DesignBand(double lowHz, double highHz, int sampleRateHz) {
    private static final double FADE_ABOVE = Math.pow(2, 1.0 / 6);

    /** The band that the settings give, or else {@link SameSide#usableBand}; either ends at the cut-off. */
    public static DesignBand of(Plant plant, DesignSettings settings) {
        return of(List.of(plant), settings);
    }

    /** For several plants, the default is the median of their edges. */
    public static DesignBand of(List<Plant> plants, DesignSettings settings) {
        int rateHz = plants.get(0).sampleRateHz();
        double low = 0;
        double high = rateHz / 2.0;
        if (!settings.isFullBand()) {
            Band band = settings.band().orElseGet(() -> usable(plants));
            if (band.highHz() > high) {
                throw new BadInputException("the design band ends at " + Text.hertz(band.highHz())
                        + ", above half the plant's sample rate; end it at or below " + Text.hertz(high));
            }
            low = band.lowHz();
            high = band.highHz();
        }
        double cutoff = settings.cutoffHz().orElse(high);
        if (cutoff <= low || cutoff > high) {
            throw new BadInputException("the cut-off of " + Text.hertz(cutoff) + " lies outside the design band, "
                    + Text.hertz(low) + " to " + Text.hertz(high) + "; move it inside, or leave it out");
        }
        return new DesignBand(low, cutoff, rateHz);
    }

    private static Band usable(List<Plant> plants) {
        List<Band> bands =
                plants.stream().map(p -> new SameSide(p).usableBand()).toList();
        return new Band(
                Samples.median(bands.stream().mapToDouble(Band::lowHz).toArray()),
                Samples.median(bands.stream().mapToDouble(Band::highHz).toArray()));
    }

    public boolean isFull() {
        return lowHz == 0 && highHz >= sampleRateHz / 2.0;
    }

    /** The canceller's share of the filter: 1 in the band, 0 beyond the fades. Plain stereo has the rest. */
    public double weight(double hz) {
        if (hz < lowHz) {
            return Samples.rise(1 + Math.log(hz / lowHz) / Math.log(2));
        }
        double end = Math.min(FADE_ABOVE * highHz, sampleRateHz / 2.0);
        return hz <= highHz ? 1 : Samples.rise((end - hz) / (end - highHz));
    }

    /** The weights of the bins from 0 Hz to Nyquist of a transform. */
    public double[] weights(int fftSize) {
        double[] weights = new double[fftSize / 2 + 1];
        Arrays.setAll(weights, k -> weight((double) k * sampleRateHz / fftSize));
        return weights;
    }

    @Override
    public String toString() {
        return isFull() ? "full" : Text.hertz(lowHz) + " to " + Text.hertz(highHz) + ", plain stereo outside";
    }
}
