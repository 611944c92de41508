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
    private final Slider level = new Slider(-80, -12, -36);
    private volatile double levelDbfs = level.getValue();

    RigControls(Workspace workspace) {
        super(8);
        this.workspace = workspace;
        ToggleButton listen = Ui.holding("Meter", workspace.jobs, METERS, () -> monitor(METERS, OptionalInt.empty()));
        listen.setId("meter");
        Label levelText = new Label();
        levelText.setMinWidth(70);
        levelText.setAlignment(Pos.CENTER_RIGHT);
        levelText.textProperty().bind(level.valueProperty().map(dbfs -> Text.fixed(dbfs.doubleValue(), 0) + " dBFS"));
        level.valueProperty().addListener((property, before, now) -> levelDbfs = now.doubleValue());
        level.getStyleClass().add(Styles.SMALL);
        level.setBlockIncrement(1);
        level.setAccessibleText("The test signal's level");
        loudspeakers.setPrefWrapLength(130);
        Ui.showWhen(meters.get(2), workspace.draft.is("audio.loopback", "").not());
        getChildren()
                .addAll(
                        notices,
                        line("Inputs", listen, Ui.wide(new VBox(2, meters.toArray(Node[]::new)))),
                        line("Test signal", loudspeakers, Ui.wide(level), levelText),
                        stage());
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
            loudspeakers
                    .getChildren()
                    .setAll(IntStream.range(0, count)
                            .mapToObj(s -> {
                                String job = "Test signal: " + PlotScales.loudspeaker(s, count);
                                ToggleButton button = Ui.holding(
                                        count == 2 ? PlotScales.loudspeaker(s, count) : Integer.toString(s + 1),
                                        workspace.jobs,
                                        job,
                                        () -> monitor(job, OptionalInt.of(s)));
                                button.setId("test-" + (s + 1));
                                return button;
                            })
                            .toList());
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
        reading.playedDbfs()
                .ifPresent(dbfs -> workspace.jobs.status.set(workspace.jobs.active.get() + ", peaking at "
                        + Text.fixed(dbfs, 0) + " dBFS"
                        + (reading.isHeld() ? "; held by a limit, or because the microphones do not hear it" : "")));
    }

    private Node stage() {
        ComboBox<String> step = Ui.choice("The size of a jog", List.of("0.1 cm", "1 cm", "5 cm"));
        step.setValue("1 cm");
        DoubleSupplier stepCm = () -> Double.parseDouble(step.getValue().replace(" cm", ""));
        Label offset = Ui.wide(new Label());
        offset.setId("offset");
        offset.setAlignment(Pos.CENTER_RIGHT);
        offset.textProperty()
                .bind(workspace.pose.map(pose -> pose.map(Pose::toString).orElse("…")));
        Button left = Ui.button("jog-left", "←", () -> jog(-stepCm.getAsDouble()));
        Button right = Ui.button("jog-right", "→", () -> jog(stepCm.getAsDouble()));
        left.setAccessibleText("Jog to the listener's left");
        right.setAccessibleText("Jog to the listener's right");
        Button zero = Ui.button("zero", "Zero", this::zero);
        zero.setTooltip(new Tooltip("Makes where the head is now offset 0."));
        return Ui.showWhen(
                line(
                        "Stage",
                        left,
                        step,
                        right,
                        Ui.button("to-centre", "Go to 0", () -> move(workspace.rig::returnToCentre)),
                        zero,
                        offset),
                workspace.draft.is("audio.backend", "simulated").or(workspace.draft.isMotorised()));
    }

    private interface Move {
        void make(RigFile settings, Progress progress, StopSignal stop);
    }

    private void jog(double byCm) {
        move((settings, progress, stop) -> workspace.rig.jog(byCm, settings, progress, stop));
    }

    private void move(Move move) {
        notices.clear();
        RigText text = workspace.draft.text.get();
        workspace.jobs.start(
                "Moving the stage",
                stop -> {
                    move.make(text.read(), new JobProgress(workspace.jobs, notices), stop);
                    return text;
                },
                moved -> {},
                notices::fail);
    }

    /** A stage that homes keeps its zero in the rig file. Any other takes it from where it is connected. */
    private void zero() {
        notices.clear();
        RigText text = workspace.draft.text.get();
        workspace.jobs.start(
                "Setting offset 0",
                stop -> {
                    RigFile settings = text.read();
                    double offsetCm = settings.hardware().homes()
                            ? workspace.rig.pose(settings).offsetCm()
                            : 0;
                    workspace.rig.zero(settings);
                    Map<String, String> stage = settings.resolved();
                    return !settings.hardware().homes()
                            ? text
                            : text.with(
                                    "stage.centre_mm",
                                    Text.plain(Double.parseDouble(stage.getOrDefault("stage.centre_mm", "0"))
                                            + ("true".equals(stage.get("stage.reversed")) ? -10 : 10) * offsetCm));
                },
                workspace.draft.text::set,
                notices::fail);
    }
}
