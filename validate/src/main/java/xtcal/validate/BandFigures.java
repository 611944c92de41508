package xtcal.validate;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import xtcal.measure.Band;
import xtcal.measure.Ear;

/** One band's separation at the centre, and its two sweet spots. */
public final class BandFigures {
    private final Band band;
    private final ScanPoint centre;
    private final SweetSpot absolute;
    private final SweetSpot relative;
    private final List<Flank> flanks = new ArrayList<>();

    /** Takes the points in ascending order, with the centre among them. */
    BandFigures(Band band, List<ScanPoint> points, ScanPoint centre, Criteria criteria) {
        this.band = band;
        this.centre = centre;
        List<Flank.Reading> left = readings(points, -1, criteria.rule());
        List<Flank.Reading> right =
                criteria.rule() == SweetSpotRule.BAI_LEE ? List.of() : readings(points, 1, criteria.rule());
        Flank.Reading middle = left.get(0);
        absolute = spot(left, right, criteria.absoluteDb(), false);
        relative = spot(left, right, middle.db() - criteria.relativeDb(), middle.isNoiseLimited());
    }

    private List<Flank.Reading> readings(List<ScanPoint> points, int sign, SweetSpotRule rule) {
        List<Flank.Reading> readings = new ArrayList<>();
        for (ScanPoint point : Flank.outwards(points, sign)) {
            Separation separation = point.separation();
            Ear ear = rule.ear(separation, band);
            readings.add(new Flank.Reading(
                    Math.abs(point.offsetCm()), separation.averageDb(ear, band), separation.isNoiseLimited(ear, band)));
        }
        return readings;
    }

    /** With no readings on the right, the left edge is mirrored. */
    private SweetSpot spot(
            List<Flank.Reading> leftwards, List<Flank.Reading> rightwards, double thresholdDb, boolean isCentreNoisy) {
        Flank left = new Flank(leftwards, -1, thresholdDb);
        Flank right = rightwards.isEmpty() ? left : new Flank(rightwards, 1, thresholdDb);
        flanks.add(left);
        flanks.add(right);
        SweetSpot.Edge rightEdge = rightwards.isEmpty() ? left.edge().mirrored() : right.edge();
        boolean isNoiseLimited = isCentreNoisy || left.isNoiseLimited() || right.isNoiseLimited();
        return new SweetSpot(leftwards.get(0).db(), thresholdDb, left.edge(), rightEdge, isNoiseLimited);
    }

    public Band band() {
        return band;
    }

    /** The worse ear's average at offset 0, whatever the {@link SweetSpotRule}. */
    public double centreDb() {
        return centre.separation().worseAverageDb(band);
    }

    public boolean isCentreNoiseLimited() {
        return centre.separation().isNoiseLimited(centre.separation().worseEar(band), band);
    }

    /** The lower of the two ears' energy separations at offset 0. */
    public double centreEnergyDb() {
        return centre.separation().worseEnergyDb(band);
    }

    public boolean isCentreEnergyNoiseLimited() {
        Separation separation = centre.separation();
        Ear worse = separation.energyDb(Ear.LEFT, band) <= separation.energyDb(Ear.RIGHT, band) ? Ear.LEFT : Ear.RIGHT;
        return separation.isEnergyNoiseLimited(worse, band);
    }

    /** As {@link #centreDb}, without the filter. */
    public double naturalCentreDb() {
        return centre.natural().worseAverageDb(band);
    }

    public SweetSpot absolute() {
        return absolute;
    }

    /** It shrinks as the centre figure grows, so show {@link SweetSpot#centreDb} beside it. */
    public SweetSpot relative() {
        return relative;
    }

    Stream<Double> offsetsToRefine(double resolutionCm) {
        return flanks.stream().flatMap(flank -> flank.offsetsToRefine(resolutionCm).stream());
    }
}
