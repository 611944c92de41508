package xtcal.validate.spans;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import xtcal.design.Design;
import xtcal.design.DesignSettings;
import xtcal.design.internal.DesignResult;
import xtcal.design.internal.DesignWarning;
import xtcal.measure.internal.Text;
import xtcal.measure.rig.StopSignal;
import xtcal.validate.internal.Wording;
import xtcal.validate.spans.internal.SpanWords;

/** The study of a head model. */
final class Prediction {
    private Prediction() {}

    static SpanStudy of(StudySettings settings, StopSignal stop, DoubleConsumer progress) {
        settings.requireConsistent();
        StudyDesign designing = settings.designing();
        List<ModelRig> rigs = settings.rigs();
        Steps steps = new Steps(rigs.size() * (designing.isEqualPower() ? 3 : 2), stop, progress);
        DesignSettings design = designing.powerDb().isPresent()
                ? designing.settings().withMaxGainDb(EqualPower.HIGHEST_GAIN_DB)
                : designing.settings();
        List<Design> strongest = steps.each(rigs.size(), i -> rigs.get(i).design(design, designing.plantOffsetsCm()));
        OptionalDouble powerDb = designing.isEqualPower() && designing.powerDb().isEmpty()
                ? strongest.stream()
                        .map(Design::filter)
                        .mapToDouble(EqualPower::powerDb)
                        .min()
                : designing.powerDb();
        IntFunction<Design> atEqualPower = i -> EqualPower.search(strongest.get(i), powerDb.orElseThrow(), gainDb -> {
            stop.check();
            return rigs.get(i).design(design.withMaxGainDb(gainDb), designing.plantOffsetsCm());
        });
        List<Design> designs = powerDb.isEmpty() ? strongest : steps.each(rigs.size(), atEqualPower);
        List<Span> spans = steps.each(
                rigs.size(), i -> rigs.get(i).scan(designs.get(i), settings.offsetsCm(), settings.criteria(), stop));

        List<String> warnings = new ArrayList<>(settings.head().warnings());
        warnings.addAll(designWarnings(spans, designs));
        powerDb.ifPresent(db -> missedPower(spans, db).ifPresent(warnings::add));
        return new SpanStudy(
                spans, settings.head().name(), powerDb, facts(settings, spans, powerDb), warnings, List.of());
    }

    private static Optional<String> missedPower(List<Span> spans, double powerDb) {
        List<Span> missed = SpanWords.missing(spans, powerDb);
        if (missed.isEmpty()) {
            return Optional.empty();
        }
        Span farthest = Collections.max(missed, Comparator.comparingDouble(span -> Math.abs(span.powerDb() - powerDb)));
        return Optional.of("no regularisation gives a filter power of " + Wording.db(powerDb) + " at "
                + SpanWords.list(missed) + ", so the powers are not equal; the nearest at "
                + SpanWords.degrees(farthest.spanDeg()) + " is " + Wording.db(farthest.powerDb())
                + ", so ask for that");
    }

    /** Each kind of warning once, with the figures of the span that has it worst. */
    static List<String> designWarnings(List<Span> spans, List<Design> designs) {
        Map<DesignWarning.Kind, Map<Span, DesignWarning>> byKind = new LinkedHashMap<>();
        for (int i = 0; i < spans.size(); i++) {
            for (DesignWarning warning : ((DesignResult) designs.get(i)).cautions()) {
                byKind.computeIfAbsent(warning.kind(), kind -> new LinkedHashMap<>())
                        .put(spans.get(i), warning);
            }
        }
        List<String> warnings = new ArrayList<>();
        for (Map<Span, DesignWarning> found : byKind.values()) {
            Map.Entry<Span, DesignWarning> worst = Collections.max(
                    found.entrySet(), Map.Entry.comparingByValue(Comparator.comparingDouble(DesignWarning::size)));
            List<Span> others = new ArrayList<>(found.keySet());
            others.remove(worst.getKey());
            warnings.add("in the model at " + SpanWords.degrees(worst.getKey().spanDeg()) + ", "
                    + worst.getValue().words()
                    + (others.isEmpty() ? "" : " (also at " + SpanWords.list(others) + ")"));
        }
        return warnings;
    }

    private static Map<String, String> facts(StudySettings settings, List<Span> spans, OptionalDouble powerDb) {
        Span first = spans.get(0);
        List<Double> offsets = settings.offsetsCm();
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("head", settings.head().name());
        facts.put("distance", Text.plain(first.geometry().distanceM()) + " m");
        facts.put("speed of sound", Text.plain(first.geometry().speedOfSoundMS()) + " m/s");
        facts.put("sample rate", first.filter().sampleRateHz() + " Hz");
        String range = Text.offset(offsets.get(0)) + " to " + Text.offset(offsets.get(offsets.size() - 1));
        facts.put("offsets", offsets.size() + ", from " + range);
        facts.putAll(settings.designing().words());
        Stream<String> taps =
                spans.stream().map(span -> Integer.toString(span.filter().taps()));
        facts.putIfAbsent("number of taps", taps.distinct().collect(Collectors.joining(" or ")));
        powerDb.ifPresent(db -> facts.put("equal filter power", Text.fixed(db, 2) + " dB"));
        return facts;
    }
}
