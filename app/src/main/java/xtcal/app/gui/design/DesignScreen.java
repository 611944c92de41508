package xtcal.app.gui.design;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javafx.application.Platform;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.VBox;
import xtcal.app.gui.control.LatestTask;
import xtcal.app.gui.control.Notices;
import xtcal.app.gui.control.Ui;
import xtcal.app.gui.workspace.MeasuredPlants;
import xtcal.app.gui.workspace.RigProblem;
import xtcal.app.gui.workspace.Workspace;
import xtcal.design.time.internal.SolveWatch;
import xtcal.measure.internal.Text;
import xtcal.measure.quality.Provenance;
import xtcal.workflow.internal.settings.RigFile;
import xtcal.workflow.internal.settings.RigText;

/** Step 3: the filter, predicted on the measured plant as its settings move. */
public final class DesignScreen extends BorderPane {
    private final Workspace workspace;
    private final Notices notices = new Notices();
    private final Notices keptNotices = new Notices();
    private final DesignPlots plots = new DesignPlots();
    private final LatestTask designer = new LatestTask();
    private final LatestTask keptReader = new LatestTask();
    private final BooleanProperty isSlow = new SimpleBooleanProperty();
    private final BooleanBinding isWaiting = designer.isRunning.and(isSlow);
    private final DesignProgress progress = new DesignProgress(isWaiting, this::cancel);
    private final BooleanProperty wasCancelled = new SimpleBooleanProperty();
    private final ObjectProperty<Optional<DesignPreview>> current = new SimpleObjectProperty<>(Optional.empty());
    private final VBox keptList = new VBox(2);
    private Map<Integer, DesignPreview> kept = Map.of();
    private List<Object> designedFrom = List.of();
    private List<Object> keptFrom = List.of();
    private boolean isWarmedUp;

    public DesignScreen(Workspace workspace, Runnable next) {
        this.workspace = workspace;
        Button keep = Ui.disableWhen(Ui.button("keep", "Keep this design", this::keep), current.map(Optional::isEmpty));
        Node cancelled = Ui.showWhen(
                Ui.row(new Label("The design was cancelled."), Ui.button("design-again", "Design again", this::update)),
                wasCancelled);
        plots.pane.getChildren().addAll(0, List.of(progress, cancelled, notices));
        setLeft(Ui.side(
                Ui.heading("Design the filter", Ui.button("to-validate", "Validate →", next)),
                new RigProblem(workspace),
                Ui.disableWhen(new DesignForm(workspace), workspace.jobs.isBusy),
                Ui.heading("Compare", keep),
                keptNotices,
                Ui.showWhen(keptList, Bindings.isNotEmpty(keptList.getChildren())),
                new AuditionPanel(workspace, current)));
        setCenter(plots.pane);
        current.addListener((property, before, now) -> plots.show(now, kept));
        workspace.draft.onChecked(this::update);
        workspace.plants.cut.addListener((property, before, now) -> {
            now.ifPresent(this::warmUp);
            update();
        });
        workspace.folder.addListener((property, before, now) -> update());
        visibleProperty().addListener((property, before, now) -> update());
        workspace.jobs.onStop(() -> {
            if (isWaiting.get()) {
                cancel();
            }
        });
    }

    /** Java runs code slowly until it has run a few times, so the first moves of a slider would lag. */
    private void warmUp(MeasuredPlants.Cut cut) {
        if (!isWarmedUp && !workspace.jobs.isBusy.get()) {
            isWarmedUp = true;
            new LatestTask().replace(() -> DesignPreview.warmUp(cut), ended -> {}, reason -> {});
        }
    }

    /** Nothing is computed for a screen that is not shown, which leaves the processor to a measurement. */
    private void update() {
        RigText.Checked rig = workspace.draft.checked.get();
        Optional<MeasuredPlants.Cut> plants = workspace.plants.cut.get();
        if (rig.settings().isEmpty() || plants.isEmpty()) {
            designer.cancel();
            designedFrom = List.of();
            notices.clear();
            current.set(Optional.empty());
            if (plants.isEmpty()) {
                keptReader.cancel();
                keptFrom = List.of();
                showKept(Map.of());
            }
        } else if (isVisible()) {
            design(rig.text(), rig.settings().get(), plants.get());
            readKept(rig.settings().get(), plants.get());
        }
    }

    private void design(RigText text, RigFile settings, MeasuredPlants.Cut cut) {
        List<Object> from = List.of(settings.resolved(), settings.inputs(), cut);
        if (from.equals(designedFrom)) {
            return;
        }
        designedFrom = from;
        wasCancelled.set(false);
        if (isSlow.get() || !DesignForm.isQuick(text)) {
            designer.cancel();
            current.set(Optional.empty());
            notices.clear();
        }
        isSlow.set(!DesignForm.isQuick(text));
        SolveWatch.Listener watch = isSlow.get() ? progress.begin() : (number, most) -> {};
        Supplier<DesignPreview> work = () -> SolveWatch.during(() -> DesignPreview.design(text, settings, cut), watch);
        designer.follow(work, design -> show(design, cut.scan().provenance()), reason -> {
            notices.clear();
            notices.fail(reason);
            current.set(Optional.empty());
        });
    }

    private void show(DesignPreview design, Provenance known) {
        notices.clear();
        notices.show(known);
        // The top bar already marks a simulated rig.
        Provenance noted = workspace.draft.isSimulated.get() ? known.withOrigin(Provenance.Origin.UNKNOWN) : known;
        noted.notes().forEach(note -> notices.note(Text.capitalised(note) + "."));
        design.warnings().forEach(notices::warn);
        current.set(Optional.of(design));
    }

    private void cancel() {
        designer.cancel();
        designedFrom = List.of();
        wasCancelled.set(true);
    }

    private void keep() {
        KeptDesigns store = new KeptDesigns(workspace.folder.get());
        RigText text = workspace.draft.text.get();
        current.get()
                .ifPresent(design -> changeKept(() -> {
                    String file = store.keep(design, text).toString();
                    Platform.runLater(() -> workspace.keptFilter.set(file));
                    return "Kept as " + file;
                }));
    }

    private void changeKept(Supplier<String> change) {
        keptNotices.clear();
        Consumer<String> done = status -> {
            workspace.jobs.status.set(status);
            keptFrom = List.of();
            update();
        };
        workspace.background.run(change, done, keptNotices::fail);
    }

    private void readKept(RigFile settings, MeasuredPlants.Cut cut) {
        KeptDesigns store = new KeptDesigns(workspace.folder.get());
        List<Object> from = List.of(workspace.folder.get(), settings.report(), cut);
        if (!from.equals(keptFrom)) {
            keptFrom = from;
            keptReader.replace(() -> store.read(settings, cut), this::showKept, keptNotices::fail);
        }
    }

    private void showKept(Map<Integer, DesignPreview> designs) {
        kept = designs;
        KeptDesigns store = new KeptDesigns(workspace.folder.get());
        keptList.getChildren().clear();
        designs.forEach((number, design) -> {
            Runnable use = () -> workspace.draft.text.set(design.appliedTo(workspace.draft.text.get()));
            Runnable remove = () -> changeKept(() -> "Removed design " + store.remove(number));
            Node row = Ui.row(
                    Ui.wide(new Label("Kept " + number + ": " + design.method())),
                    Ui.disableWhen(Ui.smallButton("use-" + number, "Use", use), workspace.jobs.isBusy),
                    Ui.smallButton("remove-" + number, "Remove", remove));
            keptList.getChildren().add(row);
        });
        plots.show(current.get(), kept);
    }
}
