package xtcal.validate;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import xtcal.measure.Band;
import xtcal.measure.Ear;
import xtcal.measure.internal.Decibels;

/** The 95 % intervals of one band's figures, from noise, repeats and the scan's step. Each is computed when asked for. */
public final class Uncertainty {
    private final Result result;
    private final BandFigures figures;
    private final Band band;

    Uncertainty(Result result, BandFigures figures) {
        this.result = result;
        this.figures = figures;
        band = figures.band();
    }

    /** Of {@link BandFigures#centreDb}. */
    public Interval centreDb() {
        return centreDb(SweetSpotRule.WORSE_EAR);
    }

    private Interval centreDb(SweetSpotRule rule) {
        return Repeats.atCentre(result, point -> averageDb(point, rule), point -> fromNoise(point, rule))
                .map(db -> Math.min(Separation.CAP_DB, db));
    }

    /** Of {@link BandFigures#centreEnergyDb}. */
    public Interval energyDb() {
        return Repeats.atCentre(result, point -> point.separation().worseEnergyDb(band), this::energyFromNoise);
    }

    private Interval energyFromNoise(ScanPoint point) {
        Interval left = point.separation().at(Ear.LEFT).energyInterval(band, result.noise());
        return left.min(point.separation().at(Ear.RIGHT).energyInterval(band, result.noise()));
    }

    public Interval absoluteWidthCm() {
        return widthCm(figures.absolute(), Interval.around(figures.absolute().thresholdDb(), 0));
    }

    public Interval relativeWidthCm() {
        Criteria criteria = result.criteria();
        return widthCm(figures.relative(), centreDb(criteria.rule()).map(db -> db - criteria.relativeDb()));
    }

    /** Of the offset midway between the absolute sweet spot's edges; empty unless the scan holds both. */
    public Optional<Interval> middleCm() {
        return middle().map(Estimate::interval);
    }

    /** Always at the worse ear, since the paper's rule mirrors one edge. */
    Optional<Estimate> middle() {
        SweetSpot spot = worseEarSpot();
        if (spot.isEmpty() || spot.isLowerBound()) {
            return Optional.empty();
        }
        double leftCm = -spot.left().offsetCm();
        double rightCm = spot.right().offsetCm();
        double middleCm = (rightCm - leftCm) / 2;
        return Optional.of(new Estimate(middleCm, () -> {
            Interval threshold = Interval.around(spot.thresholdDb(), 0);
            Interval left = reachCm(-1, SweetSpotRule.WORSE_EAR, threshold).widened(leftCm, result.placingCm());
            Interval right = reachCm(1, SweetSpotRule.WORSE_EAR, threshold).widened(rightCm, result.placingCm());
            return new Interval(
                    middleCm - Math.hypot(rightCm - right.low(), left.high() - leftCm) / 2,
                    middleCm + Math.hypot(right.high() - rightCm, leftCm - left.low()) / 2);
        }));
    }

    SweetSpot worseEarSpot() {
        Criteria criteria = result.criteria().withRule(SweetSpotRule.WORSE_EAR);
        return new BandFigures(band, result.points(), result.centre(), criteria).absolute();
    }

    private Interval widthCm(SweetSpot spot, Interval thresholdDb) {
        SweetSpotRule rule = result.criteria().rule();
        boolean isMirrored = rule == SweetSpotRule.BAI_LEE;
        Interval left = reachCm(-1, rule, thresholdDb);
        return left.plus(isMirrored ? left : reachCm(1, rule, thresholdDb))
                .widened(spot.widthCm(), spot.isEmpty() ? 0 : result.placingCm() * (isMirrored ? 2 : Math.sqrt(2)))
                .map(cm -> Math.max(0, cm));
    }

    /** The nearest edge is that of the lowest curve at the highest threshold, and the furthest the other way round. */
    private Interval reachCm(int sign, SweetSpotRule rule, Interval thresholdDb) {
        double drift = driftOfLeak(rule);
        List<Flank.Reading> lowest = new ArrayList<>();
        List<Flank.Reading> highest = new ArrayList<>();
        for (ScanPoint point : Flank.outwards(result.points(), sign)) {
            double db = averageDb(point, rule);
            Interval range =
                    fromNoise(point, rule).widened(db, Decibels.ofAmplitude(1 + drift * Decibels.toAmplitude(db)));
            lowest.add(new Flank.Reading(Math.abs(point.offsetCm()), range.low(), false));
            highest.add(new Flank.Reading(Math.abs(point.offsetCm()), range.high(), false));
        }
        return new Interval(
                new Flank(lowest, sign, thresholdDb.high()).reachCm().low(),
                new Flank(highest, sign, thresholdDb.low()).reachCm().high());
    }

    /** A change at the centre carries over to other offsets as an amplitude of crosstalk, not as decibels. */
    private double driftOfLeak(SweetSpotRule rule) {
        if (result.closing().isEmpty()) {
            return 0;
        }
        double db = averageDb(result.centre(), rule);
        double laterDb = averageDb(result.closing().orElseThrow(), rule);
        double halfDb = Repeats.halfWidth(laterDb - db, Repeats.scatter(fromNoise(result.centre(), rule), db));
        return Decibels.toAmplitude(-Math.min(db, laterDb)) * halfDb / (2 * GridNoise.DB_PER_NEPER_OF_POWER);
    }

    private double averageDb(ScanPoint point, SweetSpotRule rule) {
        return point.separation().averageDb(rule.ear(point.separation(), band), band);
    }

    private Interval fromNoise(ScanPoint point, SweetSpotRule rule) {
        Interval right = point.separation().at(Ear.RIGHT).averageInterval(band, result.noise());
        return rule == SweetSpotRule.BAI_LEE
                ? right
                : right.min(point.separation().at(Ear.LEFT).averageInterval(band, result.noise()));
    }
}
