package xtcal.validate.spans.internal;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import xtcal.measure.Band;
import xtcal.measure.internal.Samples;
import xtcal.validate.BandFigures;
import xtcal.validate.ScanPoint;
import xtcal.validate.SweetSpot;
import xtcal.validate.spans.Span;

/**
 * A measured span minus its model, in one band. Levels are the worse ear's band average.
 *
 * @param rmsDb over all offsets of the run
 * @param largestDb the one of greatest size, which is at {@code largestAtCm}
 * @param absoluteCm is empty, like {@code relativeCm}, if either sweet spot reaches past the scan
 */
public record Difference(
        double centreDb,
        double rmsDb,
        double largestDb,
        double largestAtCm,
        OptionalDouble absoluteCm,
        OptionalDouble relativeCm) {
    public static Difference of(Span measured, Band band) {
        Span model = measured.model().orElseThrow();
        List<ScanPoint> points = measured.result().points();
        double[] db = IntStream.range(0, points.size())
                .mapToDouble(i -> points.get(i).separation().worseAverageDb(band)
                        - model.result().points().get(i).separation().worseAverageDb(band))
                .toArray();
        int largest = Samples.indexOfMax(Arrays.stream(db).map(Math::abs).toArray(), 0, db.length);
        BandFigures found = SpanWords.figures(measured, band);
        BandFigures expected = SpanWords.figures(model, band);
        return new Difference(
                found.centreDb() - expected.centreDb(),
                Math.sqrt(Samples.energy(db) / db.length),
                db[largest],
                points.get(largest).offsetCm(),
                widthCm(found.absolute(), expected.absolute()),
                widthCm(found.relative(), expected.relative()));
    }

    private static OptionalDouble widthCm(SweetSpot found, SweetSpot expected) {
        return found.isLowerBound() || expected.isLowerBound()
                ? OptionalDouble.empty()
                : OptionalDouble.of(found.widthCm() - expected.widthCm());
    }
}
