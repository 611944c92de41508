package xtcal.app.gui.rig;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.Slider;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import xtcal.app.gui.control.JobProgress;
import xtcal.app.gui.control.Notices;
import xtcal.app.gui.control.Ui;
import xtcal.app.gui.plot.PlotScales;
import xtcal.app.gui.workspace.Workspace;
import xtcal.measure.Pose;
import xtcal.measure.internal.Text;
import xtcal.measure.rig.StopSignal;
import xtcal.rigs.internal.LiveAudio;
import xtcal.workflow.internal.Progress;
import xtcal.workflow.internal.acquire.Rig;
import xtcal.workflow.internal.live.Monitor;
import xtcal.workflow.internal.settings.RigFile;
import xtcal.workflow.internal.settings.RigText;

/** Input meters, a test signal for each loudspeaker, and the stage by hand. */
final class RigControls extends VBox {

    private static final String METERS = "Metering the inputs";

    private final Workspace workspace;
    private final Notices notices = new Notices();
    private final List<Meter> meters =
            Stream.of("Left ear", "Right ear", "Loopback").map(Meter::new).toList();
    private final FlowPane loudspeakers = new FlowPane(6, 6);
    private final Slider level = Ui.styled(new Slider(-80, -12, -36), Styles.SMALL);
    private volatile double levelDbfs = level.getValue();

    RigControls(Workspace workspace) {
        super(8);
        this.workspace = workspace;
        ToggleButton listen =
                Ui.holding("meter", "Meter", workspace.jobs, METERS, () -> monitor(METERS, OptionalInt.empty()));
        Label levelText = new Label();
        levelText.setMinWidth(70);
        levelText.setAlignment(Pos.CENTER_RIGHT);
        levelText.textProperty().bind(level.valueProperty().map(dbfs -> Text.fixed(dbfs.doubleValue(), 0) + " dBFS"));
        level.valueProperty().addListener((property, before, now) -> levelDbfs = now.doubleValue());
        level.setBlockIncrement(1);
        level.setAccessibleText("The test signal's level");
        loudspeakers.setPrefWrapLength(130);
        Ui.showWhen(meters.get(2), workspace.draft.is("audio.loopback", "").not());
        HBox inputs = line("Inputs", listen, Ui.wide(new VBox(2, meters.toArray(Node[]::new))));
        getChildren().addAll(notices, inputs, line("Test signal", loudspeakers, Ui.wide(level), levelText), stage());
        getStyleClass().add("panel");
        getChildren().stream().skip(1).forEach(line -> line.disableProperty().bind(workspace.cannotPlay));
        workspace.jobs.active.addListener((property, before, now) -> meters.forEach(Meter::clear));
        workspace.draft.onChecked(() -> workspace.draft.settings().ifPresent(this::fit));
    }

    private static HBox line(String name, Node... controls) {
        Label label = Ui.heading(name);
        label.setMinWidth(82);
        HBox line = Ui.row(controls);
        line.getChildren().add(0, label);
        return line;
    }

    private void fit(RigFile settings) {
        level.setMax(settings.sweeps().levels().ceilingDbfs());
        int count = settings.setup().geometry().loudspeakers();
        if (count != loudspeakers.getChildren().size()) {
            loudspeakers.setPrefWrapLength(count == 2 ? 130 : 200);
            loudspeakers.getChildren().clear();
            for (int s = 0; s < count; s++) {
                String name = PlotScales.loudspeaker(s, count);
                String job = "Test signal: " + name;
                OptionalInt index = OptionalInt.of(s);
                String text = count == 2 ? name : Integer.toString(s + 1);
                loudspeakers
                        .getChildren()
                        .add(Ui.holding("test-" + (s + 1), text, workspace.jobs, job, () -> monitor(job, index)));
            }
        }
    }

    private void monitor(String name, OptionalInt loudspeaker) {
        notices.clear();
        RigText text = workspace.draft.text.get();
        Consumer<Monitor.Reading> post = reading -> Platform.runLater(() -> {
            if (workspace.jobs.active.get().equals(name)) {
                show(reading);
            }
        });
        workspace.jobs.sound(
                name,
                stop -> {
                    RigFile settings = text.read();
                    try (LiveAudio audio = Rig.openLive(settings.hardware())) {
                        audio.stream(new Monitor(settings, loudspeaker, () -> levelDbfs, post), stop);
                    }
                },
                notices::fail);
    }

    private void show(Monitor.Reading reading) {
        IntStream.range(0, reading.peaksDbfs().size())
                .forEach(c -> meters.get(c).show(reading.peaksDbfs().get(c)));
        String limit = reading.isHeld() ? "; kept down by a limit, or because the microphones do not hear it" : "";
        reading.playedDbfs()
                .ifPresent(dbfs -> workspace.jobs.status.set(
                        workspace.jobs.active.get() + ", peaking at " + Text.fixed(dbfs, 0) + " dBFS" + limit));
    }

    private Node stage() {
        ComboBox<String> step = Ui.choice("The size of a jog", List.of("0.1 cm", "1 cm", "5 cm"));
        step.setValue("1 cm");
        DoubleSupplier stepCm = () -> Double.parseDouble(step.getValue().replace(" cm", ""));
        Label offset = Ui.withId("offset", Ui.wide(new Label()));
        offset.setAlignment(Pos.CENTER_RIGHT);
        Ui.withText(offset, workspace.pose.map(pose -> pose.map(Pose::toString).orElse("…")));
        Button left = Ui.button("jog-left", "←", () -> jog(-stepCm.getAsDouble()));
        Button right = Ui.button("jog-right", "→", () -> jog(stepCm.getAsDouble()));
        left.setAccessibleText("Jog to the listener's left");
        right.setAccessibleText("Jog to the listener's right");
        Button zero = Ui.button("zero", "Zero", this::zero);
        zero.setTooltip(new Tooltip("Sets the head's current position as offset 0."));
        Button centre = Ui.button("to-centre", "Go to 0", () -> move(workspace.rig::returnToCentre));
        HBox line = line("Stage", left, step, right, centre, zero, offset);
        return Ui.showWhen(line, workspace.draft.isSimulated.or(workspace.draft.isMotorised()));
    }

    private interface Move {
        void make(RigFile settings, Progress progress, StopSignal stop);
    }

    private void jog(double byCm) {
        move((settings, progress, stop) -> workspace.rig.jog(byCm, settings, progress, stop));
    }

    private void move(Move move) {
        workspace.start("Moving the stage", notices, moved -> {}, (text, stop) -> {
            move.make(text.read(), new JobProgress(workspace.jobs, notices), stop);
            return text;
        });
    }

    /** A stage that homes keeps its zero in the rig file. Any other takes it from where it is connected. */
    private void zero() {
        workspace.start("Setting offset 0", notices, workspace.draft.text::set, (text, stop) -> {
            RigFile settings = text.read();
            if (!settings.hardware().homes()) {
                workspace.rig.zero(settings);
                return text;
            }
            double offsetCm = workspace.rig.pose(settings).offsetCm();
            workspace.rig.zero(settings);
            Map<String, String> keys = settings.resolved();
            double centreMm = Double.parseDouble(keys.getOrDefault("stage.centre_mm", "0"));
            double mmPerCm = "true".equals(keys.get("stage.reversed")) ? -10 : 10;
            return text.with("stage.centre_mm", Text.plain(centreMm + mmPerCm * offsetCm));
        });
    }
}
