package xtcal.validate.spans;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import xtcal.design.Design;
import xtcal.measure.Band;
import xtcal.measure.head.Head;
import xtcal.measure.internal.Text;
import xtcal.measure.quality.Finding;
import xtcal.measure.rig.StopSignal;
import xtcal.validate.Criteria;
import xtcal.validate.Result;
import xtcal.validate.ScanPoint;

/** The study of measured runs, each with the model's prediction for it. */
final class Verification {
    private Verification() {}

    static SpanStudy of(
            List<MeasuredSpan> runs, Head head, Criteria criteria, StopSignal stop, DoubleConsumer progress) {
        SpanStudy.requireRunCount(runs.size());
        Steps steps = new Steps(2 * runs.size(), stop, progress);
        List<ModelRig> rigs = runs.stream()
                .map(each -> new ModelRig(
                        head, each.run().geometry(), each.run().filter().sampleRateHz()))
                .toList();
        List<Design> designs = steps.each(runs.size(), i -> {
            StudyDesign designing = runs.get(i).forModel();
            return rigs.get(i).design(designing.settings(), designing.plantOffsetsCm());
        });
        List<Span> spans = steps.each(runs.size(), i -> {
            List<Double> offsets = runs.get(i).run().result().points().stream()
                    .map(ScanPoint::offsetCm)
                    .toList();
            return span(runs.get(i), rigs.get(i).scan(designs.get(i), offsets, criteria, stop), criteria);
        });

        List<String> warnings = new ArrayList<>(head.warnings());
        warnings.addAll(Prediction.designWarnings(spans, designs));
        Comparability.differing(
                        "choice of bands or thresholds",
                        runs,
                        each -> words(each.run().result().criteria()))
                .ifPresent(text -> warnings.add(text + "; the study's own are applied to all"));
        Comparability.differing(
                        "band that the filters cancel in",
                        runs.stream().filter(MeasuredSpan::hasDesign).toList(),
                        each -> each.designFacts().getOrDefault("band", "unknown"))
                .ifPresent(text -> warnings.add(text + "; set one design band for all runs"));
        runs.forEach(each -> warnings.addAll(warnings(each)));
        Map<String, String> facts = new LinkedHashMap<>(Map.of("model's head", head.name()));
        facts.putAll(Comparability.facts(runs));
        return new SpanStudy(
                spans, head.name(), OptionalDouble.empty(), facts, warnings, Comparability.obstacles(runs));
    }

    private static Span span(MeasuredSpan measured, Span model, Criteria criteria) {
        MeasuredSpan.Run run = measured.run();
        Result result = Result.builder(run.result().source(), run.result().isSimulated())
                .points(run.result().points())
                .findings(run.result().findings())
                .criteria(criteria)
                .build();
        return new Span(
                run.geometry(),
                result,
                FilterFigures.of(run.filter(), measured.designFacts()),
                run.centre(),
                run.name(),
                model);
    }

    private static List<String> warnings(MeasuredSpan measured) {
        Stream<String> design = measured.hasDesign()
                ? Stream.empty()
                : Stream.of(
                        "the filter's design is unknown, so the model has the default design at that filter's gain");
        Stream<String> findings = measured.run().result().findings().stream()
                .filter(Finding::isWarning)
                .map(Finding::message)
                .distinct();
        return Stream.concat(design, findings)
                .map(text -> "in " + measured.run().name() + ", " + text)
                .toList();
    }

    private static String words(Criteria criteria) {
        return criteria.bands().stream().map(Band::toString).collect(Collectors.joining(", ")) + " at "
                + Text.plain(criteria.absoluteDb()) + " and " + Text.plain(criteria.relativeDb()) + " dB, "
                + Text.word(criteria.rule());
    }
}
