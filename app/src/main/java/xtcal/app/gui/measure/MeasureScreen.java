package xtcal.app.gui.measure;

import atlantafx.base.theme.Styles;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import javafx.application.Platform;
import javafx.beans.binding.Bindings;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.VBox;
import xtcal.app.gui.control.JobProgress;
import xtcal.app.gui.control.Notices;
import xtcal.app.gui.control.Ui;
import xtcal.app.gui.workspace.ExternalPanel;
import xtcal.app.gui.workspace.KeyField;
import xtcal.app.gui.workspace.MeasuredPlants;
import xtcal.app.gui.workspace.RigProblem;
import xtcal.app.gui.workspace.Workspace;
import xtcal.measure.Pose;
import xtcal.measure.internal.take.Measurement;
import xtcal.measure.internal.take.TakeId;
import xtcal.workflow.internal.acquire.Acquisition;
import xtcal.workflow.internal.acquire.Retake;
import xtcal.workflow.internal.analyse.Outcome;
import xtcal.workflow.internal.analyse.StoredRun;
import xtcal.workflow.internal.settings.RigFile;
import xtcal.workflow.internal.settings.RigText;
import xtcal.workflow.internal.settings.ScanSettings;
import xtcal.workflow.internal.store.Job;

/** Step 2: the plant, take by take. */
public final class MeasureScreen extends BorderPane {
    private final Workspace workspace;
    private final Notices notices = new Notices();
    private final CheckBox wholeScan = Ui.withId("whole-scan", new CheckBox("At every offset of the scan"));
    private final TakeList takes = new TakeList();

    /** The pose to select once the measurement is read. */
    private Optional<Pose> wanted = Optional.empty();

    public MeasureScreen(Workspace workspace, Runnable next) {
        this.workspace = workspace;
        TakePlots plots = new TakePlots(workspace);
        takes.chosen.addListener((property, before, now) -> plots.show(now));
        Button measure = Ui.withText(
                Ui.button("measure", "", this::measureNew, Styles.ACCENT),
                Bindings.createStringBinding(this::measureText, workspace.measurement, wholeScan.selectedProperty()));
        BooleanProperty isResumable = new SimpleBooleanProperty();
        Button resume = Ui.showWhen(Ui.button("resume-measure", "Resume", this::resume), isResumable);
        workspace.measurement.addListener((property, before, now) -> {
            Optional<StoredRun> measured = now.filter(run -> run.job() == Job.MEASURE);
            isResumable.set(measured.isPresent() && !measured.get().isFinished());
            if (measured.isPresent() && isWhole(measured.get())) {
                wholeScan.setSelected(true);
            }
            if (before.isPresent()) {
                notices.clear();
                takes.clear();
            }
        });
        wholeScan.setTooltip(new Tooltip(
                "Lets the Design screen predict the sweet spot. Otherwise only what the design needs is measured."));
        VBox controls = new VBox(
                10,
                Ui.hint(
                        "Sweeps each loudspeaker in turn and records both ears. A retake keeps the earlier takes on disk."),
                Ui.disableWhen(wholeScan, workspace.jobs.isBusy),
                Ui.disableWhen(Ui.row(measure, resume, retakeButton()), workspace.cannotStart));
        setLeft(Ui.side(
                Ui.heading("Measure the plant", Ui.button("to-design", "Design →", next)),
                Ui.showWhen(controls, workspace.isExternal.not()),
                new ExternalPanel(workspace, false, run -> workspace.measurement.set(Optional.of(run))),
                new RigProblem(workspace),
                notices,
                Ui.heading("Takes"),
                takes,
                Ui.heading("Window"),
                Ui.hint(
                        "Drag the window's end to just before the first reflection. If this field is empty, the end is found from the decay."),
                Ui.disableWhen(new KeyField("sweep.window_ms", workspace), workspace.jobs.isBusy)));
        setCenter(plots.pane());
        workspace.plants.cut.addListener((property, before, now) -> now.ifPresent(cut -> {
            show(cut);
            // The chosen take may be the very one that arrived live, and can only now be drawn past its window.
            plots.show(takes.chosen.get());
        }));
        workspace.plants.failure.addListener((property, before, now) -> {
            if (!now.isEmpty()) {
                notices.error(now);
            }
        });
    }

