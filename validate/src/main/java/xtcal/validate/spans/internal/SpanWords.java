package xtcal.validate.spans.internal;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import xtcal.measure.Band;
import xtcal.measure.internal.Text;
import xtcal.validate.BandFigures;
import xtcal.validate.SweetSpot;
import xtcal.validate.internal.TextTable;
import xtcal.validate.internal.Wording;
import xtcal.validate.spans.Recommendation;
import xtcal.validate.spans.Span;
import xtcal.validate.spans.SpanStudy;

/** A study's words and tables, so that the terminal and the report say the same. */
public final class SpanWords {
    private static final double EQUAL_POWER_DB = 0.1;
    private static final int MOST_LISTED = 6;
    private static final int LINE_LENGTH = 110;

    private SpanWords() {}

    public static BandFigures figures(Span span, Band band) {
        return span.result().figures(band).orElseThrow();
    }

    public static String degrees(double spanDeg) {
        return Text.plain(spanDeg) + "°";
    }

    /** Such as "10°, 60°", or for many "12 spans from 5° to 60°". */
    public static String list(List<Span> spans) {
        return spans.size() <= MOST_LISTED
                ? spans.stream().map(span -> degrees(span.spanDeg())).collect(Collectors.joining(", "))
                : spans.size() + " spans from " + range(spans);
    }

    /** Such as "110° to 140°". */
    public static String range(List<Span> spans) {
        DoubleSummaryStatistics all = spans.stream().mapToDouble(Span::spanDeg).summaryStatistics();
        return degrees(all.getMin()) + (all.getMax() > all.getMin() ? " to " + degrees(all.getMax()) : "");
    }

    /** Such as "60°", and where a study has that span more than once, "60° #2" for the second given. */
    public static String label(SpanStudy study, Span span) {
        List<Span> alike = study.spans().stream()
                .filter(other -> degrees(other.spanDeg()).equals(degrees(span.spanDeg())))
                .toList();
        return degrees(span.spanDeg()) + (alike.size() > 1 ? " #" + (alike.indexOf(span) + 1) : "");
    }

    /** Where the figures come from, as one sentence. */
    public static String origin(SpanStudy study) {
        if (!study.isMeasured()) {
            return "Predicted on a model (" + study.headName() + ") at "
                    + study.facts().get("distance") + " for " + list(study.ascending()) + ", with " + equality(study)
                    + ".";
        }
        String origins = study.spans().stream()
                .map(Span::result)
                .map(result -> Wording.origin(result.source(), result.isSimulated()))
                .distinct()
                .collect(Collectors.joining(" or "));
        return Text.count(study.spans().size(), "run") + " (" + list(study.ascending()) + "), " + origins
                + ", beside the prediction of a model (" + study.headName() + ").";
    }

    /** The spans whose filters cannot be said to have this power. */
    public static List<Span> missing(List<Span> spans, double powerDb) {
        return spans.stream()
                .filter(span -> Math.abs(span.powerDb() - powerDb) > EQUAL_POWER_DB)
                .toList();
    }

    private static String equality(SpanStudy study) {
        if (study.equalPowerDb().isPresent()) {
            double powerDb = study.equalPowerDb().getAsDouble();
            boolean isEqual = missing(study.spans(), powerDb).isEmpty();
            return (isEqual ? "an equal filter power of " : "unequal filter powers, aimed at ") + Wording.db(powerDb);
        }
        String limit = study.facts().get("gain limit");
        return limit == null ? "an equal β" : "an equal gain limit of " + limit;
    }

    /** One band's figures at each span. The centre is that of the ear which the sweet spots follow. */
    public static List<List<String>> bandRows(SpanStudy study, Band band) {
        Function<Span, BandFigures> in = span -> figures(span, band);
        return runsAndModels(study, run -> Text.word(run.result().source()))
                .column("Without filter", in.andThen(each -> Wording.db(each.naturalCentreDb())))
                .column("Centre, energy", in.andThen(Wording::centreEnergy))
                .column("Centre, average", in.andThen(SpanWords::centre))
                .column(
                        "Relative sweet spot",
                        span -> width(span, in.apply(span).relative()))
                .column(
                        "Absolute sweet spot",
                        span -> width(span, in.apply(span).absolute()))
                .rows();
    }

