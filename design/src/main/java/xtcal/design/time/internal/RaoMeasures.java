package xtcal.design.time.internal;

import java.util.DoubleSummaryStatistics;
import xtcal.design.DesignSettings;
import xtcal.design.Filter;
import xtcal.design.internal.DesignBand;
import xtcal.measure.Band;
import xtcal.measure.Ear;
import xtcal.measure.ImpulseMatrix;
import xtcal.measure.Plant;
import xtcal.measure.internal.ComplexArray;
import xtcal.measure.internal.Decibels;
import xtcal.measure.internal.Fft;

/**
 * The measures of Rao's section IV.A, at evenly spaced frequencies and without an upper limit, over both ears.
 *
 * @param band 50 Hz to 20 kHz, or the design band if there is one
 * @param deviationDb the direct path's largest deviation from its target
 */
public record RaoMeasures(Band band, double leastSeparationDb, double meanSeparationDb, double deviationDb) {
    /** Frequencies per tap of the response. Deep notches need more than the response's own resolution. */
    private static final int OVERSAMPLING = 8;

    /** The measures of a filter that was designed for this plant with these settings. */
    public static RaoMeasures of(Plant plant, DesignSettings settings, Filter filter) {
        return of(CancellerTarget.of(plant, settings), filter);
    }

    static RaoMeasures of(CancellerTarget target, Filter filter) {
        DesignBand design = target.band();
        Band band = design.isFull()
                ? new Band(50, Math.min(20_000, design.highHz()))
                : new Band(design.lowHz(), design.highHz());
        int size = Fft.powerOfTwo(Math.max(8192, OVERSAMPLING * (target.plant().taps() + filter.taps())));
        double binHz = (double) filter.sampleRateHz() / size;
        DoubleSummaryStatistics separation = new DoubleSummaryStatistics();
        double deviation = 0;
        ImpulseMatrix heard =
                PathMath.inSeries(filter.matrix(), target.scaledPlant().matrix());
        for (Ear ear : Ear.values()) {
            ComplexArray direct = Fft.forward(heard.path(ear.index(), ear.index()), size);
            ComplexArray cross = Fft.forward(heard.path(ear.index(), ear.other().index()), size);
            ComplexArray wanted = Fft.forward(target.response(ear), size);
            for (long k = Math.round(band.lowHz() / binHz); k <= Math.round(band.highHz() / binHz); k++) {
                double power = direct.power((int) k);
                separation.accept(Decibels.ofRatio(power, cross.power((int) k)));
                deviation = Math.max(deviation, Math.abs(Decibels.ofRatio(power, wanted.power((int) k))));
            }
        }
        return new RaoMeasures(band, separation.getMin(), separation.getAverage(), deviation);
    }
}
