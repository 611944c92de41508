package xtcal.app.gui.rig;

import atlantafx.base.theme.Styles;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import javafx.scene.control.TextArea;
import javafx.scene.control.TitledPane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import xtcal.app.gui.control.Notices;
import xtcal.app.gui.control.Ui;
import xtcal.app.gui.workspace.DeviceList;
import xtcal.app.gui.workspace.KeyField;
import xtcal.app.gui.workspace.RigDraft;
import xtcal.app.gui.workspace.Workspace;
import xtcal.measure.internal.Text;
import xtcal.workflow.internal.settings.RigField;
import xtcal.workflow.internal.settings.RigText;
import xtcal.workflow.internal.settings.StageKind;

/** The rig file three ways: the keys that every rig needs, all keys, and its text. */
final class RigForm extends TabPane {
    private final Workspace workspace;
    private final Notices deviceNotices = new Notices();

    RigForm(Workspace workspace) {
        this.workspace = workspace;
        setTabClosingPolicy(TabClosingPolicy.UNAVAILABLE);
        VBox.setVgrow(this, Priority.ALWAYS);
        Tab all = new Tab("All settings");
        all.setOnSelectionChanged(e -> {
            if (all.getContent() == null) {
                all.setContent(allSettings());
            }
        });
        getTabs().addAll(new Tab("Essentials", essentials()), all, new Tab("Text", text()));
    }

    private Node essentials() {
        RigDraft draft = workspace.draft;
        BooleanBinding isReal =
                draft.is("audio.backend", "simulated", "external").not();
        Button refresh = Ui.showWhen(Ui.smallButton("refresh", "Look for devices", this::findDevices), isReal);
        StringProperty backend = new SimpleStringProperty("");
        backend.addListener((property, before, now) -> findDevices());
        draft.onChecked(() -> backend.set(draft.given("audio.backend")));
        VBox stageKeys = Ui.showWhen(new VBox(), isReal.and(draft.isMotorised()));
        for (StageKind kind : StageKind.values()) {
            BooleanBinding isChosen = isReal.and(draft.is("stage.kind", Text.word(kind)));
            stageKeys.getChildren().add(when(isChosen, kind.ownKeys().toArray(String[]::new)));
        }
        return Ui.side(
                Ui.heading("Geometry"),
                instead("geometry.span_deg", "geometry.azimuths_deg"),
                field("geometry.distance_m"),
                Ui.heading("Sound", refresh),
                deviceNotices,
                field("audio.backend"),
                when(draft.isSimulated, "simulation.head"),
                when(isReal, "audio.output_device", "audio.input_device"),
                field("audio.sample_rate_hz"),
                field("audio.speakers"),
                field("audio.ears"),
                field("microphones.worn_by"),
                Ui.heading("Stage and scan"),
                when(isReal, "stage.kind"),
                when(isReal.and(draft.isMotorised()), "stage.port"),
                stageKeys,
                instead("scan.range_cm", "scan.offsets_cm"),
                when(draft.is("scan.offsets_cm", ""), "scan.step_cm"),
                Ui.heading("Acceptance"),
                field("acceptance.min_centre_db"),
                field("acceptance.min_absolute_width_cm"));
    }

    private Node field(String key) {
        return new KeyField(key, workspace);
    }

    private Node when(BooleanBinding condition, String... keys) {
        return Ui.showWhen(new VBox(10, Stream.of(keys).map(this::field).toArray(Node[]::new)), condition);
    }

    /** The usual key, unless the file says the same with the other. */
    private Node instead(String usual, String other) {
        BooleanBinding isUsual = workspace.draft.is(other, "");
        return new VBox(when(isUsual, usual), when(isUsual.not(), other));
    }

    private void findDevices() {
        deviceNotices.clear();
        String backend = workspace.draft.given("audio.backend");
        if (backend.matches("(?i)javasound|portaudio")) {
            workspace.jobs.start(
                    "Looking for devices",
                    stop -> DeviceList.Found.now(backend.equalsIgnoreCase("portaudio")),
                    workspace.devices.found::set,
                    deviceNotices::fail);
        }
    }

    private Node allSettings() {
        Map<String, List<KeyField>> tables = new LinkedHashMap<>();
        for (RigField key : RigField.all()) {
            tables.computeIfAbsent(key.table(), table -> new ArrayList<>()).add(new KeyField(key.name(), workspace));
        }
        VBox panes = new VBox(4);
        tables.forEach((table, fields) -> {
            TitledPane pane = new TitledPane(Text.capitalised(table), new VBox(8, fields.toArray(Node[]::new)));
            pane.setAnimated(false);
            pane.setExpanded(false);
            Runnable reveal = () -> pane.setExpanded(pane.isExpanded()
                    || fields.stream().anyMatch(field -> field.hasError().get()));
            workspace.draft.onChecked(reveal);
            reveal.run();
            panes.getChildren().add(Ui.styled(pane, Styles.DENSE));
        });
        return Ui.side(Ui.hint("An empty field has its default. Point at a name for its meaning."), panes);
    }

    private Node text() {
        TextArea area = Ui.withId("rig-text", new TextArea());
        area.setAccessibleText("The rig file's text");
        BooleanProperty isShowing = new SimpleBooleanProperty();
        workspace.draft.text.addListener((property, before, now) -> {
            if (!area.getText().equals(now.text())) {
                isShowing.set(true);
                area.setText(now.text());
                isShowing.set(false);
            }
        });
        area.textProperty().addListener((property, before, now) -> {
            if (!isShowing.get()) {
                workspace.draft.text.set(new RigText(workspace.draft.file(), now));
            }
        });
        return area;
    }
}