    /** Whether a run has more plants than its design needs. */
    private static boolean isWhole(StoredRun run) {
        ScanSettings scan = run.settings().scan();
        return !scan.designPoses().containsAll(scan.poses());
    }

    private String measureText() {
        Optional<StoredRun> earlier = workspace.measurement.get();
        return earlier.filter(run -> run.job() == Job.MEASURE && isWhole(run) == wholeScan.isSelected())
                .map(run -> run.settings().scan().poses().size() > 1 ? "Retake all" : "Retake")
                .orElse("Measure");
    }

    private Button retakeButton() {
        Button retake = Ui.withText(
                Ui.button("retake", "", this::retake),
                takes.chosen.map(
                        take -> take.map(each -> "Retake " + each.pose()).orElse("")));
        return Ui.showWhen(retake, Bindings.createBooleanBinding(this::canRetake, workspace.measurement, takes.chosen));
    }

    private boolean canRetake() {
        Optional<StoredRun> run = workspace.measurement.get().filter(StoredRun::isFinished);
        Optional<Measurement> take = takes.chosen.get();
        return run.isPresent() && take.isPresent() && Retake.isPossible(run.get(), take.get());
    }

    private void show(MeasuredPlants.Cut cut) {
        takes.show(cut, wanted);
        wanted = Optional.empty();
        notices.show(cut.scan().provenance());
    }

    private void measureNew() {
        boolean isWhole = wholeScan.isSelected();
        measure(
                parent -> Workspace.numbered(parent, "plant", ""),
                any -> !any.takeIds().isEmpty(),
                (given, workflow, out) -> isWhole
                        ? workflow.apply(given.scanningAlsoForDesign()).measure(false)
                        : workflow.apply(given).measureCentre(false));
    }

    private void resume() {
        StoredRun run = workspace.measurement.get().orElseThrow();
        measure(
                parent -> run.path(),
                any -> !any.takeIds().isEmpty(),
                (given, workflow, out) ->
                        workflow.apply(given.goingOnFrom(run.settings())).measure(true));
    }

    private void retake() {
        StoredRun run = workspace.measurement.get().orElseThrow();
        Measurement take = takes.chosen.get().orElseThrow();
        measure(
                parent -> Workspace.numbered(parent, "plant", ""),
                copy -> copy.takeIds().contains(take.id()),
                (given, workflow, out) -> {
                    RigFile settings = given.goingOnFrom(run.settings());
                    Retake.prepare(run, take, settings, out);
                    return workflow.apply(settings).measure(true);
                });
        wanted = Optional.of(take.pose());
    }

    private interface Measuring {
        Outcome run(RigFile given, Function<RigFile, Acquisition> workflow, Path out);
    }

    /**
     * Starts a measurement.
     *
     * @param folder gives the run's folder from the folder for runs
     * @param hasNewPlants whether the run got far enough to be shown in place of the earlier one
     */
    private void measure(UnaryOperator<Path> folder, Predicate<StoredRun> hasNewPlants, Measuring measuring) {
        RigText text = workspace.draft.text.get();
        Path parent = workspace.folder.get();
        AtomicReference<Optional<StoredRun>> stored = new AtomicReference<>(workspace.measurement.get());
        workspace.measurement.set(Optional.empty());
        notices.clear();
        wanted = Optional.empty();
        JobProgress progress = new JobProgress(workspace.jobs, notices) {
            @Override
            public void measured(Measurement take) {
                if (take.id().role() == TakeId.Role.PLANT) {
                    Platform.runLater(() -> takes.add(take));
                }
            }
        };
        workspace.jobs.start(
                "Measuring",
                stop -> {
                    RigFile given = text.read();
                    Path out = folder.apply(parent);
                    workspace.begun("measurement", out);
                    try {
                        return measuring.run(given, settings -> workspace.workflow(settings, out, progress, stop), out);
                    } finally {
                        stored.updateAndGet(
                                before -> StoredRun.at(out).filter(hasNewPlants).or(() -> before));
                    }
                },
                outcome -> {
                    workspace.measurement.set(Optional.of(outcome.run()));
                    workspace.remember();
                },
                reason -> {
                    workspace.measurement.set(stored.get());
                    notices.fail(reason);
                    workspace.remember();
                });
    }
}
