package xtcal.app.gui.rig;

import atlantafx.base.theme.Styles;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import xtcal.app.gui.control.JobProgress;
import xtcal.app.gui.control.Notices;
import xtcal.app.gui.control.Ui;
import xtcal.app.gui.workspace.Workspace;
import xtcal.measure.internal.Text;
import xtcal.workflow.internal.acquire.RigCheck;
import xtcal.workflow.internal.settings.RigFile;
import xtcal.workflow.internal.settings.RigText;

/** The rig check, as a list that turns green. Each state has a sign as well as a colour. */
public final class CheckList {
    private static final List<String> EXPECTED =
            List.of("Sound", "Level", "Wiring", "Timing", "Noise", "Distortion", "Room", "Stage");

    private final Workspace workspace;
    private final VBox list = new VBox(7);
    private final Notices notices = new Notices();
    private final List<RigCheck.Item> items = new ArrayList<>();
    private final Node pane;

    CheckList(Workspace workspace, Runnable next) {
        this.workspace = workspace;
        list.setId("checks");
        pane = Ui.side(
                Ui.heading("Rig check"),
                Ui.hint("Plays a few sweeps, starting quietly, and makes one move."),
                Ui.row(
                        Ui.disableWhen(
                                Ui.button("check", "Check the rig", this::check, Styles.ACCENT), workspace.cannotPlay),
                        Ui.gap(),
                        Ui.button("to-measure", "Measure →", next)),
                notices,
                list);
        workspace.draft.text.addListener((property, before, now) -> {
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
        RigText text = workspace.draft.text.get();
        JobProgress progress = new JobProgress(workspace.jobs, notices);
        workspace.jobs.start(
                "Checking the rig",
                stop -> {
                    RigFile settings = text.read();
                    boolean isReady = RigCheck.run(
                            settings, () -> workspace.rig.open(settings, progress, stop), progress, item -> {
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
                        notices.error("the rig is not ready; fix what failed, and check again");
                    }
                },
                notices::fail);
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

    public static Node line(String name, String text, String state, String sign) {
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
