package xtcal.validate.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import xtcal.measure.internal.Text;
import xtcal.validate.Result;
import xtcal.validate.Source;
import xtcal.validate.internal.Wording;
import xtcal.validate.report.internal.Page;
import xtcal.validate.spans.Recommendation;
import xtcal.validate.spans.Span;
import xtcal.validate.spans.SpanStudy;
import xtcal.validate.spans.internal.SpanWords;

/** The report on a span study: one HTML file that needs no script, no network and no installed font. Immutable. */
public final class SpanReport {
    /** Bai and Lee's three: the stereo dipole, the standard pair and their own choice. */
    private static final List<Double> USUAL_DEG = List.of(10.0, 60.0, 120.0);

    /** The best span is not shown beside a usual one that is this near. */
    private static final double ALIKE_DEG = 5;

    private static final int MOST_UNCHOSEN = 4;

    private final SpanStudy study;
    private final List<Double> chosenDeg;
    private final String version;

    private SpanReport(SpanStudy study, List<Double> chosenDeg, String version) {
        this.study = study;
        this.chosenDeg = chosenDeg;
        this.version = version;
    }

    /** Shows every run in detail. Of a model with more than four spans, it shows the best one and the usual three. */
    public static SpanReport of(SpanStudy study) {
        return new SpanReport(study, List.of(), "");
    }

    /** Shows in detail the spans nearest to these. */
    public SpanReport withDetailsAt(List<Double> spansDeg) {
        return new SpanReport(study, List.copyOf(spansDeg), version);
    }

    /** The program's name and version. */
    public SpanReport withVersion(String version) {
        return new SpanReport(study, chosenDeg, version);
    }

    /** Writes the report, in place of any file of that name. */
    public void write(Path file) {
        Page page = new Page("Span study", version);

        addOrigin(page);
        boolean hasTrends = study.spans().stream().map(Span::spanDeg).distinct().count() > 1;
        if (hasTrends) {
            SpanTrends.add(page, study);
        } else {
            SpanTables.add(page, study);
        }
        if (study.isMeasured()) {
            SpanTables.addDifferences(page, study);
        }
        SpanMaps.add(page, study);
        SpanDetails.add(page, study, chosen());
        if (hasTrends) {
            SpanTables.add(page, study);
        }
        page.heading("Settings");
        page.facts(study.facts());
        addRecommendation(page);
        page.write(file);
    }

    private List<Span> chosen() {
        List<Span> all = study.ascending();
        if (chosenDeg.isEmpty() && (study.isMeasured() || all.size() <= MOST_UNCHOSEN)) {
            return all;
        }
        List<Double> wanted = new ArrayList<>(chosenDeg.isEmpty() ? USUAL_DEG : chosenDeg);
        if (chosenDeg.isEmpty()) {
            Optional<Double> best = study.recommendation().best().map(Span::spanDeg);
            best.filter(deg -> USUAL_DEG.stream().allMatch(usual -> Math.abs(usual - deg) > ALIKE_DEG))
                    .ifPresent(wanted::add);
        }
        List<Double> degrees = all.stream().map(Span::spanDeg).toList();
        wanted.replaceAll(deg -> Collections.min(degrees, Comparator.comparingDouble(each -> Math.abs(each - deg))));
        return all.stream().filter(span -> wanted.contains(span.spanDeg())).toList();
    }

    private void addOrigin(Page page) {
        Recommendation advice = study.recommendation();
        String reason =
                advice.range().isEmpty() ? advice.reason() : "Recommended, for the reason at the end of this report.";
        addBanner(page, advice, reason + " " + SpanWords.origin(study));
        if (!study.obstacles().isEmpty()) {
            Stream<String> sentences = study.obstacles().stream().map(text -> Text.capitalised(text) + ".");
            page.banner(Page.Tone.BAD, "NOT COMPARABLE", sentences.collect(Collectors.joining(" ")));
        }
        List<Result> results = study.spans().stream().map(Span::result).toList();
        VerdictSection.addCautions(
                page,
                results.stream().anyMatch(Result::isSimulated),
                results.stream().flatMap(each -> each.findings().stream()).toList());
        if (results.stream().anyMatch(each -> each.source() == Source.PREDICTED)) {
            VerdictSection.addPredicted(page);
        }
        for (String text : study.warnings()) {
            String sentence = (text.startsWith(study.headName()) ? text : Text.capitalised(text)) + ".";
            page.banner(Page.Tone.CAUTION, "WARNING", sentence);
        }
    }

    private static void addBanner(Page page, Recommendation advice, String text) {
        String headline = advice.range().isEmpty() ? "NO RECOMMENDATION" : SpanWords.range(advice.range());
        page.banner(advice.range().isEmpty() ? Page.Tone.PLAIN : Page.Tone.GOOD, headline, text);
    }

    private void addRecommendation(Page page) {
        Recommendation advice = study.recommendation();
        page.heading("Recommended span, " + (study.isMeasured() ? "from the runs" : "as predicted"));
        addBanner(page, advice, advice.reason());
        Wording.legend(List.of(List.of(advice.reason()))).forEach(page::note);
        page.note(
                "The rule: " + Recommendation.RULE
                        + " The relative sweet spot does not count, since it is widest where there is least separation to lose.");
        page.note(
                "The rule considers sideways movement only. In Bai and Lee's listening test, 120° localised better than 10° but not"
                        + " significantly better than 60°, and some listeners heard a gap in front (2006, doi:10.1121/1.2257986).");
    }
}
