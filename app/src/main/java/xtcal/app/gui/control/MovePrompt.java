package xtcal.app.gui.control;

import atlantafx.base.theme.Styles;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import javafx.application.Platform;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.VBox;
import xtcal.measure.internal.Text;
import xtcal.measure.rig.Stage;
import xtcal.measure.rig.StopSignal;

/** Asks for a move by hand, in letters that can be read from the listener's seat. Space or Enter answers. */
public final class MovePrompt extends VBox {
    private final Label place = Ui.text("", "prompt-place");
    private final Label side = Ui.text("", "prompt-line");
    private CountDownLatch answer = new CountDownLatch(0);
    private boolean isKeyDown;

    public MovePrompt() {
        super(14);
        setId("prompt");
        setAlignment(Pos.CENTER);
        setVisible(false);
        Runnable confirm = () -> answer.countDown();
        Node button = Ui.button("in-place", "In place: press Space", confirm, Styles.ACCENT, "prompt-button");
        getChildren().addAll(Ui.text("Move the head to", "prompt-line"), place, side, button);
    }

    /** A key counts when it is released, so one that is held down cannot confirm the next move too. */
    public void handle(KeyEvent e) {
        if (isVisible() && (e.getCode() == KeyCode.SPACE || e.getCode() == KeyCode.ENTER)) {
            if (e.getEventType() == KeyEvent.KEY_RELEASED && isKeyDown) {
                answer.countDown();
            }
            isKeyDown = e.getEventType() == KeyEvent.KEY_PRESSED;
            e.consume();
        }
    }

    private void ask(double offsetCm, CountDownLatch confirmed) {
        answer = confirmed;
        isKeyDown = false;
        String distance = Text.plain(Math.abs(offsetCm)) + " cm " + (offsetCm > 0 ? "right" : "left");
        place.setText(offsetCm == 0 ? "the centre" : distance);
        side.setText(offsetCm == 0 ? "facing forward" : "of the centre, as the listener sees it, facing forward");
        setVisible(true);
        requestFocus();
    }

    /** A stage that starts at offset 0. */
    public Stage stage() {
        return new Stage() {
            private double atCm;

            @Override
            public void moveTo(double offsetCm, StopSignal stop) {
                if (offsetCm == atCm) {
                    return;
                }
                atCm = Double.NaN;
                CountDownLatch confirmed = new CountDownLatch(1);
                Platform.runLater(() -> ask(offsetCm, confirmed));
                try {
                    while (confirmed.getCount() > 0) {
                        stop.pause(Duration.ofMillis(20));
                    }
                    atCm = offsetCm;
                } finally {
                    Platform.runLater(() -> setVisible(false));
                }
            }

            @Override
            public void doubtPosition() {
                atCm = Double.NaN;
            }

            @Override
            public boolean isManual() {
                return true;
            }

            @Override
            public String description() {
                return "moved by hand";
            }

            @Override
            public void close() {}
        };
    }
}
