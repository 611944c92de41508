package xtcal.validate.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import xtcal.measure.Band;
import xtcal.measure.internal.Text;
import xtcal.validate.Result;
import xtcal.validate.internal.Wording;
import xtcal.validate.report.internal.Chart;
import xtcal.validate.report.internal.Page;
import xtcal.validate.report.internal.Pen;
import xtcal.validate.report.internal.Scale;
import xtcal.validate.spans.Span;
import xtcal.validate.spans.SpanStudy;
import xtcal.validate.spans.internal.SpanWords;

/** Chosen spans over offset and frequency (Bai and Lee, Figs. 5, 9 and 13), with a run's model laid over it. */
final class SpanDetails {
    /** Where Bai and Lee compare their spans, besides the centre. */
    private static final double ASIDE_CM = 5;

    private static final Pen MODEL = Pen.BLACK.with(Pen.Style.DASHED);

    private SpanDetails() {}

    static void add(Page page, SpanStudy study, List<Span> chosen) {
        if (study.isMeasured()) {
            chosen.forEach(span -> addRun(page, SpanWords.label(study, span), span));
            return;
        }
        page.heading("Chosen spans, over offset and frequency");
        Result first = chosen.get(0).result();
        if (first.points().size() > 1) {
            page.charts(chosen.stream()
                    .map(span -> heatMap("Span " + SpanWords.degrees(span.spanDeg()), span))
                    .toList());
        }
        List<Chart> charts = new ArrayList<>();
        for (int index : shownPoints(first).toArray()) {
            Chart chart = overFrequency(first, index, chosen.stream());
            for (int i = 0; i < chosen.size(); i++) {
                String name = SpanWords.degrees(chosen.get(i).spanDeg());
                chart.curve(name, Pen.nth(i, chosen.size()), Band.gridHz(), worseDb(chosen.get(i), index));
            }
            charts.add(chart);
        }
        page.charts(charts);
        page.note("Separation at the worse ear, capped at 60 dB.");
    }

    private static void addRun(Page page, String label, Span run) {
        Span model = run.model().orElseThrow();
        Result result = run.result();
        String source = Text.capitalised(Text.word(result.source()));
        page.heading("Span " + label + ": run and model");
        page.text(run.run().orElseThrow() + ", " + Wording.origin(result.source(), result.isSimulated()) + ", "
                + VerdictSection.extent(result) + "." + (result.isTrusted() ? "" : " NOT TRUSTED."));
        if (result.points().size() > 1) {
            page.chart(overOffset(run, model, source).height(330));
            page.charts(List.of(heatMap(source, run), heatMap("Model, predicted", model)));
        }
        page.charts(shownPoints(result)
                .mapToObj(index -> overFrequency(result, index, Stream.of(run, model))
                        .curve(source, Pen.BLUE, Band.gridHz(), worseDb(run, index))
                        .curve("Model, predicted", MODEL, Band.gridHz(), worseDb(model, index)))
                .toList());
        page.note(
                "Separation at the worse ear, capped at 60 dB. Hatching marks crosstalk within 6 dB of the noise, where the true separation may be higher.");
    }

    private static Chart overOffset(Span run, Span model, String source) {
        List<Band> bands = run.result().bands();
        double[] offsets = Curves.offsetsCm(run.result());
        double threshold = run.result().criteria().absoluteDb();
        DoubleStream all = Stream.of(run, model)
                .flatMapToDouble(span -> Curves.all(
                        bands.stream().map(band -> averages(span, band)).toList()));
        Scale scale = Scale.levels("Separation (dB)", DoubleStream.concat(all, DoubleStream.of(threshold)), 100);
        Chart chart = new Chart("Band averages against offset", Curves.offsetScale(run.result()), scale);
        for (int b = 0; b < bands.size(); b++) {
            Band band = bands.get(b);
            Pen pen = Pen.nth(b, bands.size());
            chart.curve("", pen.with(Pen.Style.DASHED), offsets, averages(model, band));
            chart.curve(source + ", " + band, pen.with(Pen.Style.BEADED), offsets, averages(run, band));
        }
        return withModelKey(chart).horizontal("Absolute threshold", Pen.GREY.with(Pen.Style.DOTTED), threshold);
    }

    private static double[] averages(Span span, Band band) {
        return Curves.overScan(span.result(), point -> point.separation().worseAverageDb(band));
    }

    /** Names the dashed curves in the legend, by a point that lies outside every plot. */
    static Chart withModelKey(Chart chart) {
        return chart.curve("Model, predicted", MODEL, new double[] {-1000}, new double[] {1});
    }

    private static Chart heatMap(String title, Span span) {
        Chart map = FrequencySection.heatMap(title, span.result()).height(300);
        double[] ringing = SpanAxis.ringingHz(span.geometry());
        for (int i = 0; i < ringing.length; i++) {
            map.vertical(i == 0 ? SpanAxis.RINGING : "", Pen.RED.with(Pen.Style.DOTTED), ringing[i]);
        }
        return map;
    }

    /** The indices of the centre, and of the offset nearest to {@link #ASIDE_CM}. */
    private static IntStream shownPoints(Result result) {
        double[] offsets = Curves.offsetsCm(result);
        return DoubleStream.of(0, ASIDE_CM)
                .mapToInt(cm -> IntStream.range(0, offsets.length)
                        .reduce((a, b) -> Math.abs(offsets[b] - cm) < Math.abs(offsets[a] - cm) ? b : a)
                        .orElseThrow())
                .distinct();
    }

    private static Chart overFrequency(Result result, int index, Stream<Span> shown) {
        double offsetCm = result.points().get(index).offsetCm();
        Scale scale = Curves.separationScale(shown.flatMapToDouble(span -> Arrays.stream(worseDb(span, index))));
        return new Chart(offsetCm == 0 ? "At the centre" : "At " + Text.offset(offsetCm), Scale.frequency(), scale);
    }

    private static double[] worseDb(Span span, int index) {
        Result result = span.result();
        return Curves.worseDb(result.centre(), result.points().get(index).separation());
    }
}
