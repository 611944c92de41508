package xtcal.app.gui;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import javafx.application.Platform;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.VBox;
import xtcal.app.rigfile.RigFile;
import xtcal.app.rigfile.RigText;
import xtcal.design.time.internal.SolveWatch;

/** Step 3: the filter, predicted on the measured plant as its settings move. */
final class DesignScreen extends BorderPane {
    private final Bench bench;
    private final Notices notices = new Notices();
    private final Notices keptNotices = new Notices();
    private final DesignPlots plots = new DesignPlots();
    private final Latest designer = new Latest();
    private final Latest keptReader = new Latest();
    private final BooleanProperty isSlow = new SimpleBooleanProperty();
    private final BooleanBinding isWaiting = designer.isRunning.and(isSlow);
    private final DesignProgress progress = new DesignProgress(isWaiting, this::cancel);
    private final BooleanProperty wasCancelled = new SimpleBooleanProperty();
    private final ObjectProperty<Optional<Proposal>> current = new SimpleObjectProperty<>(Optional.empty());
    private final VBox keptList = new VBox(2);
    private Map<Integer, Proposal> kept = Map.of();
    private List<Object> designedFrom = List.of();
    private List<Object> keptFrom = List.of();
    private boolean isRehearsed;

    DesignScreen(Bench bench, Runnable next) {
        this.bench = bench;
        BooleanBinding hasNone =
                Bindings.createBooleanBinding(() -> current.get().isEmpty(), current);

        Node cancelled = Ui.showWhen(
                Ui.row(new Label("The design was cancelled."), Ui.button("design-again", "Design again", this::update)),
                wasCancelled);
        plots.pane().getChildren().addAll(0, List.of(progress, cancelled, notices));
        setLeft(Ui.side(
                Ui.row(Ui.wide(Ui.heading("Design the filter")), Ui.button("to-validate", "Validate →", next)),
                new RigProblem(bench),
                Ui.disableWhen(new DesignForm(bench), bench.jobs.isBusy),
                Ui.row(
                        Ui.wide(Ui.heading("Compare")),
                        Ui.disableWhen(Ui.button("keep", "Keep this design", this::keep), hasNone)),
                keptNotices,
                Ui.showWhen(keptList, Bindings.isNotEmpty(keptList.getChildren())),
                new AuditionPanel(bench, current)));
        setCenter(plots.pane());
        current.addListener((property, before, now) -> plots.show(now, kept));
        bench.draft.onChecked(this::update);
        bench.plants.cut.addListener((property, before, now) -> {
            now.ifPresent(this::rehearse);
            update();
        });
        bench.folder.addListener((property, before, now) -> update());
        visibleProperty().addListener((property, before, now) -> update());
        bench.jobs.onStop(() -> {
            if (isWaiting.get()) {
                cancel();
            }
        });
    }

    /** Java runs code slowly until it has run a few times, so the first moves of a slider would lag. */
    private void rehearse(Plants.Cut cut) {
        if (!isRehearsed && !bench.jobs.isBusy.get()) {
            isRehearsed = true;
            new Latest().replace(() -> Proposal.rehearse(cut), ended -> {}, reason -> {});
        }
    }

    /** Nothing is computed for a screen that is not shown, which leaves the processor to a measurement. */
    private void update() {
        Draft.Checked rig = bench.draft.checked.get();
        Optional<Plants.Cut> plants = bench.plants.cut.get();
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

    private void design(RigText text, RigFile settings, Plants.Cut cut) {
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
        designer.follow(
                () -> SolveWatch.during(() -> Proposal.design(text, settings, cut), watch),
                design -> {
                    notices.clear();
                    cut.distrust().forEach(why -> notices.error("the plant cannot be trusted: " + why));
                    design.warnings().forEach(notices::warn);
                    current.set(Optional.of(design));
                },
                reason -> {
                    notices.clear();
                    notices.error(reason);
                    current.set(Optional.empty());
                });
    }

    private void cancel() {
        designer.cancel();
        designedFrom = List.of();
        wasCancelled.set(true);
    }

    private void keep() {
        KeptDesigns store = new KeptDesigns(bench.folder.get());
        RigText text = bench.draft.text.get();
        current.get()
                .ifPresent(design -> changeKept(() -> {
                    String file = store.keep(design, text).toString();
                    Platform.runLater(() -> bench.keptFilter.set(file));
                    return "Kept as " + file;
                }));
    }

    private void changeKept(Supplier<String> change) {
        keptNotices.clear();
        bench.background.run(
                change,
                done -> {
                    bench.jobs.status.set(done);
                    keptFrom = List.of();
                    update();
                },
                keptNotices::error);
    }

    private void readKept(RigFile settings, Plants.Cut cut) {
        KeptDesigns store = new KeptDesigns(bench.folder.get());
        List<Object> from = List.of(bench.folder.get(), settings.judging(), cut);
        if (!from.equals(keptFrom)) {
            keptFrom = from;
            keptReader.replace(() -> store.read(settings, cut), this::showKept, keptNotices::error);
        }
    }

    private void showKept(Map<Integer, Proposal> designs) {
        kept = designs;
        KeptDesigns store = new KeptDesigns(bench.folder.get());
        keptList.getChildren().clear();
        designs.forEach((number, design) -> keptList.getChildren()
                .add(Ui.row(
                        Ui.wide(new Label("Kept " + number + ": " + design.method())),
                        Ui.disableWhen(
                                Ui.button(
                                        "use-" + number,
                                        "Use",
                                        () -> bench.draft.text.set(design.appliedTo(bench.draft.text.get())),
                                        Styles.FLAT,
                                        Styles.SMALL),
                                bench.jobs.isBusy),
                        Ui.button(
                                "remove-" + number,
                                "Remove",
                                () -> changeKept(() -> "Removed design " + store.remove(number)),
                                Styles.FLAT,
                                Styles.SMALL))));
        plots.show(current.get(), kept);
    }
}
