package xtcal.app.gui.design;

import javafx.animation.Animation;
import javafx.animation.KeyFrame;
import javafx.animation.Timeline;
import javafx.application.Platform;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Pos;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.scene.layout.HBox;
import javafx.util.Duration;
import xtcal.app.gui.control.Ui;
import xtcal.design.time.internal.SolveWatch;

/** How far a slow design has got, and the button that cancels it. */
final class DesignProgress extends HBox {
    private final Label words = new Label();
    private final ProgressBar bar = Ui.wide(new ProgressBar(0));
    private final Timeline clock = new Timeline(new KeyFrame(Duration.seconds(1), e -> tick()));
    private int design;
    private int seconds;
    private String solve = "";

    DesignProgress(ObservableValue<Boolean> isWaiting, Runnable cancel) {
        super(8);
        setId("design-progress");
        setAlignment(Pos.CENTER_LEFT);
        words.setMinWidth(260);
        getChildren().addAll(words, bar, Ui.button("cancel-design", "Cancel", cancel));
        clock.setCycleCount(Animation.INDEFINITE);
        Ui.showWhen(this, isWaiting).visibleProperty().addListener((property, before, now) -> {
            if (!now) {
                clock.stop();
                bar.setProgress(0);
            }
        });
    }

    /** Starts from nothing, and gives what the new design is to report to. */
    SolveWatch.Listener begin() {
        int mine = ++design;
        seconds = 0;
        show("", ProgressBar.INDETERMINATE_PROGRESS);
        clock.playFromStart();
        return (number, most) -> Platform.runLater(() -> {
            if (mine == design && isVisible()) {
                show(": solve " + number + " of at most " + most, (number - 0.5) / most);
            }
        });
    }

    private void tick() {
        seconds++;
        show(solve, bar.getProgress());
    }

    private void show(String step, double share) {
        solve = step;
        words.setText("Designing" + solve + (seconds == 0 ? "…" : ", " + seconds + " s so far"));
        bar.setProgress(share);
    }
}
