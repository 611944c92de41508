package xtcal.app.gui.listening;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import javafx.beans.binding.Bindings;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Insets;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import xtcal.app.gui.control.Ui;
import xtcal.validate.listening.Direction;
import xtcal.workflow.internal.listening.ListeningTest;

/** What the listener sees: an instruction, the ring of directions, and the buttons of the test's phase. */
public final class ListenerPanel extends VBox {
    private static final double STEP_DB = 3;

    private final Label instruction = Ui.withId("instruction", Ui.text("", Styles.TITLE_3));
    private final DirectionRing ring = new DirectionRing(this::choose);
    private final ToggleButton correct = Ui.withId("correct", new ToggleButton("Correct the last answer"));
    private final ObjectProperty<Optional<ListeningSession.State>> state = new SimpleObjectProperty<>(Optional.empty());
    /** Nothing is disabled while a sound plays, which would take the keyboard's focus away. */
    public final BooleanProperty isReady = new SimpleBooleanProperty();

    private ListeningSession session = new ListeningSession();

    ListenerPanel() {
        super(10);
        setId("listener-panel");
        Button accept = step("accept-level", "Use this level", ListeningTest::acceptLevel, Styles.ACCENT);
        Node level = phase(
                ListeningTest.Phase.LEVEL,
                step("play-level", "Play", ListeningTest::playLevel),
                step("quieter", "Quieter", test -> ListeningSession.changeLevel(test, -STEP_DB)),
                step("louder", "Louder", test -> ListeningSession.changeLevel(test, STEP_DB)),
                Ui.disableWhen(accept, unless(ListeningSession.State::isLevelAcceptable)));
        Button start = step("start-trials", "Start the trials", ListeningTest::startTrials, Styles.ACCENT);
        Ui.disableWhen(start, unless(now -> now.untrained().isEmpty()));
        Node training = phase(ListeningTest.Phase.TRAINING, start);
        Button play = step("play-trial", "", test -> session.play(test));
        Ui.withText(play, unless(ListeningSession.State::isTrialPlayed).map(isNew -> isNew ? "Play" : "Play again"));
        Node trials =
                phase(ListeningTest.Phase.TRIALS, play, Ui.disableWhen(correct, unless(now -> now.answered() > 0)));
        ring.disableProperty().bind(unless(now -> now.phase() != ListeningTest.Phase.LEVEL));
        ring.opacityProperty()
                .bind(Bindings.when(isReady.or(ring.disableProperty())).then(1).otherwise(0.55));
        StackPane buttons = new StackPane(level, training, trials);
        buttons.setMinHeight(36);
        getChildren().addAll(instruction, ring, buttons);
        setAlignment(Pos.CENTER);
        setPadding(new Insets(16));
        end("Name the listener and the condition, and press Start.");
    }

    private ObservableValue<Boolean> unless(Predicate<ListeningSession.State> holds) {
        return state.map(now -> now.filter(holds).isEmpty());
    }

    private Node phase(ListeningTest.Phase phase, Node... buttons) {
        HBox row = Ui.row(buttons);
        row.setAlignment(Pos.CENTER);
        return Ui.showWhen(row, unless(now -> now.phase() == phase).map(isOther -> !isOther));
    }

    private Button step(String id, String text, Consumer<ListeningTest> step, String... styles) {
        return Ui.button(id, text, () -> send(step), styles);
    }

    private void send(Consumer<ListeningTest> step) {
        if (isReady.get()) {
            isReady.set(false);
            session.then(step);
        }
    }

    private void choose(Direction direction) {
        state.get().filter(any -> isReady.get()).ifPresent(now -> {
            if (now.phase() == ListeningTest.Phase.TRAINING) {
                send(test -> test.train(direction));
            } else if (correct.isSelected()) {
                correct.setSelected(false);
                send(test -> test.correctLast(direction));
            } else if (now.isTrialPlayed()) {
                send(test -> session.answer(test, direction));
            }
        });
    }

    ListeningSession begin() {
        end("Preparing the sounds…");
        session = new ListeningSession();
        return session;
    }

    void show(ListeningSession.State now) {
        state.set(Optional.of(now));
        ring.mark(now.phase() == ListeningTest.Phase.TRAINING ? now.untrained() : List.of());
        instruction.setText(instruction(now));
        isReady.set(true);
    }

    private static String instruction(ListeningSession.State now) {
        if (now.phase() == ListeningTest.Phase.LEVEL) {
            return now.level();
        }
        if (now.phase() == ListeningTest.Phase.TRAINING) {
            return now.untrained().isEmpty()
                    ? "Hear any direction again, or start the trials."
                    : "Training: choose each marked direction to hear it.";
        }
        String toPlay =
                now.next().map(pose -> "Play moves the seat to " + pose + ".").orElse("press Play.");
        return now.answered() + 1 + " of " + now.trials() + ": " + (now.isTrialPlayed() ? "where was it?" : toPlay);
    }

    void end(String words) {
        state.set(Optional.empty());
        isReady.set(false);
        correct.setSelected(false);
        ring.mark(List.of());
        instruction.setText(words);
    }
}