    /** Starts a table with a row for each span, from the narrowest. A run is marked by a word, and followed by its model. */
    public static TextTable<Span> runsAndModels(SpanStudy study, Function<Span, String> runWord) {
        Map<Span, String> names = new LinkedHashMap<>();
        for (Span span : study.ascending()) {
            names.put(span, label(study, span) + (study.isMeasured() ? " " + runWord.apply(span) : ""));
            span.model().ifPresent(model -> names.put(model, label(study, span) + " model"));
        }
        return new TextTable<>(List.copyOf(names.keySet())).column("Span", span -> names.getOrDefault(span, ""));
    }

    /** The figure that a relative sweet spot starts from. */
    public static String centre(BandFigures figures) {
        return Wording.db(figures.relative().centreDb(), figures.isCentreNoiseLimited());
    }

    private static String width(Span span, SweetSpot spot) {
        return span.result().points().size() == 1 ? "not scanned" : Wording.width(spot);
    }

    /** Each run minus its model, in these bands. */
    public static List<List<String>> differenceRows(SpanStudy study, List<Band> bands) {
        List<List<String>> rows = new ArrayList<>(List.of(
                List.of("Span", "Band", "Centre", "Relative width", "Absolute width", "RMS over offsets", "Largest")));
        for (Span span : study.ascending()) {
            for (Band band : bands) {
                Difference difference = Difference.of(span, band);
                BandFigures run = figures(span, band);
                BandFigures model = figures(span.model().orElseThrow(), band);
                String sign = difference.centreDb() >= 0.05 ? "+" : "";
                rows.add(List.of(
                        label(study, span),
                        band.toString(),
                        sign + Wording.db(difference.centreDb(), run.isCentreNoiseLimited()),
                        centimetres(difference.relativeCm(), span, run.relative(), model.relative()),
                        centimetres(difference.absoluteCm(), span, run.absolute(), model.absolute()),
                        Wording.db(difference.rmsDb()),
                        Text.signed(difference.largestDb(), 1) + " dB at " + Text.offset(difference.largestAtCm())));
            }
        }
        return rows;
    }

    /** A difference of widths, with the marks of both as {@link Wording#legend} explains them. */
    private static String centimetres(OptionalDouble cm, Span run, SweetSpot found, SweetSpot expected) {
        if (run.result().points().size() == 1 || cm.isEmpty()) {
            return run.result().points().size() == 1 ? "not scanned" : "past the scan";
        }
        String coarse = found.isCoarse() || expected.isCoarse() ? "~ " : "";
        return coarse + Text.signed(cm.getAsDouble(), 1) + " cm" + (found.isNoiseLimited() ? "*" : "");
    }

    public static String summary(SpanStudy study) {
        Band band = study.spans().get(0).result().mainBand();
        List<List<String>> rows = bandRows(study, band);
        List<String> lines = new ArrayList<>(List.of(origin(study), "", band + ":"));
        lines.addAll(Wording.aligned(rows));
        lines.add(Wording.thresholds(study.criteria()));
        if (study.isMeasured()) {
            lines.addAll(List.of("", "Run minus model:"));
            lines.addAll(Wording.aligned(differenceRows(study, List.of(band))));
        }
        lines.add("");
        study.obstacles().forEach(obstacle -> lines.add("NOT COMPARABLE: " + obstacle));
        Recommendation advice = study.recommendation();
        String headline =
                advice.range().isEmpty() ? "No recommendation. " : "Recommended: " + range(advice.range()) + ". ";
        lines.add((headline + advice.reason())
                .replaceAll("(.{1," + LINE_LENGTH + "})(?: (?!%|cm|dB|k?Hz)|$)", "$1\n")
                .strip());
        lines.addAll(Wording.legend(Stream.concat(rows.stream(), Stream.of(List.of(advice.reason())))
                .toList()));
        return String.join("\n", lines);
    }
}
