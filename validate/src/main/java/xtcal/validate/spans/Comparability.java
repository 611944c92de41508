package xtcal.validate.spans;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import xtcal.measure.internal.Text;
import xtcal.validate.spans.internal.SpanWords;

/** Finds what, besides the span, could explain a difference between runs. */
final class Comparability {
    /** Loudspeakers are set up again for each span, so distances within 3 % count as the same. */
    private static final double SAME_DISTANCE = 1.03;

    private Comparability() {}

    static List<String> obstacles(List<MeasuredSpan> runs) {
        List<String> found = new ArrayList<>();
        DoubleSummaryStatistics metres = runs.stream()
                .mapToDouble(each -> each.run().geometry().distanceM())
                .summaryStatistics();
        if (metres.getMax() > SAME_DISTANCE * metres.getMin()) {
            differing("distance", grouped(runs, Comparability::distance)).ifPresent(found::add);
        }
        conditions(runs).forEach((name, groups) -> differing(name, groups).ifPresent(found::add));
        grouped(runs, each -> SpanWords.degrees(each.run().geometry().spanDeg()))
                .forEach((span, names) -> {
                    if (names.size() > 1) {
                        found.add("the span " + span + " is there more than once (" + String.join(", ", names) + ")");
                    }
                });
        for (MeasuredSpan each : runs) {
            each.run().result().findings().stream()
                    .filter(finding -> !finding.isWarning())
                    .findFirst()
                    .ifPresent(finding ->
                            found.add("the run " + each.run().name() + " cannot be trusted: " + finding.message()));
        }
        return found;
    }

    /** Each condition's value, or all its values where the runs differ. */
    static Map<String, String> facts(List<MeasuredSpan> runs) {
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("distance", values(grouped(runs, Comparability::distance)));
        conditions(runs).forEach((name, groups) -> facts.put(name, values(groups)));
        return facts;
    }

    /** Such as "the distance differs: 1.4 m (a, b); 2 m (c)". */
    static Optional<String> differing(String name, Map<String, List<String>> groups) {
        return groups.size() > 1 ? Optional.of("the " + name + " differs: " + values(groups)) : Optional.empty();
    }

    private static String values(Map<String, List<String>> groups) {
        return groups.entrySet().stream()
                .map(group ->
                        group.getKey() + (groups.size() > 1 ? " (" + String.join(", ", group.getValue()) + ")" : ""))
                .collect(Collectors.joining("; "));
    }

    /** The names of the runs that have each value. */
    static Map<String, List<String>> grouped(List<MeasuredSpan> runs, Function<MeasuredSpan, String> value) {
        return runs.stream()
                .collect(Collectors.groupingBy(
                        value,
                        LinkedHashMap::new,
                        Collectors.mapping(each -> each.run().name(), Collectors.toList())));
    }

    /** For each condition, the runs by their value. A filter of unknown design differs in that alone, and not in each setting that it lacks. */
    private static Map<String, Map<String, List<String>>> conditions(List<MeasuredSpan> runs) {
        Map<String, Map<String, List<String>>> all = new LinkedHashMap<>();
        Set<String> names = new LinkedHashSet<>();
        runs.forEach(each -> names.addAll(each.conditions().keySet()));
        for (String name : names) {
            List<MeasuredSpan> knowing = runs.stream()
                    .filter(each -> each.hasDesign() || each.conditions().containsKey(name))
                    .toList();
            all.put(name, grouped(knowing, each -> each.conditions().getOrDefault(name, "not set")));
        }
        return all;
    }

    private static String distance(MeasuredSpan each) {
        return Text.plain(each.run().geometry().distanceM()) + " m";
    }
}
