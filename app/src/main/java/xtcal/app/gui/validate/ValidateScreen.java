package xtcal.app.gui.validate;

import atlantafx.base.theme.Styles;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import javafx.application.Platform;
import javafx.beans.binding.Bindings;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.VBox;
import xtcal.app.gui.control.JobProgress;
import xtcal.app.gui.control.LatestTask;
import xtcal.app.gui.control.Notices;
import xtcal.app.gui.control.Ui;
import xtcal.app.gui.workspace.ExternalPanel;
import xtcal.app.gui.workspace.RigProblem;
import xtcal.app.gui.workspace.Workspace;
import xtcal.design.Filter;
import xtcal.measure.Band;
import xtcal.measure.SpectrumMatrix;
import xtcal.measure.internal.take.Measurement;
import xtcal.measure.internal.take.TakeId;
import xtcal.measure.rig.StopSignal;
import xtcal.validate.Result;
import xtcal.workflow.internal.acquire.Acquisition;
import xtcal.workflow.internal.analyse.Outcome;
import xtcal.workflow.internal.analyse.ResultWriter;
import xtcal.workflow.internal.analyse.RunAnalysis;
import xtcal.workflow.internal.analyse.StoredRun;
import xtcal.workflow.internal.settings.RigFile;
import xtcal.workflow.internal.settings.RigText;
import xtcal.workflow.internal.store.Job;

/** Step 4: the run that {@code xtcal calibrate} or {@code xtcal validate} makes, and its verdict. */
public final class ValidateScreen extends BorderPane {
    private static final String UNFINISHED = "This run is not finished. Resume goes on from its first missing take.";

    private final Workspace workspace;
    private final Notices notices = new Notices();
    private final Notices exported = new Notices();
    private final ScanPlots plots = new ScanPlots();
    private final VerdictCard verdict = new VerdictCard();
    private final LatestTask reader = new LatestTask();
    private final BooleanProperty isResumable = new SimpleBooleanProperty();
    private final BooleanProperty isFinished = new SimpleBooleanProperty();
    /** The run that the plots already hold. */
    private Optional<StoredRun> shown = Optional.empty();

    private record Stored(Result result, List<ScanPlots.Pair> points) {}

    public ValidateScreen(Workspace workspace) {
        this.workspace = workspace;
        Button start =
                Ui.button("validate", "Validate", () -> start(Optional.empty(), Optional.empty()), Styles.ACCENT);
        Button resume = Ui.showWhen(
                Ui.button(
                        "resume",
                        "Resume",
                        () -> start(
                                workspace.run.get(),
                                workspace
                                        .run
                                        .get()
                                        .filter(run -> run.job() == Job.VALIDATE)
                                        .flatMap(StoredRun::filterFile))),
                isResumable);
        Button other = Ui.button(
                "validate-file",
                "A filter file…",
                () -> workspace
                        .chooser
                        .file(this, "A filter to validate", "*.wav")
                        .ifPresent(file -> start(Optional.empty(), Optional.of(file))));
        isResumable.addListener((property, before, now) -> {
            start.setText(now ? "Start afresh" : "Validate");
            start.getStyleClass().remove(Styles.ACCENT);
            (now ? resume : start).getStyleClass().add(Styles.ACCENT);
        });
        Label name = Ui.hint("");
        name.textProperty()
                .bind(workspace.run.map(run ->
                        run.map(each -> each.path().getFileName().toString()).orElse("")));
        Label purpose = Ui.hint("");
        purpose.textProperty()
                .bind(
                        Bindings.when(workspace.draft.is("processor.black_box", "true"))
                                .then("Plays plain sweeps into the installation's own processor at each offset.")
                                .otherwise(
                                        "Measures the centre afresh, designs from it with the chosen settings, and replays the filter at each offset."));
        Node outputs = Ui.row(
                Ui.button(
                        "report",
                        "Report",
                        () -> workspace
                                .run
                                .get()
                                .ifPresent(run -> workspace.view(run.folder().report()))),
                Ui.disableWhen(
                        Ui.button("pdf", "PDF", () -> workspace.run.get().ifPresent(this::writePdf)),
                        workspace.jobs.isBusy),
                Ui.button(
                        "show-folder",
                        "Folder",
                        () -> workspace.run.get().ifPresent(run -> workspace.view(run.path()))),
                new ExportMenu(workspace, exported));
        ScrollPane side = Ui.side(
                Ui.row(Ui.wide(Ui.heading("Validate on the rig")), name),
                Ui.showWhen(
                        new VBox(10, purpose, Ui.disableWhen(Ui.row(resume, start, other), workspace.cannotStart)),
                        workspace.isExternal.not()),
                new ExternalPanel(workspace, true, run -> {
                    workspace.run.set(Optional.of(run));
                    offerPlants(run);
                }),
                new RigProblem(workspace),
                verdict,
                Ui.showWhen(outputs, isFinished),
                exported,
                notices,
                Ui.showWhen(Ui.hint("Reading the run…"), reader.isRunning));
        side.setPrefWidth(370);
        setLeft(side);
        setCenter(plots.pane());
        workspace.run.addListener((property, before, now) -> {
            isFinished.set(now.filter(StoredRun::isFinished).isPresent());
            isResumable.set(now.isPresent() && !isFinished.get());
            if (!now.equals(shown)) {
                read(now);
            }
        });
    }

