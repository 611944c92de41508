package xtcal.validate.internal.diagnosis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import xtcal.measure.Band;
import xtcal.measure.internal.Text;
import xtcal.validate.BandFigures;
import xtcal.validate.Interval;
import xtcal.validate.Result;
import xtcal.validate.SweetSpot;
import xtcal.validate.SweetSpotRule;
import xtcal.validate.Uncertainty;
import xtcal.validate.internal.Wording;

/** The figures of two results side by side. One has changed if its two 95 % intervals do not meet. */
public final class FigureChanges {
    private record Figure(String name, String text, double value, String unit, Optional<Interval> interval) {}

    private FigureChanges() {}

    /** A table with its heading, over the bands in which both results have a separation. */
    public static List<List<String>> of(Result before, Result after) {
        List<List<String>> rows = new ArrayList<>(List.of(List.of("band", "figure", "baseline", "now", "change", "")));
        for (Band band : before.bands()) {
            if (before.figures(band).isPresent() && after.figures(band).isPresent()) {
                List<Figure> later = figures(after, band);
                for (Figure then : figures(before, band)) {
                    later.stream()
                            .filter(now -> now.name().equals(then.name()))
                            .forEach(now -> rows.add(row(band, then, now)));
                }
            }
        }
        return rows;
    }

    private static List<String> row(Band band, Figure then, Figure now) {
        Optional<Boolean> isAlike = then.interval().flatMap(a -> now.interval().map(a::overlaps));
        String change = isAlike.isEmpty() ? "" : Text.signed(now.value() - then.value(), 1) + " " + now.unit();
        String remark = isAlike.map(alike -> alike ? "within the uncertainty" : "CHANGED")
                .orElse("");
        return List.of(band.toString(), then.name(), then.text(), now.text(), change, remark);
    }

    private static List<Figure> figures(Result result, Band band) {
        BandFigures figures = result.figures(band).orElseThrow();
        Uncertainty intervals = result.uncertainty(band).orElseThrow();
        List<Figure> all = new ArrayList<>();
        all.add(new Figure(
                "centre", Wording.centre(figures), figures.centreDb(), "dB", Optional.of(intervals.centreDb())));
        if (result.points().size() > 1) {
            SweetSpot absolute = figures.absolute();
            all.add(width("absolute width", absolute, intervals.absoluteWidthCm()));
            all.add(width("relative width", figures.relative(), intervals.relativeWidthCm()));
            if (result.criteria().rule() == SweetSpotRule.WORSE_EAR) {
                double middleCm = (absolute.left().offsetCm() + absolute.right().offsetCm()) / 2;
                Optional<Interval> middle = intervals.middleCm();
                String text = middle.isEmpty() ? "unknown" : Text.signed(middleCm, 1) + " cm";
                all.add(new Figure("sweet spot's middle", text, middleCm, "cm", middle));
            }
            double bestCm = DiagnosedRun.bestPoint(result, band).offsetCm();
            all.add(new Figure("best offset", Text.offset(bestCm), bestCm, "cm", Optional.empty()));
        }
        return all;
    }

    private static Figure width(String name, SweetSpot spot, Interval interval) {
        return new Figure(name, Wording.width(spot), spot.widthCm(), "cm", Optional.of(interval));
    }
}
