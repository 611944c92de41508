package xtcal.app.gui.listening;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;
import xtcal.measure.BadInputException;
import xtcal.measure.Pose;
import xtcal.measure.internal.Text;
import xtcal.measure.rig.StopSignal;
import xtcal.validate.listening.Direction;
import xtcal.workflow.internal.listening.ListeningLevel;
import xtcal.workflow.internal.listening.ListeningTest;

/** One listening test under way. It is a single job, which waits on the rig's thread for what the listener does next. */
final class ListeningSession {
    private final BlockingQueue<Consumer<ListeningTest>> steps = new LinkedBlockingQueue<>();
    private Pose playedAt = Pose.CENTRE;
    private boolean isTrialPlayed;

    /**
     * The test between two steps.
     *
     * @param isTrialPlayed whether the open trial can be answered
     * @param next where the listener must be moved before the open trial, if anywhere
     */
    record State(
            ListeningTest.Phase phase,
            String level,
            boolean isLevelAcceptable,
            List<Direction> untrained,
            int answered,
            int trials,
            boolean isTrialPlayed,
            Optional<Pose> next) {}

    /** Continues until the last answer, and gives the report. */
    Path run(ListeningTest test, Consumer<State> states, Consumer<String> refusals, StopSignal stop) {
        while (test.phase() != ListeningTest.Phase.DONE) {
            boolean mustMove =
                    test.phase() == ListeningTest.Phase.TRIALS && !test.pose().equals(playedAt);
            states.accept(new State(
                    test.phase(),
                    levelWords(test.volume()),
                    test.volume().isAcceptable(),
                    test.untrained(),
                    test.answered(),
                    test.trials(),
                    isTrialPlayed,
                    mustMove ? Optional.of(test.pose()) : Optional.empty()));
            while (steps.isEmpty()) {
                stop.pause(Duration.ofMillis(10));
            }
            try {
                steps.remove().accept(test);
            } catch (BadInputException e) {
                refusals.accept(String.valueOf(e.getMessage()));
            }
        }
        test.returnToCentre();
        return test.writeReport();
    }

    private static String levelWords(ListeningLevel volume) {
        String now = Text.plain(volume.levelDbfs()) + " dBFS";
        return volume.isBound()
                ? "Sit at the centre, and go up to this test's level of " + Text.plain(volume.limitDbfs())
                        + " dBFS. It is now " + now + "."
                : "Sit at the centre, and set a comfortable level: " + now;
    }

    void then(Consumer<ListeningTest> step) {
        steps.add(step);
    }

    /** Louder goes no further than the limit at first, and is refused from there. */
    static void changeLevel(ListeningTest test, double byDb) {
        ListeningLevel volume = test.volume();
        double wanted = volume.levelDbfs() + byDb;
        test.setLevel(volume.levelDbfs() < volume.limitDbfs() ? Math.min(volume.limitDbfs(), wanted) : wanted);
        test.playLevel();
    }

    void play(ListeningTest test) {
        test.play();
        playedAt = test.pose();
        isTrialPlayed = true;
    }

    /** The next trial follows by itself, unless the listener must be moved for it. */
    void answer(ListeningTest test, Direction judged) {
        test.answer(judged);
        isTrialPlayed = false;
        if (test.phase() == ListeningTest.Phase.TRIALS && test.pose().equals(playedAt)) {
            play(test);
        }
    }
}
