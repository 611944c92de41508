package xtcal.workflow.internal.listening;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import xtcal.measure.BadInputException;
import xtcal.measure.Pose;
import xtcal.measure.internal.FileAccess;
import xtcal.measure.internal.FileErrors;
import xtcal.validate.listening.AnswerSet;
import xtcal.workflow.internal.settings.RigFile;

/** The folder of a listening test: whether a test may start or go on in it, and its answers. */
public final class TestFolder {
    private TestFolder() {}

    /** The answers in test folders and CSV files. {@code positive} concerns only the latter. */
    public static List<AnswerSet> answers(List<Path> sources, AnswerSet.Positive positive) {
        Set<Path> seen = new HashSet<>();
        List<AnswerSet> sets = new ArrayList<>();
        for (Path given : sources) {
            Path source = given.endsWith("test.json") && Files.exists(given)
                    ? Objects.requireNonNullElse(given.getParent(), Path.of("."))
                    : given;
            try {
                if (!seen.add(source.toRealPath())) {
                    throw new BadInputException(given + ": is named twice, so its answers would count twice");
                }
            } catch (IOException e) {
                throw FileErrors.reading(given, e);
            }
            sets.add(
                    Files.isDirectory(source)
                            ? TestRecord.read(source).toAnswers(source)
                            : AnswerSet.readCsv(source, positive));
        }
        return sets;
    }

    static void requireUsable(Path folder, boolean resume) {
        if (Files.exists(TestRecord.file(folder))) {
            if (!resume) {
                throw new BadInputException(
                        folder + ": already holds a listening test; go on with --resume, or name another folder");
            }
        } else if (resume) {
            throw new BadInputException(
                    folder + ": holds no listening test to resume; check the name, or start one" + " without --resume");
        } else if (!FileAccess.list(folder, "[^.].*").isEmpty()) {
            throw new BadInputException(folder + ": is not empty; name a new folder for each test");
        }
    }

    /** Refuses to go on with a test under other settings, or with one whose answers are not those of its order. */
    static void requireSame(
            Path folder, TestRecord stored, Map<String, String> settings, long seed, List<TestPlan.Trial> trials) {
        List<String> changes = new ArrayList<>(RigFile.changes(stored.settings(), settings, key -> true));
        if (seed != stored.seed()) {
            changes.add("the seed is another; leave --seed out to keep the test's own");
        }
        if (!changes.isEmpty()) {
            throw new BadInputException(folder + ": cannot be resumed with other settings; put them back, or name a new"
                    + " folder\n" + String.join("\n", changes));
        }
        List<TestPlan.Trial> answered = stored.toAnswers(folder).answers().stream()
                .map(answer -> new TestPlan.Trial(Pose.atOffset(answer.offsetCm()), answer.target()))
                .toList();
        if (stored.trials() != trials.size() || !answered.equals(trials.subList(0, answered.size()))) {
            throw TestRecord.damaged(folder, "its answers do not follow its order of trials");
        }
        if (stored.levelDbfs() > Double.parseDouble(settings.getOrDefault("ceiling_dbfs", "0"))) {
            throw TestRecord.damaged(folder, "its level is above its ceiling");
        }
    }
}
