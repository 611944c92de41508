package xtcal.app.gui.workspace;

import atlantafx.base.theme.Styles;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import javafx.scene.Node;
import javafx.scene.layout.VBox;
import xtcal.app.gui.control.InputField;
import xtcal.app.gui.control.JobProgress;
import xtcal.app.gui.control.Notices;
import xtcal.app.gui.control.Ui;
import xtcal.measure.rig.StopSignal;
import xtcal.workflow.internal.acquire.Acquisition;
import xtcal.workflow.internal.acquire.ExternalRun;
import xtcal.workflow.internal.analyse.StoredRun;
import xtcal.workflow.internal.settings.RigFile;
import xtcal.workflow.internal.settings.RigText;

/** What {@code xtcal stimulus} and {@code xtcal ingest} do, for a rig whose sound belongs to another program. */
public final class ExternalPanel extends VBox {
    private final Workspace workspace;
    private final Notices notices = new Notices();
    private final Optional<InputField<Path>> filter;
    private final Consumer<StoredRun> adopt;

    /** Measures plants, or else validates a filter file or a black box. */
    public ExternalPanel(Workspace workspace, boolean validates, Consumer<StoredRun> adopt) {
        super(8);
        this.workspace = workspace;
        this.adopt = adopt;
        String id = validates ? "external-run" : "external-plant";
        setId(id);
        filter = Optional.of(id + "-filter").filter(any -> validates).map(this::filterField);
        getChildren()
                .add(Ui.hint("Another program plays the stimulus and records the ears at each offset."
                        + (validates ? " Keeping a design on the Design screen makes its filter file." : "")));
        filter.ifPresent(field -> getChildren().add(field));
        Node write = Ui.button(id + "-stimulus", "Write the stimulus", () -> withFilter(this::write), Styles.ACCENT);
        Node ingest = Ui.button(id + "-ingest", "Read recordings…", () -> withFilter(this::ingest));
        getChildren().addAll(Ui.disableWhen(Ui.row(write, ingest), workspace.cannotStart), notices);
        Ui.showWhen(this, workspace.isExternal);
    }

    private InputField<Path> filterField(String id) {
        InputField<Path> field = InputField.filter(id);
        workspace.keptFilter.addListener((property, before, now) -> field.set(now));
        return Ui.showWhen(
                field.withBrowse(workspace.chooser, "A filter to validate", "*.wav"),
                workspace.draft.is("processor.black_box", "true").not());
    }

    private void withFilter(Consumer<Optional<Path>> action) {
        notices.clear();
        if (filter.isPresent() && filter.get().isVisible()) {
            filter.get().read().ifPresent(file -> action.accept(Optional.of(file)));
        } else {
            action.accept(Optional.empty());
        }
    }

    private ExternalRun run(RigText text, Optional<Path> filterFile, StopSignal stop) {
        RigFile settings = text.read();
        if (filter.isEmpty()) {
            Acquisition.refuseBlackBox(settings);
        }
        return new ExternalRun(
                filter.isEmpty() ? settings.scanningAlsoForDesign() : settings,
                filterFile.map(text.file()::resolveSibling),
                OptionalInt.empty(),
                new JobProgress(workspace.jobs, notices, stop));
    }

    private void write(Optional<Path> filterFile) {
        Path parent = workspace.folder.get();
        workspace.start("Writing the stimulus", notices, notices::note, (text, stop) -> {
            ExternalRun run = run(text, filterFile, stop);
            List<String> lines = run.writeStimulus(Workspace.numbered(parent, "stimulus", ".wav"));
            return String.join(" ", lines) + " " + String.join(", ", run.recordingNames());
        });
    }

    private void ingest(Optional<Path> filterFile) {
        Path parent = workspace.folder.get();
        Consumer<StoredRun> done = adopt.andThen(made -> workspace.remember());
        Consumer<Path> read = recordings -> workspace.start("Reading the recordings", notices, done, (text, stop) -> {
            Path out = Workspace.numbered(parent, filter.isEmpty() ? "plant" : "run", "");
            return run(text, filterFile, stop).ingest(recordings, out, false).run();
        });
        workspace.chooser.openFolder(this, "The folder of recordings", read).run();
    }
}
