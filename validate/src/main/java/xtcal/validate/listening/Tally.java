package xtcal.validate.listening;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import xtcal.measure.internal.Text;

/** The answers of one condition, at one offset or at all, and their figures. */
record Tally(String condition, OptionalDouble offsetCm, List<Answer> answers) {
    /** Each offset by itself, from the left. */
    List<Tally> byOffset() {
        return answers.stream()
                .collect(Collectors.groupingBy(Answer::offsetCm, TreeMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .map(group -> new Tally(condition, OptionalDouble.of(group.getKey()), group.getValue()))
                .toList();
    }

    String offset() {
        return offsetCm.isPresent() ? Text.offset(offsetCm.getAsDouble()) : "all";
    }

    long listeners() {
        return answers.stream().map(Answer::listener).distinct().count();
    }

    long count(Predicate<Answer> which) {
        return answers.stream().filter(which).count();
    }

    long graded(int grade) {
        return count(answer -> answer.grade() == grade);
    }

    double meanGrade() {
        return answers.stream().mapToInt(Answer::grade).average().orElseThrow();
    }

    /** The lowest grade for 0, the median for 2 and the highest for 4, interpolated as NumPy and spreadsheets do. */
    double quartile(int which) {
        double[] grades = answers.stream().mapToDouble(Answer::grade).sorted().toArray();
        Percentile percentile = new Percentile().withEstimationType(Percentile.EstimationType.R_7);
        return which == 0 ? grades[0] : percentile.evaluate(grades, 25.0 * which);
    }

    double meanErrorDeg() {
        return answers.stream().mapToInt(Answer::errorDeg).average().orElseThrow();
    }

    long frontToBack() {
        return count(answer -> answer.isReversal() && answer.target().frontness() > 0);
    }

    long backToFront() {
        return count(answer -> answer.isReversal() && answer.target().frontness() < 0);
    }

    /** The answers whose target has a mirror image, which one straight to the side has not. */
    long reversible() {
        return count(answer -> answer.target().frontness() != 0);
    }

    /** Such as "12 of 110 (11%)". */
    String reversals() {
        long reversals = count(Answer::isReversal);
        return reversals + " of " + reversible()
                + (reversible() == 0 ? "" : " (" + percent(reversals, reversible()) + ")");
    }

    static String percent(long part, long whole) {
        return Text.fixed(100.0 * part / whole, 0) + "%";
    }

    /** The replays in all, if they were counted for every answer. */
    Optional<Long> replays() {
        LongStream counts =
                answers.stream().mapToLong(answer -> answer.replays().orElse(0));
        return count(answer -> answer.replays().isEmpty()) > 0 ? Optional.empty() : Optional.of(counts.sum());
    }
}
