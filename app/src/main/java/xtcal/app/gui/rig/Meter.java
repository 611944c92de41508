package xtcal.app.gui.rig;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.Locale;
import javafx.geometry.Pos;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.scene.layout.HBox;
import xtcal.app.gui.control.Ui;
import xtcal.measure.internal.Text;
import xtcal.workflow.internal.live.Monitor;

/** One input's level. The bar follows each block's peak; the figure holds the highest of the last two seconds. */
final class Meter extends HBox {
    private static final double FLOOR_DBFS = -90;
    private static final double FALL_DB = 2;
    private static final int HELD_BLOCKS = 40;

    private final ProgressBar bar = Ui.wide(new ProgressBar(0));
    private final Label value = new Label();
    private final Deque<Double> held = new ArrayDeque<>();

    Meter(String name) {
        super(8);
        Label label = Ui.hint(name);
        label.setMinWidth(58);
        value.setMinWidth(70);
        value.setAlignment(Pos.CENTER_RIGHT);
        value.setId("meter-" + name.replace(' ', '-').toLowerCase(Locale.ROOT));
        setAlignment(Pos.CENTER_LEFT);
        getChildren().addAll(label, bar, value);
        clear();
    }

    void show(double dbfs) {
        held.add(dbfs);
        if (held.size() > HELD_BLOCKS) {
            held.remove();
        }
        double highest = Collections.max(held);
        boolean clips = highest >= Monitor.CLIPPING_DBFS;
        bar.setProgress(Math.max(0, Math.max(1 - dbfs / FLOOR_DBFS, bar.getProgress() + FALL_DB / FLOOR_DBFS)));
        value.setText(clips ? "CLIPS" : highest < 2 * FLOOR_DBFS ? "silent" : Text.fixed(highest, 0) + " dBFS");
        value.getStyleClass().setAll("label", clips ? "clips" : "level");
    }

    void clear() {
        held.clear();
        bar.setProgress(0);
        value.setText("–");
        value.getStyleClass().setAll("label");
    }
}
