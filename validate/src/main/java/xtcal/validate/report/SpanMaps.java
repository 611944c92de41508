package xtcal.validate.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import xtcal.measure.Band;
import xtcal.measure.Ear;
import xtcal.measure.internal.Text;
import xtcal.validate.Result;
import xtcal.validate.ScanPoint;
import xtcal.validate.Separation;
import xtcal.validate.report.internal.Chart;
import xtcal.validate.report.internal.HeatMap;
import xtcal.validate.report.internal.Page;
import xtcal.validate.report.internal.Scale;
import xtcal.validate.spans.Span;
import xtcal.validate.spans.SpanStudy;
import xtcal.validate.spans.internal.Ringing;
import xtcal.validate.spans.internal.SpanWords;

/** The heat maps over span (Bai and Lee, Figs. 4, 6, 8 and 10). Runs have their model's beside them. */
final class SpanMaps {
    private static final int OFFSET_COLUMNS = 901;

    private final SpanStudy study;
    private final SpanAxis axis;
    private final List<Chart> charts = new ArrayList<>();

    private SpanMaps(SpanStudy study) {
        this.study = study;
        axis = new SpanAxis(study);
    }

    static void add(Page page, SpanStudy study) {
        new SpanMaps(study).addFrequencies(page);
        if (study.spans().stream().anyMatch(span -> span.result().points().size() > 1)) {
            new SpanMaps(study).addOffsets(page);
        }
    }

    private void addFrequencies(Page page) {
        double highestDb =
                study.spans().stream().mapToDouble(Span::gainDb).max().orElseThrow();
        double gainDb = 2 * Math.ceil(highestDb / 2 - 0.05);
        Function<Span, double[]> natural = atCentre(ScanPoint::natural);
        double naturalDb =
                Curves.all(study.spans().stream().map(natural).toList()).max().orElseThrow();
        double naturalTopDb = Math.max(1, Math.min(30, Math.ceil(naturalDb)));
        overFrequency("Condition number of the plant", 0, 30, Span::conditionDb);
        overFrequency("Filter gain", Math.min(0, gainDb - 20), gainDb, Span::envelopeDb);
        overFrequency("Separation without the filter", 0, naturalTopDb, natural);
        overFrequency("Separation with the filter", 0, Separation.CAP_DB, atCentre(ScanPoint::separation));
        page.heading("At the centre, over span and frequency");
        page.charts(charts);
        page.note(
                "Separation is at the worse ear, and values beyond a scale take the colour of its end. At a ringing frequency, the plant of two point ears "
                        + Text.plain(100 * Ringing.EAR_SPACING_M)
                        + " cm apart is nearly singular, so an exact inverse needs very high gain."
                        + " A real head rings lower, since sound must bend round it, and less, since it shadows the far ear.");
    }

    private void overFrequency(String title, double lowDb, double highDb, Function<Span, double[]> values) {
        Scale colours = Scale.linear("dB", lowDb, highDb);
        Function<Span, HeatMap.Cell[]> row = values.andThen(db -> IntStream.range(0, Band.GRID_POINTS)
                .mapToObj(k -> new HeatMap.Cell(k < db.length ? db[k] : Double.NaN, false))
                .toArray(HeatMap.Cell[]::new));
        addMaps(title, (name, shown) -> {
            Chart map = axis.map(name, Scale.frequency(), Band.gridHz(), colours, shown.andThen(row));
            return axis.withRinging(map);
        });
    }

    private static Function<Span, double[]> atCentre(Function<ScanPoint, Separation> separation) {
        return span -> Curves.worseDb(
                span.result().centre(), separation.apply(span.result().centre()));
    }

    private void addOffsets(Page page) {
        DoubleSummaryStatistics reach = study.spans().stream()
                .flatMapToDouble(span -> Arrays.stream(Curves.offsetsCm(span.result())))
                .summaryStatistics();
        Scale across = Scale.linear("Offset to the right (cm)", reach.getMin(), reach.getMax());
        double[] columns = IntStream.range(0, OFFSET_COLUMNS)
                .mapToDouble(i -> across.low() + (across.high() - across.low()) * (i + 0.5) / OFFSET_COLUMNS)
                .toArray();
        for (Band band : study.criteria().bands()) {
            addMaps(band.toString(), (name, shown) -> {
                Function<Span, HeatMap.Cell[]> row = shown.andThen(span -> averages(span.result(), band, columns));
                Chart map = axis.map(name, across, columns, Scale.linear("dB", 0, 30), row);
                return axis.withEdges(
                        map, shown.andThen(span -> SpanWords.figures(span, band).absolute()));
            });
        }
        page.heading("Band averages over span and offset");
        page.charts(charts);
        page.note(
                "Separation at the worse ear; 27 dB or more takes the lightest colour. Each offset is drawn up to halfway to its neighbours."
                        + (study.isMeasured()
                                ? " Hatching marks averages that noise limits, and white lies outside a run's scan."
                                : ""));
    }

    /** Runs may have different offsets, so each column takes the nearest of the run's own. */
    private static HeatMap.Cell[] averages(Result result, Band band, double[] columns) {
        NavigableMap<Double, HeatMap.Cell> cells = new TreeMap<>();
        for (ScanPoint point : result.points()) {
            Separation separation = point.separation();
            Ear ear = separation.worseEar(band);
            cells.put(
                    point.offsetCm(),
                    new HeatMap.Cell(separation.averageDb(ear, band), separation.isNoiseLimited(ear, band)));
        }
        return Arrays.stream(columns)
                .mapToObj(cm -> {
                    Map.Entry<Double, HeatMap.Cell> left = cells.floorEntry(cm);
                    Map.Entry<Double, HeatMap.Cell> right = cells.ceilingEntry(cm);
                    if (left == null || right == null) {
                        return new HeatMap.Cell(Double.NaN, false);
                    }
                    return (cm - left.getKey() <= right.getKey() - cm ? left : right).getValue();
                })
                .toArray(HeatMap.Cell[]::new);
    }

    /** {@code map} gets a title, and the function that picks what to show of a span: the span itself, or its model. */
    private void addMaps(String title, BiFunction<String, UnaryOperator<Span>, Chart> map) {
        charts.add(map.apply(title + (study.isMeasured() ? ": runs" : ""), span -> span));
        if (study.isMeasured()) {
            charts.add(map.apply(title + ": model", span -> span.model().orElseThrow()));
        }
    }
}
