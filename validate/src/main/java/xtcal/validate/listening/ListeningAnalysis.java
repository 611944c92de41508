package xtcal.validate.listening;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;
import xtcal.measure.BadInputException;
import xtcal.measure.internal.Text;
import xtcal.validate.internal.Wording;

/** The grades, reversals and comparisons of a localisation test, after Bai and Lee (2006), section IV.B. */
public final class ListeningAnalysis {
    private static final int MOST_CONDITIONS = 12;
    private static final int MOST_OFFSETS = 21;

    private final List<AnswerSet> sets;
    private final List<Answer> answers;
    private final List<Tally> conditions = new ArrayList<>();
    private final List<ConditionTest> comparisons;
    private final List<String> warnings;

    private ListeningAnalysis(List<AnswerSet> sets) {
        this.sets = List.copyOf(sets);
        answers = sets.stream().flatMap(set -> set.answers().stream()).toList();
        if (answers.isEmpty()) {
            throw new BadInputException("there are no answers to analyse; run or resume a test first");
        }
        List<String> names = distinct(Answer::condition, "conditions", MOST_CONDITIONS);
        distinct(Answer::offsetCm, "offsets", MOST_OFFSETS);
        for (String name : names) {
            List<Answer> own =
                    answers.stream().filter(a -> a.condition().equals(name)).toList();
            conditions.add(new Tally(name, OptionalDouble.empty(), own));
        }
        comparisons = ConditionTests.of(answers, names);
        warnings = AnswerWarnings.of(sets, answers, comparisons);
    }

    /**
     * Analyses answers together. Conditions keep the order in which they first appear.
     *
     * @throws BadInputException if there are none, or more than 12 conditions or 21 offsets
     */
    public static ListeningAnalysis of(List<AnswerSet> sets) {
        return new ListeningAnalysis(sets);
    }

    private <T> List<T> distinct(Function<Answer, T> part, String what, int most) {
        List<T> values = answers.stream().map(part).distinct().toList();
        if (values.size() > most) {
            throw new BadInputException("the answers have " + values.size() + " " + what + "; analyse at most " + most
                    + " at a time, and check that each is always written in the same way");
        }
        return values;
    }

    /** What could make the figures mislead. */
    public List<String> warnings() {
        return warnings;
    }

    /** The main figures, as lines for a terminal. */
    public String summary() {
        List<String> lines = new ArrayList<>(List.of(extent()));
        unheard().ifPresent(lines::add);
        lines.add(Direction.CONVENTION);
        lines.add("");
        lines.addAll(Wording.aligned(ListeningTables.overview(conditions)));
        lines.add("");
        if (comparisons.isEmpty()) {
            lines.add("There is one condition, so nothing to compare.");
        } else {
            lines.addAll(Wording.aligned(ListeningTables.findings(comparisons)));
        }
        return String.join("\n", lines) + "\n";
    }

    /**
     * Writes {@code report.html}, {@code listening.json}, {@code graded.csv}, {@code summary.csv} and {@code
     * friedman.csv}, in place of an earlier analysis.
     *
     * @param version names the program
     * @return the report
     * @throws BadInputException if that would replace any other file
     */
    public Path write(Path folder, String version) {
        return ListeningFiles.write(this, folder, version);
    }

    String extent() {
        return Text.count(answers.size(), "answer") + ", "
                + Text.count(answers.stream().map(Answer::listener).distinct().count(), "listener") + ", "
                + Text.count(conditions.size(), "condition") + ", "
                + Text.count(answers.stream().map(Answer::offsetCm).distinct().count(), "offset") + ".";
    }

    long count(Answer.Origin origin) {
        return answers.stream().filter(answer -> answer.origin() == origin).count();
    }

    /** Says so if any answers cannot be what a person heard. */
    Optional<String> unheard() {
        long simulated = count(Answer.Origin.SIMULATED_RIG);
        long synthetic = count(Answer.Origin.SYNTHETIC);
        String text = (synthetic == 0 ? "" : share(synthetic) + " synthetic: made up, not given by people. ")
                + (simulated == 0 ? "" : share(simulated) + " from a simulated rig, on which nobody hears anything.");
        return Optional.of(text.strip()).filter(words -> !words.isEmpty());
    }

    private String share(long count) {
        return count == answers.size() ? "All answers are" : count + " of the answers " + (count == 1 ? "is" : "are");
    }

    List<AnswerSet> sets() {
        return sets;
    }

    List<Answer> answers() {
        return answers;
    }

    /** Each condition over all its offsets. */
    List<Tally> conditions() {
        return conditions;
    }

    /** Each condition at each offset, and over all of them if there are several. */
    List<Tally> tallies() {
        return conditions.stream()
                .flatMap(all -> all.byOffset().size() == 1
                        ? all.byOffset().stream()
                        : Stream.concat(all.byOffset().stream(), Stream.of(all)))
                .toList();
    }

    List<ConditionTest> comparisons() {
        return comparisons;
    }
}
