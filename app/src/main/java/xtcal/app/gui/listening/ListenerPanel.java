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

    private final Label instruction = Ui.text("", Styles.TITLE_3);
    private final DirectionRing ring = new DirectionRing(this::choose);
    private final ToggleButton correct = new ToggleButton("Correct the last answer");
    private final ObjectProperty<Optional<ListeningSession.State>> state = new SimpleObjectProperty<>(Optional.empty());
    /** Nothing is disabled while a sound plays, which would take the keyboard's focus away. */
    public final BooleanProperty isReady = new SimpleBooleanProperty();

    private ListeningSession session = new ListeningSession();

    ListenerPanel() {
        super(10);
        setId("listener-panel");
        instruction.setId("instruction");
        correct.setId("correct");
        Node level = phase(
                ListeningTest.Phase.LEVEL,
                step("play-level", "Play", ListeningTest::playLevel),
                step("quieter", "Quieter", test -> ListeningSession.changeLevel(test, -STEP_DB)),
                step("louder", "Louder", test -> ListeningSession.changeLevel(test, STEP_DB)),
                Ui.disableWhen(
                        step("accept-level", "Use this level", ListeningTest::acceptLevel, Styles.ACCENT),
                        unless(ListeningSession.State::isLevelAcceptable)));
        Node training = phase(
                ListeningTest.Phase.TRAINING,
                Ui.disableWhen(
                        step("start-trials", "Start the trials", ListeningTest::startTrials, Styles.ACCENT),
                        unless(now -> now.untrained().isEmpty())));
        Button play = step("play-trial", "", test -> session.play(test));
        play.textProperty()
                .bind(state.map(
                        now -> now.filter(ListeningSession.State::isTrialPlayed).isPresent() ? "Play again" : "Play"));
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
        instruction.setText(
                switch (now.phase()) {
                    case LEVEL -> now.level();
                    case TRAINING ->
                        now.untrained().isEmpty()
                                ? "Hear any direction again, or start the trials."
                                : "Training: choose each marked direction to hear it.";
                    case TRIALS, DONE ->
                        now.answered() + 1 + " of " + now.trials() + ": "
                                + (now.isTrialPlayed()
                                        ? "where was it?"
                                        : now.next()
                                                .map(pose -> "Play moves the seat to " + pose + ".")
                                                .orElse("press Play."));
                });
        isReady.set(true);
    }

    void end(String words) {
        state.set(Optional.empty());
        isReady.set(false);
        correct.setSelected(false);
        ring.mark(List.of());
        instruction.setText(words);
    }
}
