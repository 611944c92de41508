package xtcal.validate.spans;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import xtcal.measure.Band;
import xtcal.measure.internal.Samples;
import xtcal.validate.BandFigures;
import xtcal.validate.SweetSpot;
import xtcal.validate.internal.Wording;
import xtcal.validate.spans.internal.SpanWords;

/**
 * The range of spans to choose from. Bai and Lee read theirs off where the absolute sweet spots of several bands are
 * wide together; {@link #RULE} makes that a number. The relative sweet spot does not count, since it is widest where there
 * is least separation to lose.
 */
public final class Recommendation {
    /** The rule, in words. */
    public static final String RULE =
            "A span's score is its absolute sweet spot as a share of the study's widest, in the band where that share is least."
                    + " The range is the unbroken run of spans around the best that reach 90 % of its score. A band in which no span has a sweet spot is left out.";

    private static final double NEAR_BEST = 0.9;

    private final List<Span> range;
    private final @Nullable Span best;
    private final String reason;

    private Recommendation(List<Span> range, @Nullable Span best, String reason) {
        this.range = range;
        this.best = best;
        this.reason = reason;
    }

    static Recommendation of(SpanStudy study) {
        List<Span> spans = study.ascending();
        if (!study.obstacles().isEmpty()) {
            return none("The runs are not comparable.");
        }
        if (spans.size() == 1) {
            return none("One span leaves nothing to choose from.");
        }
        if (spans.stream().anyMatch(span -> span.result().points().size() == 1)) {
            return none("Sweet spots need more offsets than the centre.");
        }
        double[] scores = scores(spans);
        int best = Samples.indexOfMax(scores, 0, scores.length);
        if (scores[best] == 0) {
            return none(
                    "No span has an absolute sweet spot in the bands that count; allow more gain, or lower the threshold.");
        }
        Predicate<Span> isBeyondScan = span -> span.result().figures().stream()
                .allMatch(band -> band.absolute().isLowerBound());
        if (spans.stream().filter(isBeyondScan).count() > 1) {
            return none(
                    "At several spans every absolute sweet spot reaches past the scan, so they cannot be ranked; scan farther.");
        }
        int from = best;
        int to = best + 1;
        while (from > 0 && scores[from - 1] >= NEAR_BEST * scores[best]) {
            from--;
        }
        while (to < scores.length && scores[to] >= NEAR_BEST * scores[best]) {
            to++;
        }
        List<Span> range = spans.subList(from, to);
        double least = Arrays.stream(scores, from, to).min().orElseThrow();
        return new Recommendation(
                range, spans.get(best), reason(spans, range, spans.get(best), least) + caveats(spans, range));
    }

    private static Recommendation none(String reason) {
        return new Recommendation(List.of(), null, reason);
    }

    /** Each span's score, from 0 to 1. */
    private static double[] scores(List<Span> spans) {
        return spans.stream()
                .mapToDouble(span -> IntStream.range(0, span.result().figures().size())
                        .filter(band -> widestCm(spans, band) > 0)
                        .mapToDouble(band -> widthCm(span, band) / widestCm(spans, band))
                        .min()
                        .orElse(0))
                .toArray();
    }

    private static double widestCm(List<Span> spans, int band) {
        return spans.stream().mapToDouble(span -> widthCm(span, band)).max().orElseThrow();
    }

    private static double widthCm(Span span, int band) {
        return span.result().figures().get(band).absolute().widthCm();
    }

    private static String reason(List<Span> spans, List<Span> range, Span best, double leastScore) {
        Band band = best.result().mainBand();
        ToDoubleFunction<Span> relativeCm =
                span -> SpanWords.figures(span, band).relative().widthCm();
        Span tolerant = Collections.max(spans, Comparator.comparingDouble(relativeCm));
        return "There the absolute sweet spot is at least " + (int) Math.floor(100 * leastScore + 1e-9)
                + " % of the study's widest in each band"
                + (range.size() > 1 ? ", and " + SpanWords.degrees(best.spanDeg()) + " scores best" : "")
                + ". From " + band + ", " + SpanWords.degrees(best.spanDeg()) + " has " + spots(best, band) + "."
                + (range.contains(tolerant)
                        ? ""
                        : " The relative sweet spot favours " + SpanWords.degrees(tolerant.spanDeg()) + ", which has "
                                + spots(tolerant, band) + ".");
    }

    private static String spots(Span span, Band band) {
        BandFigures figures = SpanWords.figures(span, band);
        return (figures.absolute().isEmpty()
                        ? "no absolute sweet spot"
                        : "an absolute sweet spot of " + Wording.width(figures.absolute()))
                + " and a relative one of " + Wording.width(figures.relative()) + ", with "
                + SpanWords.centre(figures) + " at the centre";
    }

    private static String caveats(List<Span> spans, List<Span> range) {
        Span widest = spans.get(spans.size() - 1);
        List<SweetSpot> spots = spans.stream()
                .flatMap(span -> span.result().figures().stream())
                .map(BandFigures::absolute)
                .toList();
        return (range.contains(spans.get(0)) ? " Nothing narrower was studied." : "")
                + (range.contains(widest) && widest.spanDeg() < 180 ? " Nothing wider was studied." : "")
                + (spots.stream().anyMatch(SweetSpot::isLowerBound)
                        ? " Some absolute sweet spots reach past the scan, so a wider scan may change the range."
                        : "")
                + (spots.stream().anyMatch(SweetSpot::isNoiseLimited)
                        ? " Noise limits some absolute sweet spots, so a quieter measurement may change the range."
                        : "");
    }

    /** The recommended spans, from the narrowest; empty if none can be recommended. */
    public List<Span> range() {
        return range;
    }

    /** The span with the best score, which is the narrowest of equals. */
    public Optional<Span> best() {
        return Optional.ofNullable(best);
    }

    /** Why this range, or why none, in whole sentences. */
    public String reason() {
        return reason;
    }
}
