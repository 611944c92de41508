package xtcal.app.cli.listen;

import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import xtcal.app.cli.common.Terminal;
import xtcal.measure.BadInputException;
import xtcal.measure.Pose;
import xtcal.measure.internal.Text;
import xtcal.measure.rig.RigException;
import xtcal.validate.listening.Direction;
import xtcal.workflow.internal.listening.ListeningLevel;
import xtcal.workflow.internal.listening.ListeningTest;

/** Takes a listener through a {@link ListeningTest} at the keyboard. */
final class ListenDialogue {
    private static final double STEP_DB = 3;
    private static final String REPLAY = "r";
    private static final String HOW_TO_ANSWER = "Type a clock position from 1 to 12 (12 ahead, 3 right, 6 behind, 9"
            + " left), an angle with its side\nsuch as 60 left, or an azimuth in steps of 30. r replays, fix ANSWER"
            + " corrects the last answer, q stops.\n" + Direction.CONVENTION;

    private final Terminal terminal;
    private final ListeningTest test;
    private final boolean isMotorised;

    /** The listener has typed q, which ends the dialogue at any question. */
    private static final class Quit extends RuntimeException {}

    ListenDialogue(Terminal terminal, ListeningTest test, boolean isMotorised) {
        this.terminal = terminal;
        this.test = test;
        this.isMotorised = isMotorised;
    }

    /** Whether the test is complete. */
    boolean run() {
        try {
            if (test.phase() != ListeningTest.Phase.DONE) {
                level();
                training();
                trials();
            }
            return true;
        } catch (Quit e) {
            return false;
        }
    }

    private void level() {
        ListeningLevel volume = test.volume();
        ask("Seat the listener at the centre, facing forward. Enter plays a quiet sound, q stops:");
        if (volume.isBound()) {
            say("This test runs at " + dbfs(volume.limitDbfs())
                    + ". Leave the amplifier as it was. Enter steps up to that level, r replays, q stops.");
        } else {
            say("Set the level, up to " + dbfs(volume.limitDbfs())
                    + ": + louder, - quieter, or a level in dBFS. r replays, Enter accepts, q stops.");
        }
        test.playLevel();
        while (true) {
            String earLevel = Text.fixed(test.earLevelDb(), 1);
            String line = ask("Peak " + dbfs(volume.levelDbfs()) + ", ear level " + earLevel + " dB:");
            if (line.isEmpty() && volume.isAcceptable()) {
                test.acceptLevel();
                return;
            }
            if (changeLevel(line, volume)) {
                test.playLevel();
            }
        }
    }

    private boolean changeLevel(String line, ListeningLevel volume) {
        double now = volume.levelDbfs();
        double limit = volume.limitDbfs();
        try {
            test.setLevel(
                    switch (line) {
                        case "" -> Math.min(limit, now + ListeningLevel.LARGEST_RISE_DB);
                        case "+" -> now < limit ? Math.min(limit, now + STEP_DB) : now + STEP_DB;
                        case "-" -> now - STEP_DB;
                        case REPLAY -> now;
                        default -> typedLevel(line);
                    });
            return true;
        } catch (BadInputException e) {
            say("Not changed: " + e.getMessage() + ".");
            return false;
        }
    }

    private static double typedLevel(String line) {
        if (!line.matches("-\\d{1,3}([.,]\\d{1,2})?")) {
            throw new BadInputException("type +, -, r, q, a negative level such as -36, or nothing");
        }
        return Double.parseDouble(line.replace(',', '.'));
    }

    private void training() {
        if (!test.untrained().isEmpty()) {
            say("\nTraining: each direction is named, then played. Enter continues, r replays, q stops.");
        }
        say(Direction.CONVENTION);
        for (Direction direction : test.untrained()) {
            do {
                train(direction);
            } while (ask("Enter or r:").equals(REPLAY));
        }
        String question = "Type any direction to hear it again, or press Enter to start the trials:";
        for (String line = ask(question); !line.isEmpty(); line = ask(question)) {
            direction(line).ifPresent(this::train);
        }
        test.startTrials();
    }

    private void train(Direction direction) {
        say("  " + direction);
        test.train(direction);
    }

    private void trials() {
        say("\n" + HOW_TO_ANSWER);
        Pose at = Pose.CENTRE;
        while (test.phase() == ListeningTest.Phase.TRIALS) {
            if (!test.pose().equals(at)) {
                at = test.pose();
                String next = "Next offset: " + at + " (positive to the listener's right).";
                if (isMotorised) {
                    ask(next + " Enter moves the stage, q stops:");
                } else {
                    say(next);
                }
            }
            test.play();
            answer();
        }
    }

    private void answer() {
        int number = test.answered() + 1;
        while (test.answered() < number) {
            String line = ask("[" + number + "/" + test.trials() + "] Where was it?");
            if (line.equals(REPLAY)) {
                test.play();
            } else if (line.startsWith("fix") && number > 1) {
                direction(line.substring("fix".length())).ifPresent(judged -> {
                    test.correctLast(judged);
                    say("  Answer " + (number - 1) + " is now " + judged);
                });
            } else {
                direction(line).ifPresent(judged -> {
                    test.answer(judged);
                    say("  Saved " + judged);
                });
            }
        }
    }

    private Optional<Direction> direction(String line) {
        Optional<Direction> direction = Direction.parse(line);
        if (direction.isEmpty()) {
            say("That is not one of the 12 directions. Type 1 to 12, or a multiple of 30 such as 60 left.");
        }
        return direction;
    }

    private static String dbfs(double level) {
        return Text.plain(level) + " dBFS";
    }

    private void say(String text) {
        text.lines().forEach(terminal.err()::println);
    }

    /** A read cannot be interrupted, so it has a thread of its own, and Ctrl-C need not wait for Enter. */
    private String ask(String question) {
        terminal.err().print(question + (terminal.isInteractive() ? " " : System.lineSeparator()));
        terminal.err().flush();
        FutureTask<Optional<String>> line =
                new FutureTask<>(() -> Optional.ofNullable(terminal.in().readLine()));
        Thread keyboard = new Thread(line, "keyboard");
        keyboard.setDaemon(true);
        keyboard.start();
        try {
            while (!line.isDone()) {
                terminal.stop().pause(Duration.ofMillis(5));
            }
            String typed = line.get()
                    .orElseThrow(
                            () -> new RigException("the input ended; a listening test needs someone at the keyboard"));
            if (typed.strip().equalsIgnoreCase("q")) {
                throw new Quit();
            }
            return typed.strip().toLowerCase(Locale.ROOT);
        } catch (ExecutionException | InterruptedException e) {
            throw new RigException("the keyboard cannot be read; run the test in a terminal", e);
        }
    }
}
