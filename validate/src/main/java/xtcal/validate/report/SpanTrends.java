package xtcal.validate.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import xtcal.measure.Band;
import xtcal.measure.internal.Text;
import xtcal.validate.BandFigures;
import xtcal.validate.SweetSpot;
import xtcal.validate.internal.Wording;
import xtcal.validate.report.internal.Chart;
import xtcal.validate.report.internal.Page;
import xtcal.validate.report.internal.Pen;
import xtcal.validate.report.internal.Scale;
import xtcal.validate.spans.Span;
import xtcal.validate.spans.SpanStudy;
import xtcal.validate.spans.internal.SpanWords;

/** Both sweet spots, the centre figure and the filters against span (Bai and Lee, Figs. 3, 7 and 11). */
final class SpanTrends {
    private final SpanStudy study;
    private final SpanAxis axis;
    private final List<Span> spans;
    private final List<Span> models;

    private SpanTrends(SpanStudy study) {
        this.study = study;
        axis = new SpanAxis(study);
        spans = study.ascending();
        models = spans.stream().flatMap(span -> span.model().stream()).toList();
    }

    static void add(Page page, SpanStudy study) {
        SpanTrends trends = new SpanTrends(study);
        trends.addSweetSpots(page);
        trends.addFilters(page);
    }

    private void addSweetSpots(Page page) {
        Chart centre = byBand(
                "Separation at the centre",
                band -> band.relative().centreDb(),
                BandFigures::isCentreNoiseLimited,
                Curves.NOISE_LIMITED,
                db -> Scale.levels("Band average (dB)", db, 100));
        if (spans.stream().allMatch(span -> span.result().points().size() == 1)) {
            page.heading("Separation against span");
            page.chart(centre);
            return;
        }
        page.heading("Sweet spots against span");
        Function<DoubleStream, Scale> widths = cm ->
                Scale.covering("Width (cm)", 0, Math.max(1, 1.03 * cm.max().orElse(1)));
        Chart absolute = spots("Absolute sweet spot", BandFigures::absolute, widths);
        List<Double> range =
                study.recommendation().range().stream().map(Span::spanDeg).toList();
        if (range.size() == 1) {
            absolute.vertical("Recommended", Pen.GREY.with(Pen.Style.DOTTED), range.get(0));
        } else if (!range.isEmpty()) {
            absolute.shade("Recommended", Pen.GREY, range.get(0), range.get(range.size() - 1));
        }
        page.chart(absolute.height(330));
        page.charts(
                List.of(spots("Relative sweet spot", BandFigures::relative, cm -> decades("Width (cm)", cm)), centre));
        page.note(Wording.thresholds(study.criteria())
                + " A relative sweet spot shrinks as the centre figure grows, so read the two together."
                + (study.isMeasured()
                        ? " The model is taken at each run's own offsets. Lines between spans are not measured."
                        : ""));
    }

    private Chart spots(String title, Function<BandFigures, SweetSpot> kind, Function<DoubleStream, Scale> scale) {
        Predicate<SweetSpot> isRough = spot -> spot.isLowerBound() || spot.isCoarse() || spot.isNoiseLimited();
        String mark = study.isMeasured() ? "Limited by the scan or by noise" : "Limited by the scan";
        return byBand(title, band -> kind.apply(band).widthCm(), band -> isRough.test(kind.apply(band)), mark, scale);
    }

    private Chart byBand(
            String title,
            ToDoubleFunction<BandFigures> value,
            Predicate<BandFigures> isMarked,
            String mark,
            Function<DoubleStream, Scale> scale) {
        List<Band> bands = study.criteria().bands();
        Scale y = scale.apply(
                all().flatMap(span -> span.result().figures().stream()).mapToDouble(value));
        Chart chart = new Chart(title, axis.linear(), y);
        boolean isMarkNamed = false;
        for (int b = 0; b < bands.size(); b++) {
            Band band = bands.get(b);
            Pen pen = Pen.nth(b, bands.size());
            draw(chart, y, band.toString(), pen, span -> value.applyAsDouble(SpanWords.figures(span, band)));
        }
        for (Band band : bands) {
            double[] marked = values(spans, y, span -> {
                BandFigures figures = SpanWords.figures(span, band);
                return isMarked.test(figures) ? value.applyAsDouble(figures) : Double.NaN;
            });
            chart.curve(isMarkNamed ? "" : mark, Curves.NOISE_RINGS, axis.degrees(), marked);
            isMarkNamed |= Arrays.stream(marked).anyMatch(Double::isFinite);
        }
        return study.isMeasured() ? SpanDetails.withModelKey(chart) : chart;
    }

