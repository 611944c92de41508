package xtcal.app.gui;

import atlantafx.base.theme.Styles;
import java.nio.file.Path;
import java.util.Objects;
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
import xtcal.app.rigfile.RigFile;
import xtcal.app.rigfile.RigText;
import xtcal.app.rigfile.Scan;
import xtcal.app.run.Job;
import xtcal.app.run.Outcome;
import xtcal.app.run.Retake;
import xtcal.app.run.StoredRun;
import xtcal.app.run.Workflow;
import xtcal.measure.internal.Text;
import xtcal.measure.internal.take.Measurement;

/** Step 2: the plant, take by take. */
final class MeasureScreen extends BorderPane {
    private final Bench bench;
    private final Notices notices = new Notices();
    private final CheckBox wholeScan = new CheckBox("At every offset of the scan");
    private final TakeList takes = new TakeList();

    /** The name of the take to select once the measurement is read. */
    private String wanted = "";

    MeasureScreen(Bench bench, Runnable next) {
        this.bench = bench;
        TakePlots plots = new TakePlots(bench);
        takes.chosen.addListener((property, before, now) -> plots.show(now));
        Button measure = Ui.button("measure", "", this::measureAfresh, Styles.ACCENT);
        measure.textProperty()
                .bind(Bindings.createStringBinding(
                        () -> bench.measurement
                                .get()
                                .filter(run -> run.job() == Job.MEASURE && isWhole(run) == wholeScan.isSelected())
                                .map(run -> run.settings().scan().offsetsCm().size() > 1 ? "Retake all" : "Retake")
                                .orElse("Measure"),
                        bench.measurement,
                        wholeScan.selectedProperty()));
        BooleanProperty isResumable = new SimpleBooleanProperty();
        Button resume = Ui.showWhen(
                Ui.button(
                        "resume-measure",
                        "Resume",
                        () -> bench.measurement.get().ifPresent(this::resume)),
                isResumable);
        bench.measurement.addListener((property, before, now) -> {
            isResumable.set(now.filter(run -> run.job() == Job.MEASURE && !run.isFinished())
                    .isPresent());
            if (now.filter(run -> run.job() == Job.MEASURE && isWhole(run)).isPresent()) {
                wholeScan.setSelected(true);
            }
            if (now.isEmpty()) {
                notices.clear();
                takes.clear();
            }
        });
        wholeScan.setId("whole-scan");
        wholeScan.setTooltip(new Tooltip(
                "Lets the Design screen predict the sweet spot. Otherwise only what the design needs is measured."));
        setLeft(Ui.side(
                Ui.row(Ui.wide(Ui.heading("Measure the plant")), Ui.button("to-design", "Design →", next)),
                Ui.showWhen(
                        new VBox(
                                10,
                                Ui.hint(
                                        "Sweeps each loudspeaker in turn and records both ears. A retake keeps the earlier takes on disk."),
                                Ui.disableWhen(wholeScan, bench.jobs.isBusy),
                                Ui.disableWhen(Ui.row(measure, resume, retakeButton()), bench.cannotStart)),
                        bench.isExternal.not()),
                new ExternalPanel(bench, false, (run, outcome) -> {
                    bench.measurement.set(Optional.empty());
                    adopt(run, outcome);
                }),
                new RigProblem(bench),
                notices,
                Ui.heading("Takes"),
                takes,
                Ui.heading("Window"),
                Ui.hint(
                        "Drag the window's end to just before the first reflection. Left empty, it is found from the decay."),
                Ui.disableWhen(new Field("sweep.window_ms", bench), bench.jobs.isBusy)));
        setCenter(plots.pane());
        bench.plants.cut.addListener((property, before, now) -> now.ifPresent(this::show));
        bench.plants.failure.addListener((property, before, now) -> {
            if (!now.isEmpty()) {
                notices.error(now);
            }
        });
    }

