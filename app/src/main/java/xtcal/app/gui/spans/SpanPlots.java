package xtcal.app.gui.spans;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import javafx.scene.Node;
import xtcal.app.gui.control.Ui;
import xtcal.app.gui.plot.Ink;
import xtcal.app.gui.plot.Plot;
import xtcal.app.gui.plot.Range;
import xtcal.app.gui.plot.Trace;
import xtcal.measure.Band;
import xtcal.validate.BandFigures;
import xtcal.validate.SweetSpot;
import xtcal.validate.spans.Span;
import xtcal.validate.spans.SpanStudy;
import xtcal.validate.spans.internal.SpanWords;

/** A span study's figures against the span, with a curve for each band. */
final class SpanPlots {
    private static final Range SPANS = Range.around("°", 0, 180);

    private final Plot absolute = plot("Absolute sweet spot (cm) against span (°)", "Press Study to compare spans.");
    private final Plot relative = plot("Relative sweet spot (cm)", "");
    private final Plot centre = plot("Separation at the centre (dB)", "");

    private static Plot plot(String title, String whenEmpty) {
        return new Plot(title, SPANS, Range.linear("", 0, 40), whenEmpty);
    }

    Node pane() {
        return Ui.main(Ui.withId("span-widths", absolute), Ui.across(relative, centre));
    }

    void clear() {
        Stream.of(absolute, relative, centre).forEach(plot -> plot.show(List.of()));
        absolute.setGuides(List.of());
    }

    void show(SpanStudy study) {
        double topCm = show(absolute, study, "cm", (span, figures) -> width(span, figures.absolute()));
        show(relative, study, "cm", (span, figures) -> width(span, figures.relative()));
        show(centre, study, "dB", (span, figures) -> figures.centreDb());
        List<Span> range = study.recommendation().range();
        if (range.isEmpty()) {
            absolute.setGuides(List.of());
        } else {
            double from = range.get(0).spanDeg() - 1;
            double to = range.get(range.size() - 1).spanDeg() + 1;
            absolute.setGuides(List.of(new Plot.Guide("recommended", Ink.BLUE, from, to, 0.92 * topCm)));
        }
    }

    private static double width(Span span, SweetSpot spot) {
        return span.result().points().size() > 1 ? spot.widthCm() : Double.NaN;
    }

    /** Gives the top of the plot. */
    private static double show(Plot plot, SpanStudy study, String unit, BiFunction<Span, BandFigures, Double> figure) {
        List<Span> spans = study.ascending();
        List<Trace> traces = new ArrayList<>();
        List<Band> bands = study.criteria().bands();
        for (Band band : bands) {
            Ink ink = Ink.nth(bands.indexOf(band));
            ToDoubleFunction<Span> value = span -> figure.apply(span, SpanWords.figures(span, band));
            if (study.isMeasured()) {
                ToDoubleFunction<Span> model =
                        span -> span.model().map(value::applyAsDouble).orElse(Double.NaN);
                traces.add(Trace.of(band + ", model", ink, Trace.Style.DASHED, spans, Span::spanDeg, model));
            }
            traces.add(Trace.of(band.toString(), ink, Trace.Style.BEADED, spans, Span::spanDeg, value));
        }
        DoubleSummaryStatistics all =
                traces.stream().flatMapToDouble(Trace::values).summaryStatistics();
        double top = 1.2 * Math.max(1, all.getMax());
        double widest = spans.get(spans.size() - 1).spanDeg();
        plot.setRanges(
                Range.around("°", spans.get(0).spanDeg(), widest), Range.linear(unit, Math.min(0, all.getMin()), top));
        plot.show(traces);
        return top;
    }
}