    private void addFilters(Page page) {
        List<Chart> charts = new ArrayList<>();
        ToDoubleFunction<Span> beta = span -> span.beta().orElse(Double.NaN);
        boolean hasBeta = all().mapToDouble(beta).anyMatch(value -> value > 0);
        if (hasBeta) {
            Scale y = decades("β", all().mapToDouble(beta));
            double[] none = values(spans, y, span -> beta.applyAsDouble(span) == 0 ? 1.1 * y.low() : Double.NaN);
            charts.add(draw(new Chart("Regularisation", axis.linear(), y), y, "β", Pen.BLUE, beta)
                    .curve("β = 0", Pen.BLUE.with(Pen.Style.RINGS), axis.degrees(), none));
        }
        Scale levels = Scale.levels(
                "Level (dB)", all().flatMapToDouble(span -> DoubleStream.of(0, span.gainDb(), span.powerDb())), 100);
        Chart effort = new Chart("Filter gain and power", axis.linear(), levels);
        draw(effort, levels, "Gain", Pen.RED, Span::gainDb);
        charts.add(draw(effort, levels, "Power (Eq. 12)", Pen.GREEN, Span::powerDb));
        if (study.isMeasured()) {
            charts.forEach(SpanDetails::withModelKey);
        }
        page.heading("Filters against span");
        page.charts(charts);
        page.note(
                "Gain is the filter's largest singular value at any frequency. Power is what one input sends to the loudspeakers, as a mean from 20 Hz to 20 kHz."
                        + " Plain stereo has 0 dB of both. Equations are Bai and Lee's. "
                        + (hasBeta ? "" : "There is no β to draw: it is 0, changes with frequency, or is unknown."));
        if (all().mapToDouble(beta).anyMatch(value -> value == 0)) {
            page.note(
                    "Where the exact inverse stays under a gain limit, β is 0. The centre figure then jumps towards the"
                            + " cap of 60 dB, and the relative sweet spot shrinks with it.");
        }
    }

    private Stream<Span> all() {
        return Stream.concat(spans.stream(), models.stream());
    }

    private Chart draw(Chart chart, Scale y, String name, Pen pen, ToDoubleFunction<Span> value) {
        return chart.curve("", pen.with(Pen.Style.DASHED), axis.degrees(), values(models, y, value))
                .curve(name, pen.with(Pen.Style.BEADED), axis.degrees(), values(spans, y, value));
    }

    /** A logarithmic scale has no place for 0, which leaves a gap. */
    private static double[] values(List<Span> spans, Scale y, ToDoubleFunction<Span> value) {
        return spans.stream()
                .mapToDouble(value)
                .map(each -> y.isLogarithmic() && each <= 0 ? Double.NaN : each)
                .toArray();
    }

    /** A logarithmic scale that holds the positive values, ticked at 1, 2 and 5, or over many decades only at 1. */
    private static Scale decades(String label, DoubleStream values) {
        DoubleSummaryStatistics all = values.filter(value -> value > 0).summaryStatistics();
        double low = all.getCount() == 0 ? 0.1 : all.getMin() / 1.3;
        double high = all.getCount() == 0 ? 1 : all.getMax() * 1.05;
        List<Integer> digits = high / low > 1000 ? List.of(1) : List.of(1, 2, 5);
        NavigableSet<Double> round = new TreeSet<>();
        for (int power = (int) Math.floor(Math.log10(low)); power <= Math.log10(high) + 1; power++) {
            for (int digit : digits) {
                round.add(digit * Math.pow(10, power));
            }
        }
        NavigableSet<Double> ticks = round.subSet(
                round.headSet(low, true).last(), true, round.tailSet(high, true).first(), true);
        List<Scale.Tick> labelled = ticks.stream()
                .map(value -> new Scale.Tick(value, Text.plain(value)))
                .toList();
        return new Scale(label, ticks.first(), ticks.last(), true, labelled);
    }
}
