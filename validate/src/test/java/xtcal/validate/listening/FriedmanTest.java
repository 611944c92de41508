package xtcal.validate.listening;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** All grades here are synthetic. */
class FriedmanTest {
    private static final double[][] GRADES = {
        {5, 4, 5, 3, 5, 1, 4, 5, 2, 5, 4, 3},
        {4, 4, 3, 3, 5, 2, 1, 4, 1, 5, 2, 3},
        {1, 2, 3, 1, 5, 1, 1, 4, 2, 3, 4, 1},
        {5, 5, 4, 3, 5, 4, 4, 5, 3, 5, 1, 4}
    };

    private static Friedman of(int conditions, int blocks) {
        return Friedman.of(IntStream.range(0, blocks)
                        .mapToObj(i -> IntStream.range(0, conditions)
                                .mapToDouble(j -> GRADES[j][i])
                                .toArray())
                        .toList())
                .orElseThrow();
    }

    /** From scipy.stats.friedmanchisquare, SciPy 1.17.1. */
    @ParameterizedTest
    @CsvSource({"3, 9.235294117647046, 0.009876006406323103", "4, 15.65934065934066, 0.0013317056229867525"})
    void agreesWithSciPyOnTiedGrades(int conditions, double chiSquare, double p) {
        Friedman test = of(conditions, 12);
        assertThat(test.chiSquare()).isCloseTo(chiSquare, within(1e-12));
        assertThat(test.chiSquareP()).isCloseTo(p, within(1e-13));
    }

    @Test
    void twoConditionsMakeTheSignTest() {
        Friedman test = of(2, 12); // 6 wins, 1 loss, 5 ties
        assertThat(test.chiSquare()).isCloseTo(25.0 / 7, within(1e-12));
        assertThat(test.p().orElseThrow()).isCloseTo(2 * (1 + 7) / 128.0, within(1e-12));
        assertThat(test.meanRanks().get(0)).isCloseTo((6 * 2 + 1 + 5 * 1.5) / 12, within(1e-12));
    }

    /** Of the 6⁶ arrangements, counted with NumPy. */
    @Test
    void exactPCountsEveryArrangement() {
        assertThat(of(3, 6).p().orElseThrow()).isCloseTo(4032 / 46_656.0, within(1e-12));
    }

    /** Bai and Lee's Table II has χ² = 0.8889 and p = 0.3458 for N = 396. Made-up grades with 40 wins and 32 losses give that χ². */
    @Test
    void givesThePapersPForItsChiSquare() {
        Friedman test = Friedman.of(IntStream.range(0, 396)
                        .mapToObj(i -> new double[] {i < 40 ? 5 : i < 72 ? 3 : 4, 4})
                        .toList())
                .orElseThrow();
        assertThat(test.chiSquare()).isCloseTo(0.8889, within(5e-5));
        assertThat(test.p().orElseThrow()).isCloseTo(0.3458, within(5e-5));
    }

    @Property(tries = 30, seed = "5")
    void tiedBlocksAndTheOrderOfConditionsChangeNothing(@ForAll long seed) {
        Random random = new Random(seed);
        List<double[]> blocks = new ArrayList<>(List.of(new double[] {1, 2, 3}));
        IntStream.range(0, 8)
                .forEach(i -> blocks.add(random.ints(3, 1, 6).asDoubleStream().toArray()));
        Friedman first = Friedman.of(blocks).orElseThrow();
        blocks.add(new double[] {4, 4, 4});
        Friedman second = Friedman.of(blocks.stream()
                        .map(b -> new double[] {b[2], b[0], b[1]})
                        .toList())
                .orElseThrow();
        assertThat(second.chiSquare()).isCloseTo(first.chiSquare(), within(1e-12));
        assertThat(second.p().orElseThrow()).isCloseTo(first.p().orElseThrow(), within(1e-12));
    }

    /** Each listener hits the target in "good", and misses it by 30° more in each further condition. */
    private static List<Answer> ordered(int listeners, String... conditions) {
        List<Answer> answers = new ArrayList<>();
        for (int l = 0; l < listeners; l++) {
            for (int c = 0; c < conditions.length; c++) {
                answers.add(GradeTest.answer("synthetic " + l, conditions[c], 0, 0, 30 * c));
            }
        }
        return answers;
    }

    private static ConditionTest first(List<Answer> answers) {
        return ConditionTests.of(answers, List.of("good", "poor")).get(0);
    }

    @Test
    void tooFewBlocksAreReported() {
        assertThat(first(ordered(1, "good", "poor")).finding()).isEqualTo("no test: only 1 block has every condition");
        assertThat(first(ordered(5, "good", "poor")).finding()).isEqualTo("too few blocks to tell: 5 not tied");
        assertThat(first(ordered(6, "good", "poor")).finding()).isEqualTo("good grades higher");
        assertThat(Friedman.of(List.of(new double[] {3, 3}, new double[] {5, 5})))
                .isEmpty();
        assertThat(Friedman.of(Collections.nCopies(4, new double[] {1, 2, 3, 4, 5}))
                        .orElseThrow()
                        .p())
                .isEmpty();
    }

    @Test
    void incompleteBlocksAreLeftOutAndCounted() {
        List<Answer> answers = ordered(7, "good", "poor");
        answers.remove(0);
        answers.add(GradeTest.answer("synthetic 3", "good", 0, 0, 0));
        ConditionTest comparison = first(answers);
        assertThat(List.of(comparison.blocks(), comparison.leftOut(), comparison.uneven()))
                .containsExactly(6, 1, 1);
        assertThat(ListeningAnalysis.of(List.of(new AnswerSet("s", "", answers, List.of())))
                        .warnings())
                .anyMatch(warning -> warning.contains("unbalanced: 1 of 7 blocks"))
                .anyMatch(warning -> warning.contains("repeats are unbalanced"));
    }

    @Test
    void pairsAreCorrectedByHolmsMethod() {
        List<ConditionTest> all = ConditionTests.of(ordered(8, "good", "poor", "bad"), List.of("good", "poor", "bad"));
        assertThat(all.get(0).p().orElseThrow()).isCloseTo(Math.pow(6, -7), within(1e-15));
        assertThat(all.subList(1, 4))
                .allSatisfy(pair -> assertThat(pair.p().orElseThrow()).isCloseTo(3 * 2 / 256.0, within(1e-12)));
    }
}
