package xtcal.app.gui.listening;

import atlantafx.base.theme.Styles;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.control.Button;
import javafx.scene.layout.Pane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import xtcal.app.gui.control.Ui;
import xtcal.app.gui.plot.Drawing;
import xtcal.app.gui.plot.Ink;
import xtcal.app.gui.rig.RigDrawing;
import xtcal.validate.listening.Direction;

/** The listening test's 12 directions around a head that faces up. */
final class DirectionRing extends Pane {
    private final Map<Direction, Button> buttons = new LinkedHashMap<>();
    private final Drawing head = new Drawing() {
        @Override
        protected void paint(GraphicsContext g, double width, double height) {
            g.setStroke(Ink.MUTED.faint(0.4));
            g.strokeOval(width / 2 - radius(), height / 2 - radius(), 2 * radius(), 2 * radius());
            RigDrawing.head(g, width / 2, height / 2, radius() / 5);
        }
    };

    DirectionRing(Consumer<Direction> chosen) {
        getChildren().add(head);
        for (Direction direction : Direction.all()) {
            int degrees = Math.abs(direction.azimuthDeg());
            String name = degrees == 0
                    ? "Ahead"
                    : degrees == 180 ? "Behind" : degrees + "°\n" + (direction.azimuthDeg() > 0 ? "left" : "right");
            Button button =
                    Ui.button("direction-" + direction.clock(), name, () -> chosen.accept(direction), "direction");
            button.setAccessibleText(direction.toString());
            buttons.put(direction, button);
            getChildren().add(button);
        }
        setMinSize(0, 0);
        setPrefSize(100, 100);
        VBox.setVgrow(this, Priority.ALWAYS);
    }

    /** Makes these directions stand out. */
    void mark(Collection<Direction> marked) {
        buttons.forEach((direction, button) -> {
            button.getStyleClass().remove(Styles.ACCENT);
            if (marked.contains(direction)) {
                button.getStyleClass().add(Styles.ACCENT);
            }
        });
    }

    private double radius() {
        return Math.max(10, Math.min(getWidth(), getHeight()) / 2 - 44);
    }

    @Override
    protected void layoutChildren() {
        head.resizeRelocate(0, 0, getWidth(), getHeight());
        buttons.forEach((direction, button) -> {
            double azimuth = Math.toRadians(direction.azimuthDeg());
            double x = getWidth() / 2 - radius() * Math.sin(azimuth);
            double y = getHeight() / 2 - radius() * Math.cos(azimuth);
            button.resizeRelocate(Math.rint(x - 38), Math.rint(y - 28), 76, 56);
        });
    }
}
