package xtcal.validate.report;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import xtcal.measure.Geometry;
import xtcal.validate.SweetSpot;
import xtcal.validate.report.internal.Chart;
import xtcal.validate.report.internal.HeatMap;
import xtcal.validate.report.internal.Pen;
import xtcal.validate.report.internal.Scale;
import xtcal.validate.report.internal.Strokes;
import xtcal.validate.spans.Span;
import xtcal.validate.spans.SpanStudy;
import xtcal.validate.spans.internal.Ringing;
import xtcal.validate.spans.internal.SpanWords;

/** The span as a chart's axis: to scale for many spans, and in heat maps a row each for a few. */
final class SpanAxis {
    static final String RINGING = "Ringing frequencies (Eq. 14), up to the fourth";
    static final int MOST_ROWS = 8;

    private static final String LABEL = "Span (°)";
    private static final int RINGING_POINTS = 240;

    private final SpanStudy study;
    private final List<Span> spans;
    private final boolean isRows;

    SpanAxis(SpanStudy study) {
        this.study = study;
        spans = study.ascending();
        isRows = spans.size() <= MOST_ROWS || study.isMeasured();
    }

    double[] degrees() {
        return spans.stream().mapToDouble(Span::spanDeg).toArray();
    }

    /** To scale, with a little room at both ends. */
    Scale linear() {
        double[] degrees = degrees();
        double range = degrees[degrees.length - 1] - degrees[0];
        double margin = range / Math.max(30, 2 * (degrees.length - 1));
        return Scale.linear(LABEL, Math.max(0, degrees[0] - margin), degrees[degrees.length - 1] + margin);
    }

    /** A heat map with a row of cells for each span. */
    Chart map(String title, Scale across, double[] columns, Scale colours, Function<Span, HeatMap.Cell[]> row) {
        List<String> labels =
                spans.stream().map(span -> SpanWords.label(study, span)).toList();
        Scale up = isRows ? Scale.steps("Span", labels) : linear();
        double[] places = isRows ? up.tickValues() : degrees();
        return new Chart(title, across, up)
                .over(new HeatMap(columns, places, spans.stream().map(row).toArray(HeatMap.Cell[][]::new), colours))
                .height(isRows ? Math.max(130, 70 + 32 * spans.size()) : 340);
    }

    /** Draws the edges that the scan found of each span's sweet spot, on a {@link #map} over offset. */
    Chart withEdges(Chart map, Function<Span, SweetSpot> spot) {
        Strokes edges = new Strokes();
        for (boolean isLeft : List.of(true, false)) {
            for (int i = 0; i < spans.size(); i++) {
                SweetSpot each = spot.apply(spans.get(i));
                SweetSpot.Edge edge = isLeft ? each.left() : each.right();
                double gap = each.isEmpty() || edge.mark() == SweetSpot.Mark.BEYOND_SCAN ? Double.NaN : 0;
                if (isRows) {
                    edges.add(edge.offsetCm(), i - 0.5 + gap, edge.offsetCm(), i + 0.5 + gap);
                } else {
                    edges.point(edge.offsetCm(), spans.get(i).spanDeg() + gap);
                }
            }
            edges.point(0, Double.NaN);
        }
        return edges.draw(map, "Edge of the absolute sweet spot", Pen.RED);
    }

    /** The lowest ones. The rest lie so close together that they would hide the map. */
    static double[] ringingHz(Geometry geometry) {
        return Arrays.stream(Ringing.audibleHz(geometry)).limit(4).toArray();
    }

    /** Draws the ringing frequencies on a {@link #map} over frequency. */
    Chart withRinging(Chart map) {
        if (isRows) {
            Strokes marks = new Strokes();
            for (int i = 0; i < spans.size(); i++) {
                for (double hz : ringingHz(spans.get(i).geometry())) {
                    marks.add(hz, i - 0.5, hz, i + 0.5);
                }
            }
            return marks.draw(map, RINGING, Pen.RED);
        }
        Geometry widest = spans.get(spans.size() - 1).geometry();
        Scale scale = linear();
        for (int n = 1; n <= ringingHz(widest).length; n++) {
            Strokes curve = new Strokes();
            for (int i = 1; i <= RINGING_POINTS; i++) {
                double deg = scale.low() + (scale.high() - scale.low()) * i / RINGING_POINTS;
                curve.point(Ringing.hz(n, deg, widest.speedOfSoundMS()), deg);
            }
            curve.draw(map, n == 1 ? RINGING : "", Pen.RED);
        }
        return map;
    }
}
