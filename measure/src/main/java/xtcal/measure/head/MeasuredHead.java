package xtcal.measure.head;

import java.util.List;
import xtcal.measure.BadInputException;
import xtcal.measure.Ear;
import xtcal.measure.Geometry;
import xtcal.measure.internal.FractionalDelay;
import xtcal.measure.internal.Resampler;
import xtcal.measure.internal.Text;

/**
 * A head that was measured on a ring. Between two directions, both responses are moved to the interpolated onset and
 * then blended; a blend of responses that start at different times would be a comb filter.
 */
final class MeasuredHead extends HeadModel {
    private final Ring ring;
    private final double centreTime;
    private final Extent stored;

    MeasuredHead(String name, int sampleRateHz, Ring ring, List<String> fileWarnings) {
        super(name, sampleRateHz, ring.warningsAnd(fileWarnings));
        this.ring = ring;
        this.centreTime = ring.centreTime();
        this.stored = storedExtent(ring, centreTime);
    }

    /** Either neighbour of a gap may be moved as far as the other's onset. */
    private static Extent storedExtent(Ring ring, double centreTime) {
        double before = 0;
        double after = 0;
        for (Ring.Gap gap : ring.gaps()) {
            for (Ear ear : Ear.values()) {
                Hrir a = gap.from().at(ear);
                Hrir b = gap.to().at(ear);
                before = Math.max(before, centreTime - Math.min(a.onset(), b.onset()) + Math.max(a.lead(), b.lead()));
                after = Math.max(after, Math.max(a.onset(), b.onset()) - centreTime + Math.max(a.tail(), b.tail()));
            }
        }
        return new Extent(before, after);
    }

    @Override
    Extent extent(Sampling sampling) {
        double ratio = (double) sampling.rateHz() / sampleRateHz();
        int ringing = FractionalDelay.REACH + Resampler.addedSamples(sampleRateHz(), sampling.rateHz());
        return new Extent(ratio * stored.before() + ringing, ratio * stored.after() + ringing);
    }

    @Override
    void add(double[][] ears, Geometry.Bearing source, double tap, double gain, Sampling sampling) {
        Ring.Gap gap = ring.around(source.azimuthDeg());
        double part = part(gap, source.azimuthDeg());
        for (Ear ear : Ear.values()) {
            Hrir from = gap.from().at(ear);
            Hrir to = gap.to().at(ear);
            double onset = (1 - part) * from.onset() + part * to.onset();
            double onsetTap = tap + (onset - centreTime) * sampling.rateHz() / sampleRateHz();
            from.addInto(ears[ear.index()], onsetTap, (1 - part) * gain, sampling.rateHz());
            to.addInto(ears[ear.index()], onsetTap, part * gain, sampling.rateHz());
        }
    }

    /** How far across its gap an azimuth lies, from 0 to 1. */
    private double part(Ring.Gap gap, double azimuthDeg) {
        double pastDeg = Ring.turn(Ring.turn(azimuthDeg) - gap.from().azimuthDeg());
        if (gap.isWiderThan(Ring.WIDEST_GAP_DEG) && Math.min(pastDeg, gap.widthDeg() - pastDeg) > Ring.SAME_DEG) {
            throw new BadInputException(name() + ": sound comes from " + Text.degrees(azimuthDeg)
                    + ", but the head was not measured " + gap.place()
                    + "; move the loudspeaker, or use a head with gaps of "
                    + Text.degrees(Ring.WIDEST_GAP_DEG) + " at most");
        }
        return pastDeg / gap.widthDeg();
    }
}
