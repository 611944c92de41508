package xtcal.validate.listening;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import xtcal.measure.internal.Text;

/** The tables that people read, in the terminal and in the report. The first row of each is its heading. */
final class ListeningTables {
    private static final int NAME_LENGTH = 32;

    private ListeningTables() {}

    static List<List<String>> overview(List<Tally> conditions) {
        return table(
                List.of("Condition", "Answers", "Median grade", "Mean grade", "On target", "Mean error", "Reversals"),
                conditions,
                tally -> List.of(
                        tally.condition(),
                        Integer.toString(tally.answers().size()),
                        Text.plain(tally.quartile(2)),
                        Text.fixed(tally.meanGrade(), 2),
                        Text.fixed(100.0 * tally.graded(5) / tally.answers().size(), 0) + "%",
                        Text.fixed(tally.meanErrorDeg(), 0) + "°",
                        tally.reversals()));
    }

    static List<List<String>> grades(List<Tally> tallies) {
        return table(
                List.of(
                        "Condition",
                        "Offset",
                        "Listeners",
                        "Answers",
                        "Grade 5",
                        "Grade 4",
                        "Grade 3",
                        "Grade 2",
                        "Grade 1",
                        "Mean",
                        "Replays"),
                tallies,
                tally -> {
                    List<String> row =
                            start(tally, tally.listeners(), tally.answers().size());
                    for (int grade = 5; grade >= 1; grade--) {
                        row.add(Long.toString(tally.graded(grade)));
                    }
                    row.add(Text.fixed(tally.meanGrade(), 2));
                    row.add(
                            tally.replays().isPresent()
                                    ? Text.plain(tally.replays().getAsDouble())
                                    : "–");
                    return row;
                });
    }

    static List<List<String>> reversals(List<Tally> tallies) {
        return table(
                List.of("Condition", "Offset", "Front heard at the back", "Back heard in front", "Reversals"),
                tallies,
                tally -> {
                    List<String> row = start(tally, tally.frontToBack(), tally.backToFront());
                    row.add(tally.reversals());
                    return row;
                });
    }

    private static List<String> start(Tally tally, long first, long second) {
        return new ArrayList<>(List.of(
                Cells.shortened(tally.condition(), NAME_LENGTH),
                tally.offset(),
                Long.toString(first),
                Long.toString(second)));
    }

    static List<List<String>> findings(List<ConditionTest> comparisons) {
        return table(
                List.of("Friedman test", "Conditions", "Blocks", "Chi-square", "Value of p", "Finding"),
                comparisons,
                c -> List.of(
                        c.blocking().label(),
                        c.name(),
                        c.blocks() + (c.leftOut() == 0 ? "" : " of " + (c.blocks() + c.leftOut())),
                        c.test().map(test -> Text.fixed(test.chiSquare(), 2)).orElse(""),
                        ConditionTest.words(c.p()) + method(c),
                        c.finding()));
    }

    private static String method(ConditionTest c) {
        String how = Stream.of(
                        c.test().flatMap(Friedman::exact).isPresent() ? "exact" : "",
                        c.holmP().isPresent() ? "Holm" : "")
                .filter(word -> !word.isEmpty())
                .collect(Collectors.joining(", "));
        return how.isEmpty() ? "" : " (" + how + ")";
    }

    /** The figures behind the findings, for the comparisons that have a test. */
    static List<List<String>> statistics(List<ConditionTest> comparisons) {
        return table(
                List.of(
                        "Comparison",
                        "Blocks",
                        "Not tied",
                        "Degrees of freedom",
                        "Approximate p",
                        "Exact p",
                        "Kendall's W",
                        "Mean ranks"),
                comparisons.stream().filter(c -> c.test().isPresent()).toList(),
                c -> {
                    Friedman test = c.test().orElseThrow();
                    return List.of(
                            c.blocking().label() + ", " + Cells.shortened(c.name(), NAME_LENGTH + 8),
                            Integer.toString(test.blocks()),
                            Integer.toString(test.untiedBlocks()),
                            Integer.toString(test.degreesOfFreedom()),
                            test.untiedBlocks() > Friedman.TOO_FEW_FOR_CHI_SQUARE
                                    ? ConditionTest.words(OptionalDouble.of(test.chiSquareP()))
                                    : "–",
                            test.exact().isPresent() ? ConditionTest.words(test.p()) : "–",
                            Text.fixed(test.concordance(), 2),
                            test.meanRanks().stream()
                                    .map(rank -> Text.fixed(rank, 2))
                                    .collect(Collectors.joining(" / ")));
                });
    }

    private static <T> List<List<String>> table(List<String> heading, List<T> items, Function<T, List<String>> row) {
        return Stream.concat(Stream.of(heading), items.stream().map(row)).toList();
    }
}
