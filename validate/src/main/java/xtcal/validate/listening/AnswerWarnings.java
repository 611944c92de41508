package xtcal.validate.listening;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What in a collection of answers could make its figures mislead. */
final class AnswerWarnings {
    private static final int FEWEST_FOR_SIDES = 6;

    private AnswerWarnings() {}

    static List<String> of(List<AnswerSet> sets, List<Answer> answers, List<ConditionTest> comparisons) {
        List<String> found = new ArrayList<>();
        sets.forEach(set -> found.addAll(set.warnings()));
        addSpellings(found, "listeners", answers.stream().map(Answer::listener));
        addSpellings(found, "conditions", answers.stream().map(Answer::condition));
        found.addAll(overlaps(sets));
        addMirrored(found, answers);
        comparisons.stream().findFirst().ifPresent(all -> addImbalance(found, all));
        return List.copyOf(found);
    }

    private static void addSpellings(List<String> found, String what, Stream<String> names) {
        groups(names.distinct(), name -> name.toLowerCase(Locale.ROOT))
                .filter(alike -> alike.size() > 1)
                .forEach(alike -> found.add("the " + what + " \"" + String.join("\" and \"", alike)
                        + "\" differ only in letter case, and are counted apart"));
    }

    private static Set<String> overlaps(List<AnswerSet> sets) {
        Map<List<Object>, String> firstSource = new HashMap<>();
        Set<String> found = new LinkedHashSet<>();
        for (AnswerSet set : sets) {
            for (Answer answer : set.answers()) {
                String first = firstSource.computeIfAbsent(
                        List.of(answer.listener(), answer.condition(), answer.offsetCm()), key -> set.name());
                if (!first.equals(set.name())) {
                    found.add(first + " and " + set.name() + " have answers of the same listener, condition and"
                            + " offset, which count as repeats; leave one out if it is a copy");
                }
            }
        }
        return found;
    }

    /** Even a failed canceller leaves a sound on its own side, so three in four on the other side is a mix-up. */
    private static void addMirrored(List<String> found, List<Answer> answers) {
        Stream<Answer> sided = answers.stream()
                .filter(a -> a.target().side() != 0 && a.judged().side() != 0);
        groups(sided, answer -> List.of(answer.listener(), answer.condition())).forEach(group -> {
            long wrong = group.stream()
                    .filter(a -> a.target().side() != a.judged().side())
                    .count();
            if (group.size() >= FEWEST_FOR_SIDES && wrong >= 0.75 * group.size()) {
                found.add("most answers of " + group.get(0).listener() + " in "
                        + group.get(0).condition() + " are on the wrong side; check that angles were given as"
                        + " positive to the left, and that the loudspeakers are not swapped");
            }
        });
    }

    private static void addImbalance(List<String> found, ConditionTest all) {
        if (all.leftOut() > 0) {
            found.add("the design is unbalanced: " + all.leftOut() + " of " + (all.blocks() + all.leftOut())
                    + " blocks (listener, offset, target) lack a condition. Each Friedman test leaves out those that"
                    + " lack one of its own; the other figures use every answer, so they are not like for like");
        }
        if (all.uneven() > 0) {
            found.add("the repeats are unbalanced: in " + all.uneven() + " of " + all.blocks() + " blocks one condition"
                    + " has more answers than another. Their mean grades are ranked, so p is only approximate");
        }
    }

    private static <T> Stream<List<T>> groups(Stream<T> items, Function<T, Object> key) {
        return items.collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList())).values().stream();
    }
}
