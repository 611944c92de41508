package xtcal.validate.report;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import xtcal.design.Design;
import xtcal.design.DesignSettings;
import xtcal.design.time.ResidualMap;
import xtcal.measure.BadInputException;
import xtcal.measure.Plant;
import xtcal.validate.report.internal.Chart;
import xtcal.validate.report.internal.HeatMap;
import xtcal.validate.report.internal.Page;
import xtcal.validate.report.internal.Pen;
import xtcal.validate.report.internal.Scale;
import xtcal.validate.report.internal.Strokes;

/** A direct design's residual error over length and delay. */
final class ResidualSection {
    /** Differences under this are rounding, and would waste the colours. */
    private static final double FLOOR_DB = -70;

    private ResidualSection() {}

    static void add(Page page, Plant plant, DesignSettings settings, Design design) {
        page.heading("Residual over length and delay");
        ResidualMap map;
        try {
            map = ResidualMap.of(plant, settings);
        } catch (BadInputException e) {
            page.text("There is no map: " + e.getMessage() + ".");
            return;
        }
        List<Integer> taps = map.taps();
        List<Integer> delays = map.delaysSamples();
        HeatMap.Cell[][] cells = new HeatMap.Cell[delays.size()][taps.size()];
        DoubleSummaryStatistics residuals = new DoubleSummaryStatistics();
        for (int d = 0; d < delays.size(); d++) {
            for (int t = 0; t < taps.size(); t++) {
                OptionalDouble db = map.residualDb(taps.get(t), delays.get(d));
                cells[d][t] = new HeatMap.Cell(db.orElse(Double.NaN), false);
                db.stream().filter(Double::isFinite).forEach(residuals);
            }
        }
        double lowDb = Math.floor(Math.max(residuals.getMin(), FLOOR_DB));
        double stepDb = Math.max(1, Math.ceil((residuals.getMax() - lowDb) / 10));
        Scale colours = Scale.linear("Residual (dB)", lowDb, lowDb + 10 * stepDb);
        Scale across = steps("Taps", taps);
        Scale up = steps("Delay (samples)", delays);
        Chart chart = new Chart("Error at the ears, against the target", across, up).height(400);
        chart.over(new HeatMap(across.tickValues(), up.tickValues(), cells, colours));
        String name = "Suggested: " + map.suggestedTaps() + " taps, delay " + map.suggestedDelaySamples();
        page.chart(new Strokes()
                .point(taps.indexOf(map.suggestedTaps()), delays.indexOf(map.suggestedDelaySamples()))
                .draw(chart, name, Pen.ORANGE.with(Pen.Style.RINGS)));
        page.note("This design has " + design.filter().taps() + " taps and a delay of " + design.delaySamples()
                + " samples. The suggestion is the shortest filter that comes close to the map's best, and is never"
                + " shorter than the plant. Blank cells have a delay beyond the filter.");
    }

    /** Of many values, only every second one is labelled. */
    private static Scale steps(String label, List<Integer> values) {
        IntFunction<String> name = i -> values.size() > 18 && i % 2 == 1 ? "" : String.valueOf(values.get(i));
        return Scale.steps(
                label, IntStream.range(0, values.size()).mapToObj(name).toList());
    }
}