    private void read(Optional<StoredRun> run) {
        shown = run;
        reader.cancel();
        notices.clear();
        verdict.clear();
        exported.clear();
        plots.clear();
        run.ifPresent(stored -> {
            plots.plan(stored.settings());
            if (!isFinished.get()) {
                notices.note(UNFINISHED);
            }
            reader.replace(
                    () -> Optional.of(stored)
                            .filter(any -> stored.takeIds().contains(TakeId.CENTRE_REPLAY))
                            .flatMap(StoredRun::result)
                            .map(result -> {
                                Optional<SpectrumMatrix> filter = stored.filter()
                                        .map(known -> known.matrix().spectrum(Band.gridHz()));
                                return new Stored(
                                        result,
                                        result.points().stream()
                                                .map(point -> ScanPlots.Pair.of(point, filter))
                                                .toList());
                            }),
                    found -> found.ifPresent(each -> {
                        each.points().forEach(plots::add);
                        plots.show(each.result());
                        if (isFinished.get()) {
                            judge(each.result());
                        }
                    }),
                    notices::fail);
        });
    }

    private void judge(Result result) {
        plots.show(result);
        verdict.show(result);
        notices.show(result.findings());
        shown.ifPresent(run -> run.filterWarnings().forEach(notices::warn));
    }

    /** A finished run has the newest plants, so Measure and Design show those, as they do when it is opened. */
    private void offerPlants(StoredRun run) {
        if (!run.settings().sweeps().isBlackBox()) {
            workspace.measurement.set(Optional.of(run));
        }
    }

    /** As {@code xtcal report --pdf}. */
    private void writePdf(StoredRun run) {
        exported.clear();
        workspace.jobs.start(
                "Writing the PDF",
                stop -> {
                    Outcome outcome = ResultWriter.rewrite(
                            run.path(),
                            run.path(),
                            UnaryOperator.identity(),
                            new JobProgress(workspace.jobs, notices, stop));
                    stop.check();
                    return outcome.pdf().get();
                },
                file -> {
                    exported.note("Wrote " + file);
                    workspace.view(file);
                },
                exported::fail);
    }

    private void start(Optional<StoredRun> earlier, Optional<Path> filterFile) {
        RigText text = workspace.draft.text.get();
        Path parent = workspace.folder.get();
        AtomicReference<Optional<StoredRun>> stored = new AtomicReference<>(Optional.empty());
        Runnable adopt = () -> {
            shown = Objects.requireNonNull(stored.get());
            workspace.run.set(shown);
            workspace.remember();
        };
        read(Optional.empty());
        workspace.run.set(Optional.empty());
        workspace.jobs.start(
                "Validating",
                stop -> {
                    Path out = earlier.map(StoredRun::path).orElseGet(() -> Workspace.numbered(parent, "run", ""));
                    try {
                        RigFile given = text.read();
                        RigFile settings = earlier.filter(run -> !run.takeIds().isEmpty())
                                .map(run -> given.goingOnFrom(run.settings()))
                                .orElse(given);
                        Platform.runLater(() -> plots.plan(settings));
                        workspace.begun("run", out);
                        Acquisition workflow = workspace.workflow(settings, out, new ScanProgress(stop), stop);
                        if (filterFile.isEmpty() && settings.sweeps().isBlackBox()) {
                            return workflow.validateBlackBox(earlier.isPresent());
                        }
                        return filterFile.isPresent()
                                ? workflow.validate(filterFile.get(), OptionalInt.empty(), earlier.isPresent())
                                : workflow.calibrate(earlier.isPresent());
                    } finally {
                        stored.set(StoredRun.at(out));
                    }
                },
                outcome -> {
                    stored.set(Optional.of(outcome.run()));
                    offerPlants(outcome.run());
                    adopt.run();
                    outcome.result().ifPresent(this::judge);
                },
                reason -> {
                    adopt.run();
                    notices.fail(reason);
                    if (isResumable.get() && reason.isStop()) {
                        notices.note(UNFINISHED);
                    }
                });
    }

    private final class ScanProgress extends JobProgress {
        private Optional<SpectrumMatrix> filter = Optional.empty();

        ScanProgress(StopSignal stop) {
            super(workspace.jobs, notices, stop);
        }

        @Override
        public void designed(Filter designed) {
            filter = Optional.of(designed.matrix().spectrum(Band.gridHz()));
        }

        @Override
        public void measured(Measurement take) {
            Optional.of(take)
                    .filter(any -> take.id().isReplay())
                    .map(any -> ScanPlots.Pair.of(RunAnalysis.point(take), filter))
                    .ifPresent(pair -> Platform.runLater(() -> plots.add(pair)));
        }

        @Override
        public void scanned(Supplier<Result> soFar) {
            Result result = soFar.get();
            Platform.runLater(() -> plots.show(result));
        }
    }
}
