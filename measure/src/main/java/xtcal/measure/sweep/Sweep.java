package xtcal.measure.sweep;

import xtcal.measure.BadInputException;
import xtcal.measure.Band;
import xtcal.measure.internal.Samples;
import xtcal.measure.internal.Text;

/**
 * A synchronised exponential sweep, {@code sin(2π·f₁·L·exp(t/L))} (Novak, Lotton and Simon, 2015). In this form its
 * n-th harmonic is the sweep itself, {@code L·ln n} earlier, so each harmonic's response keeps its phase.
 *
 * @param band is swept at full level. The sweep fades in over the octave below it and out within a tenth above it.
 */
public record Sweep(int sampleRateHz, Band band, double durationS) {
    private static final double HIGHEST_FRACTION_OF_RATE = 0.49;

    public Sweep {
        if (band.highHz() > highestHz(sampleRateHz)) {
            throw new BadInputException("a sweep at " + sampleRateHz + " Hz cannot reach " + Text.hertz(band.highHz())
                    + "; end it at " + Text.hertz(highestHz(sampleRateHz)) + " or below");
        }
        if (!(durationS >= 0.1 && durationS <= 120)) {
            throw new BadInputException("a sweep cannot last " + Text.plain(durationS) + " s; use 0.1 to 120");
        }
    }

    /** The highest band edge that leaves room for the fade below the Nyquist frequency. */
    public static double highestHz(int sampleRateHz) {
        return Math.floor(0.46 * sampleRateHz);
    }

    public double startHz() {
        return band.lowHz() / 2;
    }

    public double endHz() {
        return Math.min(1.1 * band.highHz(), HIGHEST_FRACTION_OF_RATE * sampleRateHz);
    }

    /** L, the time in which the frequency grows by a factor of e. */
    public double rateS() {
        return durationS / Math.log(endHz() / startHz());
    }

    public int frames() {
        return Samples.frames(durationS, sampleRateHz);
    }

    public Sweep withDurationS(double seconds) {
        return new Sweep(sampleRateHz, band, seconds);
    }

    /** The samples, with a peak of 1. */
    public double[] samples() {
        double rate = rateS();
        double scale = 2 * Math.PI * startHz() * rate;
        double[] samples =
                Samples.generate(frames(), n -> StrictMath.sin(scale * StrictMath.exp(n / (rate * sampleRateHz))));
        int fadeIn = Samples.frames(rate * Math.log(2), sampleRateHz);
        int fadeOut = Samples.frames(rate * Math.log(endHz() / band.highHz()) / 2, sampleRateHz);
        return Samples.faded(samples, fadeIn, fadeOut);
    }
}
