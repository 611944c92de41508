package xtcal.validate.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import xtcal.design.Filter;
import xtcal.design.Metric;
import xtcal.design.Metrics;
import xtcal.measure.Ear;
import xtcal.measure.Plant;
import xtcal.measure.internal.Decibels;
import xtcal.measure.internal.Text;
import xtcal.validate.internal.BandGrid;
import xtcal.validate.report.internal.Chart;
import xtcal.validate.report.internal.Page;
import xtcal.validate.report.internal.Pen;
import xtcal.validate.report.internal.Scale;

/** Choueiri's eight metric spectra and the plant's condition number. */
final class MetricSection {
    private static final List<String> NAMES = List.of("Far-side image", "Centre image", "Same-side image", "Envelope");

    /** Both lists are in the order of {@link #NAMES}. */
    private static final List<Metric> AT_EARS = List.of(Metric.EAR_CROSS, Metric.EAR_CENTRE, Metric.EAR_SIDE);

    private static final List<Metric> AT_LOUDSPEAKERS =
            List.of(Metric.LOUDSPEAKER_CROSS, Metric.LOUDSPEAKER_CENTRE, Metric.LOUDSPEAKER_SIDE, Metric.ENVELOPE);

    private MetricSection() {}

    /** A filter whose inputs are not a left and a right one gets only the condition number. */
    static void add(Page page, Plant plant, Filter filter) {
        page.heading("Metric spectra, predicted");
        double[] hz = BandGrid.validHz(plant.sampleRateHz());
        List<Chart> charts = new ArrayList<>();
        if (filter.inputs() == 2) {
            page.text("Plant times filter at the centre, in the eight spectra by which Choueiri judges a canceller. A"
                    + " side image goes to one input; a centre image goes half to each.");
            Metrics metrics = Metrics.of(plant, filter, hz);
            charts.addAll(sides(metrics, "ear", AT_EARS));
            charts.addAll(sides(metrics, "loudspeaker", AT_LOUDSPEAKERS));
            charts.add(cancellation(metrics));
        }
        double[] db = Arrays.stream(Metrics.conditionNumber(plant, hz))
                .map(Decibels::ofAmplitude)
                .toArray();
        Scale scale = Scale.covering(
                "Condition number (dB)", 0, Arrays.stream(db).max().orElse(0));
        charts.add(new Chart("The plant's condition number", Scale.frequency(), scale).curve("", Pen.BLACK, hz, db));
        page.charts(charts);
        page.note(
                "Where the condition number is high, cancelling takes much gain, and a small movement of the head reduces the separation.");
    }

    private static List<Chart> sides(Metrics metrics, String place, List<Metric> shown) {
        DoubleStream db = shown.stream()
                .flatMapToDouble(metric -> Curves.all(Curves.forEars(ear -> metrics.levelsDb(metric, ear))));
        Scale scale = Scale.levels("Level (dB)", db, shown.contains(Metric.ENVELOPE) ? 40 : 80);
        return Curves.forEars(side -> {
            Chart chart = new Chart("At the " + Text.word(side) + " " + place, Scale.frequency(), scale);
            List<Pen> pens = List.of(Pen.GREEN, Pen.GREY, Curves.pen(side), Pen.BLACK.with(Pen.Style.DOTTED));
            for (int i = 0; i < shown.size(); i++) {
                chart.curve(NAMES.get(i), pens.get(i), metrics.frequenciesHz(), metrics.levelsDb(shown.get(i), side));
            }
            return chart;
        });
    }

    private static Chart cancellation(Metrics metrics) {
        List<double[]> ears = Curves.forEars(ear -> metrics.levelsDb(Metric.CANCELLATION, ear));
        Chart chart = new Chart("Cancellation", Scale.frequency(), Curves.separationScale(Curves.all(ears)));
        for (Ear ear : Ear.values()) {
            chart.curve(Curves.name(ear), Curves.pen(ear), metrics.frequenciesHz(), ears.get(ear.index()));
        }
        return chart;
    }
}
