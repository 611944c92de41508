package xtcal.validate.listening;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Arranges answers in blocks, and compares all conditions together and then each pair. */
final class ConditionTests {
    private record Block(String listener, double offsetCm, Direction target) {}

    private final Map<Block, Map<String, IntSummaryStatistics>> grades = new LinkedHashMap<>();

    private ConditionTests(List<Answer> answers) {
        for (Answer answer : answers) {
            grades.computeIfAbsent(
                            new Block(answer.listener(), answer.offsetCm(), answer.target()), block -> new HashMap<>())
                    .computeIfAbsent(answer.condition(), condition -> new IntSummaryStatistics())
                    .accept(answer.grade());
        }
    }

    static List<ConditionTest> of(List<Answer> answers, List<String> conditions) {
        if (conditions.size() < 2) {
            return List.of();
        }
        ConditionTests all = new ConditionTests(answers);
        List<ConditionTest> found = new ArrayList<>();
        for (ConditionTest.Blocking blocking : ConditionTest.Blocking.values()) {
            found.add(all.compare(blocking, conditions));
            List<ConditionTest> pairs = new ArrayList<>();
            for (int a = 0; conditions.size() > 2 && a < conditions.size(); a++) {
                for (int b = a + 1; b < conditions.size(); b++) {
                    pairs.add(all.compare(blocking, List.of(conditions.get(a), conditions.get(b))));
                }
            }
            found.addAll(withHolm(pairs));
        }
        return found;
    }

    /** A score is the mean grade of a block's repeats. A listener's is the mean over that listener's whole blocks. */
    private ConditionTest compare(ConditionTest.Blocking blocking, List<String> conditions) {
        Map<Object, List<double[]>> whole = new LinkedHashMap<>();
        Set<Object> seen = new HashSet<>();
        Set<Object> uneven = new HashSet<>();
        grades.forEach((block, byCondition) -> {
            Object key = blocking == ConditionTest.Blocking.TRIAL ? block : block.listener();
            List<IntSummaryStatistics> cells = conditions.stream()
                    .flatMap(condition -> Stream.ofNullable(byCondition.get(condition)))
                    .toList();
            if (!cells.isEmpty()) {
                seen.add(key);
            }
            if (cells.size() == conditions.size()) {
                whole.computeIfAbsent(key, k -> new ArrayList<>())
                        .add(cells.stream()
                                .mapToDouble(IntSummaryStatistics::getAverage)
                                .toArray());
                if (cells.stream()
                        .anyMatch(cell -> cell.getCount() != cells.get(0).getCount())) {
                    uneven.add(key);
                }
            }
        });
        List<double[]> scores =
                whole.values().stream().map(ConditionTests::means).toList();
        Optional<Friedman> test = scores.size() < 2 ? Optional.empty() : Friedman.of(scores);
        int leftOut = seen.size() - scores.size();
        return new ConditionTest(
                blocking, conditions, scores.size(), leftOut, uneven.size(), test, OptionalDouble.empty());
    }

    /** Rounded, so that equal means tie in whichever order they were summed. */
    private static double[] means(List<double[]> rows) {
        return IntStream.range(0, rows.get(0).length)
                .mapToDouble(j -> rows.stream().mapToDouble(row -> row[j]).sum() / rows.size())
                .map(mean -> (float) mean)
                .toArray();
    }

    /** Holm's step-down: of m values of p, the i-th smallest is multiplied by m − i + 1, and the order is kept. */
    private static List<ConditionTest> withHolm(List<ConditionTest> pairs) {
        double[] sorted = pairs.stream()
                .flatMapToDouble(pair -> pair.p().stream())
                .sorted()
                .toArray();
        int family = (int) pairs.stream().filter(pair -> pair.blocks() >= 2).count();
        return pairs.stream()
                .map(pair -> pair.p().isEmpty()
                        ? pair
                        : pair.withHolmP(IntStream.range(0, sorted.length)
                                .filter(i -> sorted[i] <= pair.p().getAsDouble())
                                .mapToDouble(i -> Math.min(1, (family - i) * sorted[i]))
                                .max()
                                .orElseThrow()))
                .toList();
    }
}
