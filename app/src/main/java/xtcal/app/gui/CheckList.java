package xtcal.app.gui;

import atlantafx.base.theme.Styles;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import xtcal.app.rigfile.RigFile;
import xtcal.app.rigfile.RigText;
import xtcal.app.run.RigCheck;
import xtcal.measure.internal.Text;

/** The rig check, as a list that turns green. Each state has a sign as well as a colour. */
final class CheckList {
    private static final List<String> EXPECTED =
            List.of("Sound", "Level", "Wiring", "Timing", "Noise", "Distortion", "Room", "Stage");

    private final Bench bench;
    private final VBox list = new VBox(7);
    private final Notices notices = new Notices();
    private final List<RigCheck.Item> items = new ArrayList<>();
    private final Node pane;

    CheckList(Bench bench, Runnable next) {
        this.bench = bench;
        list.setId("checks");
        pane = Ui.side(
                Ui.heading("Rig check"),
                Ui.hint("Plays a few sweeps, starting quietly, and makes one move."),
                Ui.row(
                        Ui.disableWhen(
                                Ui.button("check", "Check the rig", this::check, Styles.ACCENT), bench.cannotPlay),
                        Ui.gap(),
                        Ui.button("to-measure", "Measure →", next)),
                notices,
                list);
        bench.draft.text.addListener((property, before, now) -> {
            if (!hardware(before).equals(hardware(now))) {
                clear();
            }
        });
        show();
    }

    Node pane() {
        return pane;
    }

    /** The keys on which the outcome of a check depends. */
    private static Map<String, String> hardware(RigText text) {
        Map<String, String> values = text.values();
        values.keySet().removeIf(key -> key.matches("(design|report|acceptance)\\..*|sweep.window_ms"));
        return values;
    }

    private void clear() {
        items.clear();
        notices.clear();
        show();
    }

    private void check() {
        clear();
        RigText text = bench.draft.text.get();
        Feed feed = new Feed(bench.jobs, notices);
        bench.jobs.start(
                "Checking the rig",
                stop -> {
                    RigFile settings = text.read();
                    boolean isReady = RigCheck.run(settings, () -> bench.rig.open(settings, feed, stop), feed, item -> {
                        if (!stop.isRequested()) {
                            Platform.runLater(() -> {
                                items.add(item);
                                show();
                            });
                        }
                    });
                    stop.check();
                    return isReady;
                },
                isReady -> {
                    if (isReady) {
                        notices.note("The rig is ready.");
                    } else {
                        notices.error("the rig is not ready; mend what failed, and check again");
                    }
                },
                notices::error);
    }

    private void show() {
        list.getChildren()
                .setAll(items.stream()
                        .map(item -> line(
                                item.name(),
                                item.text(),
                                Text.word(item.status()),
                                switch (item.status()) {
                                    case OK -> "✓";
                                    case WARNING -> "!";
                                    case FAILED -> "×";
                                }))
                        .toList());
        EXPECTED.stream()
                .filter(name -> items.stream().noneMatch(item -> item.name().equals(name)))
                .forEach(name -> list.getChildren().add(line(name, "", "pending", "")));
    }

    static Node line(String name, String text, String state, String sign) {
        Label mark = new Label(sign);
        mark.getStyleClass().addAll("check-mark", state);
        mark.setAccessibleText(state);
        VBox words = new VBox(Ui.text(name, text.isEmpty() ? Styles.TEXT_MUTED : Styles.TEXT_BOLD));
        if (!text.isEmpty()) {
            words.getChildren().add(Ui.hint(Text.capitalised(text)));
        }
        return new HBox(8, mark, Ui.wide(words));
    }
}
