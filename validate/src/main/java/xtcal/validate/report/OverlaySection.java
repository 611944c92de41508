package xtcal.validate.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import xtcal.design.internal.Envelope;
import xtcal.measure.Band;
import xtcal.measure.Ear;
import xtcal.measure.internal.Decibels;
import xtcal.measure.internal.Text;
import xtcal.validate.Evaluation;
import xtcal.validate.Result;
import xtcal.validate.ScanPoint;
import xtcal.validate.Separation;
import xtcal.validate.report.internal.Chart;
import xtcal.validate.report.internal.Page;
import xtcal.validate.report.internal.Pen;
import xtcal.validate.report.internal.Scale;

/** Several filters' curves, laid over each other. A filter has the same colour in every chart. */
record OverlaySection(List<Evaluation> all, List<Evaluation> cancellers) {

    static void add(Page page, List<Evaluation> all) {
        List<Evaluation> cancellers =
                all.stream().filter(Evaluation::isCanceller).toList();
        OverlaySection section = new OverlaySection(all, cancellers);
        boolean isScanned =
                !cancellers.isEmpty() && all.get(0).result().points().size() > 1;
        if (isScanned) {
            section.addOffsets(page);
        }
        section.addFrequencies(page);
        if (isScanned) {
            page.heading("Separation over frequency and offset, worse ear");
            page.charts(cancellers.stream()
                    .map(each ->
                            FrequencySection.heatMap(each.name(), each.result()).height(270))
                    .toList());
        }
        all.forEach(each -> TargetErrorSection.add(page, each.result()));
    }

    private void addOffsets(Page page) {
        Result first = cancellers.get(0).result();
        page.heading("Separation against offset, worse ear");
        page.chart(average(first.mainBand()).height(330));
        List<Chart> charts = new ArrayList<>();
        charts.add(
                againstOffset("Energy, " + first.mainBand(), separation -> separation.worseEnergyDb(first.mainBand())));
        first.bands().stream()
                .filter(band -> !band.equals(first.mainBand()))
                .forEach(band -> charts.add(average(band)));
        page.charts(charts);
    }

    private Chart average(Band band) {
        double thresholdDb = cancellers.get(0).result().criteria().absoluteDb();
        return againstOffset("Band average, " + band, separation -> separation.worseAverageDb(band))
                .horizontal(Text.plain(thresholdDb) + " dB", Pen.BLACK.with(Pen.Style.DOTTED), thresholdDb);
    }

    private Chart againstOffset(String title, ToDoubleFunction<Separation> db) {
        Result first = cancellers.get(0).result();
        Function<Evaluation, double[]> curve =
                each -> Curves.overScan(each.result(), point -> db.applyAsDouble(point.separation()));
        double[] natural = Curves.overScan(first, point -> db.applyAsDouble(point.natural()));
        Chart chart = new Chart(title, Curves.offsetScale(first), Curves.bandScale(values(curve)))
                .curve("Without filter", Pen.GREY.with(Pen.Style.DASHED), Curves.offsetsCm(first), natural);
        cancellers.forEach(
                each -> chart.curve(each.name(), pen(each), Curves.offsetsCm(each.result()), curve.apply(each)));
        return chart;
    }

    private void addFrequencies(Page page) {
        page.heading("Against frequency, at the centre");
        if (!cancellers.isEmpty()) {
            Function<Evaluation, ScanPoint> centre = each -> each.result().centre();
            Function<Evaluation, double[]> worse = centre.andThen(point -> Curves.worseDb(point, point.separation()));
            Scale scale = Curves.separationScale(values(worse));
            page.chart(overlay("Separation, worse ear", scale, worse));
            addChanges(page);
        }
        Map<Evaluation, Envelope.Curve> gains = new LinkedHashMap<>();
        all.forEach(each -> gains.put(each, new Envelope.Curve(each.filter().matrix())));
        DoubleStream db = gains.values().stream().flatMapToDouble(gain -> Arrays.stream(gain.db()));
        Chart chart = new Chart("Gain", Scale.frequency(), Scale.levels("Gain (dB)", db, 40));
        gains.forEach((each, gain) -> chart.curve(each.name(), pen(each), gain.hz(), gain.db()));
        page.chart(chart);
    }

    private void addChanges(Page page) {
        DoubleStream db = Arrays.stream(Ear.values()).flatMapToDouble(ear -> values(each -> change(each, ear)));
        Scale scale = Scale.levels("Change (dB)", db, 50);
        page.charts(Curves.forEars(ear ->
                overlay(Curves.name(ear) + "'s own input against plain stereo", scale, each -> change(each, ear))));
    }

    private static double[] change(Evaluation each, Ear ear) {
        ScanPoint centre = each.result().centre();
        double[] plain = FrequencySection.plainStereo(centre, ear);
        return Curves.overGrid(
                centre, k -> Decibels.ofPower(centre.throughFilter().power(ear.index(), ear, k)) - plain[k]);
    }

    private Chart overlay(String title, Scale scale, Function<Evaluation, double[]> curve) {
        Chart chart = new Chart(title, Scale.frequency(), scale);
        cancellers.forEach(each -> chart.curve(each.name(), pen(each), Band.gridHz(), curve.apply(each)));
        return chart;
    }

    private DoubleStream values(Function<Evaluation, double[]> curve) {
        return Curves.all(cancellers.stream().map(curve).toList());
    }

    private Pen pen(Evaluation each) {
        return Pen.nth(all.indexOf(each), all.size());
    }
}
