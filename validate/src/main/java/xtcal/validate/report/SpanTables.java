package xtcal.validate.report;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import xtcal.measure.Band;
import xtcal.measure.internal.Text;
import xtcal.validate.internal.Wording;
import xtcal.validate.report.internal.Page;
import xtcal.validate.spans.Span;
import xtcal.validate.spans.SpanStudy;
import xtcal.validate.spans.internal.Ringing;
import xtcal.validate.spans.internal.SpanWords;

/** The numbers behind a span study's charts. */
final class SpanTables {
    private SpanTables() {}

    static void addDifferences(Page page, SpanStudy study) {
        page.heading("How far the runs differ from the model");
        List<List<String>> rows =
                SpanWords.differenceRows(study, study.criteria().bands());
        page.table(rows);
        page.note(
                "Run minus model, in the worse ear's band average and the sweet spots' widths. The model has the run's geometry, design settings and offsets,"
                        + " but no noise, no room and its own head. Expect the largest differences near the centre, where cancellation is deepest, and so in the relative sweet spot.");
        Wording.legend(rows).forEach(page::note);
    }

    static void add(Page page, SpanStudy study) {
        page.heading("Figures at each span");
        List<List<String>> all = new ArrayList<>();
        Band main = study.spans().get(0).result().mainBand();
        for (Band band : study.criteria().bands()) {
            // A long study's other bands are in its charts and files.
            if (band.equals(main) || study.spans().size() <= SpanAxis.MOST_ROWS) {
                List<List<String>> rows = SpanWords.bandRows(study, band);
                page.subheading(band.toString());
                page.table(rows);
                all.addAll(rows);
            }
        }
        page.note(
                "Separation at offset 0. Narrow nulls raise the average of the dB values, but not the ratio of the energies. "
                        + Wording.thresholds(study.criteria()) + " spans.csv has every band and filter.");
        Wording.legend(all).forEach(page::note);
        if (study.spans().size() <= SpanAxis.MOST_ROWS) {
            page.subheading("Filters");
            page.table(filterRows(study));
        }
    }

    private static List<List<String>> filterRows(SpanStudy study) {
        Function<OptionalDouble, Object> beta =
                value -> value.isPresent() ? Text.plain(value.getAsDouble()) : "not known as one number";
        return SpanWords.runsAndModels(study, run -> "run")
                .column("Taps", span -> span.filter().taps())
                .column("Regularisation β", beta.compose(Span::beta))
                .column("Gain", span -> Wording.db(span.gainDb()))
                .column("Power", span -> Wording.db(span.powerDb()))
                .column("First ringing frequency", SpanTables::firstRinging)
                .rows();
    }

    private static String firstRinging(Span span) {
        return Text.fixed(Ringing.hz(1, span.spanDeg(), span.geometry().speedOfSoundMS()) / 1000, 2) + " kHz";
    }
}
