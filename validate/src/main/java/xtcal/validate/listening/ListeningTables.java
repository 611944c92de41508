package xtcal.validate.listening;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import xtcal.measure.internal.Text;
import xtcal.validate.internal.TextTable;

/** The tables that people read, in the terminal and in the report. The first row of each is its heading. */
final class ListeningTables {
    private static final int NAME_LENGTH = 32;

    private ListeningTables() {}

    static List<List<String>> overview(List<Tally> conditions) {
        return new TextTable<>(conditions)
                .column("Condition", Tally::condition)
                .column("Answers", tally -> tally.answers().size())
                .column("Median grade", tally -> Text.plain(tally.quartile(2)))
                .column("Mean grade", tally -> Text.fixed(tally.meanGrade(), 2))
                .column(
                        "On target",
                        tally -> Tally.percent(tally.graded(5), tally.answers().size()))
                .column("Mean error", tally -> Text.fixed(tally.meanErrorDeg(), 0) + "°")
                .column("Reversals", Tally::reversals)
                .rows();
    }

    static List<List<String>> grades(List<Tally> tallies) {
        TextTable<Tally> table = byOffset(tallies)
                .column("Listeners", Tally::listeners)
                .column("Answers", tally -> tally.answers().size());
        List.of(5, 4, 3, 2, 1).forEach(grade -> table.column("Grade " + grade, tally -> tally.graded(grade)));
        return table.column("Mean", tally -> Text.fixed(tally.meanGrade(), 2))
                .column("Replays", tally -> tally.replays().map(String::valueOf).orElse("–"))
                .rows();
    }

    static List<List<String>> reversals(List<Tally> tallies) {
        return byOffset(tallies)
                .column("Front heard at the back", Tally::frontToBack)
                .column("Back heard in front", Tally::backToFront)
                .column("Reversals", Tally::reversals)
                .rows();
    }

    private static TextTable<Tally> byOffset(List<Tally> tallies) {
        return new TextTable<>(tallies)
                .column("Condition", tally -> Cells.shortened(tally.condition(), NAME_LENGTH))
                .column("Offset", Tally::offset);
    }

    static List<List<String>> findings(List<ConditionTest> comparisons) {
        return new TextTable<>(comparisons)
                .column("Friedman test", ListeningTables::blocking)
                .column("Conditions", ConditionTest::name)
                .column("Blocks", c -> c.blocks() + (c.leftOut() == 0 ? "" : " of " + (c.blocks() + c.leftOut())))
                .column("Chi-square", c -> c.test().isEmpty() ? "" : Text.fixed(test(c).chiSquare(), 2))
                .column("Value of p", c -> ConditionTest.words(c.p()) + method(c))
                .column("Finding", ConditionTest::finding)
                .rows();
    }

    private static String blocking(ConditionTest c) {
        return "By " + Text.word(c.blocking());
    }

    private static String method(ConditionTest c) {
        boolean isExact = c.test().flatMap(Friedman::exact).isPresent();
        if (c.holmP().isPresent()) {
            return isExact ? " (exact, Holm)" : " (Holm)";
        }
        return isExact ? " (exact)" : "";
    }

    /** The figures behind the findings, for the comparisons that have a test. */
    static List<List<String>> statistics(List<ConditionTest> comparisons) {
        List<ConditionTest> tested =
                comparisons.stream().filter(c -> c.test().isPresent()).toList();
        return new TextTable<>(tested)
                .column("Comparison", c -> blocking(c) + ", " + Cells.shortened(c.name(), NAME_LENGTH + 8))
                .column("Blocks", c -> test(c).blocks())
                .column("Not tied", c -> test(c).untiedBlocks())
                .column("Degrees of freedom", c -> test(c).degreesOfFreedom())
                .column("Approximate p", c -> approximateP(test(c)))
                .column("Exact p", c -> test(c).exact().isPresent() ? ConditionTest.words(test(c).p()) : "–")
                .column("Kendall's W", c -> Text.fixed(test(c).concordance(), 2))
                .column("Mean ranks", c -> meanRanks(test(c)))
                .rows();
    }

    private static Friedman test(ConditionTest c) {
        return c.test().orElseThrow();
    }

    private static String approximateP(Friedman test) {
        boolean isUsable = test.untiedBlocks() > Friedman.TOO_FEW_FOR_CHI_SQUARE;
        return isUsable ? ConditionTest.words(OptionalDouble.of(test.chiSquareP())) : "–";
    }

    private static String meanRanks(Friedman test) {
        return test.meanRanks().stream().map(rank -> Text.fixed(rank, 2)).collect(Collectors.joining(" / "));
    }
}
