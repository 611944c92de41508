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
import xtcal.measure.rig.StopSignal;
import xtcal.workflow.internal.acquire.RigCheck;
import xtcal.workflow.internal.settings.RigFile;
import xtcal.workflow.internal.settings.RigText;

/** The rig check, as a list that turns green. Each state has a sign as well as a colour. */
public final class CheckList {
    private static final List<String> EXPECTED =
            List.of("Sound", "Level", "Wiring", "Timing", "Noise", "Distortion", "Room", "Stage");
    private static final Map<String, String> SIGNS = Map.of("ok", "✓", "warning", "!", "failed", "×");

    private final Workspace workspace;
    private final VBox list = Ui.withId("checks", new VBox(7));
    private final Notices notices = new Notices();
    private final List<RigCheck.Item> items = new ArrayList<>();
    final Node pane;

    CheckList(Workspace workspace, Runnable next) {
        this.workspace = workspace;
        Node check = Ui.button("check", "Check the rig", this::check, Styles.ACCENT);
        Ui.disableWhen(check, workspace.cannotPlay);
        pane = Ui.side(
                Ui.heading("Rig check"),
                Ui.hint("Plays a few sweeps, starting quietly, and makes one move."),
                Ui.row(check, Ui.gap(), Ui.button("to-measure", "Measure →", next)),
                notices,
                list);
        workspace.draft.text.addListener((property, before, now) -> {
            if (!hardware(before).equals(hardware(now))) {
                clear();
            }
        });
        show();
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
        JobProgress progress = new JobProgress(workspace.jobs, notices);
        workspace.start("Checking the rig", notices, this::conclude, (text, stop) -> {
            RigFile settings = text.read();
            boolean isReady = RigCheck.run(
                    settings, () -> workspace.rig.open(settings, progress, stop), progress, item -> add(item, stop));
            stop.check();
            return isReady;
        });
    }

    private void add(RigCheck.Item item, StopSignal stop) {
        if (!stop.isRequested()) {
            Platform.runLater(() -> {
                items.add(item);
                show();
            });
        }
    }

    private void conclude(boolean isReady) {
        if (isReady) {
            notices.note("The rig is ready.");
        } else {
            notices.error("the rig is not ready; fix what failed, and check again");
        }
    }

    private void show() {
        list.getChildren().clear();
        for (RigCheck.Item item : items) {
            list.getChildren().add(line(item.name(), item.text(), Text.word(item.status())));
        }
        EXPECTED.stream()
                .filter(name -> items.stream().noneMatch(item -> item.name().equals(name)))
                .forEach(name -> list.getChildren().add(line(name, "", "pending")));
    }

    public static Node line(String name, String text, String state) {
        Label mark = Ui.styled(new Label(SIGNS.getOrDefault(state, "")), "check-mark", state);
        mark.setAccessibleText(state);
        VBox words = new VBox(Ui.text(name, text.isEmpty() ? Styles.TEXT_MUTED : Styles.TEXT_BOLD));
        if (!text.isEmpty()) {
            words.getChildren().add(Ui.hint(Text.capitalised(text)));
        }
        return new HBox(8, mark, Ui.wide(words));
    }
}