    /** Whether a run has more plants than its design needs. */
    private static boolean isWhole(StoredRun run) {
        Scan scan = run.settings().scan();
        return scan.offsetsCm().stream()
                .anyMatch(cm -> cm != 0 && !scan.designOffsetsCm().contains(cm));
    }

    private Button retakeButton() {
        Button retake = Ui.button(
                "retake",
                "",
                () -> retake(
                        bench.measurement.get().orElseThrow(),
                        takes.chosen.get().orElseThrow()));
        retake.textProperty()
                .bind(takes.chosen.map(take -> take.map(each -> "Retake " + Text.offset(each.offsetCm()))
                        .orElse("")));
        return Ui.showWhen(
                retake,
                Bindings.createBooleanBinding(
                        () -> bench.measurement
                                .get()
                                .filter(StoredRun::isFinished)
                                .flatMap(run -> takes.chosen.get().filter(take -> Retake.isPossible(run, take)))
                                .isPresent(),
                        bench.measurement,
                        takes.chosen));
    }

    private void show(Plants.Cut cut) {
        takes.show(cut, wanted);
        wanted = "";
        cut.distrust().forEach(notices::error);
        cut.warnings(cut.centre()).forEach(notices::warn);
    }

    private void measureAfresh() {
        boolean isWhole = wholeScan.isSelected();
        measure(
                parent -> Bench.numbered(parent, "plant", ""),
                StoredRun::hasTakes,
                (given, workflow, out) -> isWhole
                        ? workflow.apply(given.scanningAlsoForDesign()).measure(false)
                        : workflow.apply(given).measureCentre(false));
    }

    private void resume(StoredRun run) {
        measure(
                parent -> run.path(),
                StoredRun::hasTakes,
                (given, workflow, out) ->
                        workflow.apply(given.goingOnFrom(run.settings())).measure(true));
    }

    private void retake(StoredRun run, Measurement take) {
        measure(parent -> Bench.numbered(parent, "plant", ""), copy -> copy.has(take), (given, workflow, out) -> {
            RigFile settings = given.goingOnFrom(run.settings());
            Retake.prepare(run, take, settings, out);
            return workflow.apply(settings).measure(true);
        });
        wanted = take.name();
    }

    private interface Measuring {
        Outcome run(RigFile given, Function<RigFile, Workflow> workflow, Path out);
    }

    /**
     * Starts a measurement.
     *
     * @param folder gives the run's folder from the folder for runs
     * @param hasNews whether the run got far enough to put the earlier plants out of sight
     */
    private void measure(UnaryOperator<Path> folder, Predicate<StoredRun> hasNews, Measuring measuring) {
        RigText text = bench.draft.text.get();
        Path parent = bench.folder.get();
        AtomicReference<Optional<StoredRun>> stored = new AtomicReference<>(bench.measurement.get());
        bench.measurement.set(Optional.empty());
        notices.clear();
        wanted = "";
        Feed feed = new Feed(bench.jobs, notices) {
            @Override
            public void measured(Measurement take) {
                if (StoredRun.isPlant(take)) {
                    Platform.runLater(() -> takes.add(take));
                }
            }
        };
        bench.jobs.start(
                "Measuring",
                stop -> {
                    RigFile given = text.read();
                    Path out = folder.apply(parent);
                    bench.begun("measurement", out);
                    try {
                        return measuring.run(given, settings -> bench.workflow(settings, out, feed, stop), out);
                    } finally {

                        stored.updateAndGet(
                                before -> Bench.storedAt(out).filter(hasNews).or(() -> before));
                    }
                },
                outcome -> {
                    Objects.requireNonNull(stored.get()).ifPresent(run -> adopt(run, outcome));
                    bench.remember();
                },
                reason -> {
                    bench.measurement.set(stored.get());
                    notices.error(reason);
                    bench.remember();
                });
    }

    private void adopt(StoredRun run, Outcome outcome) {
        bench.measurement.set(Optional.of(run));
        outcome.distrust().forEach(notices::error);
    }
}
