package xtcal.app.gui.workspace;

import atlantafx.base.theme.Styles;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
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
        getChildren()
                .addAll(
                        Ui.disableWhen(
                                Ui.row(
                                        Ui.button(
                                                id + "-stimulus",
                                                "Write the stimulus",
                                                () -> withFilter(this::write),
                                                Styles.ACCENT),
                                        Ui.button(id + "-ingest", "Read recordings…", () -> withFilter(this::ingest))),
                                workspace.cannotStart),
                        notices);
        Ui.showWhen(this, workspace.isExternal);
    }

    private InputField<Path> filterField(String id) {
        InputField<Path> field = new InputField<>(id, "Filter", "", typed -> Path.of(InputField.required(typed)));
        workspace.keptFilter.addListener((property, before, now) -> field.set(now));
        return Ui.showWhen(
                field.withBrowse(workspace.chooser, "A filter to validate", "*.wav"),
                workspace.draft.is("processor.black_box", "true").not());
    }

    private void withFilter(Consumer<Optional<Path>> action) {
        notices.clear();
        filter.filter(InputField::isVisible)
                .ifPresentOrElse(
                        field -> field.read().ifPresent(file -> action.accept(Optional.of(file))),
                        () -> action.accept(Optional.empty()));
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
        RigText text = workspace.draft.text.get();
        Path parent = workspace.folder.get();
        workspace.jobs.start(
                "Writing the stimulus",
                stop -> {
                    ExternalRun run = run(text, filterFile, stop);
                    return String.join(" ", run.writeStimulus(Workspace.numbered(parent, "stimulus", ".wav"))) + " "
                            + String.join(", ", run.recordingNames());
                },
                notices::note,
                notices::fail);
    }

    private void ingest(Optional<Path> filterFile) {
        RigText text = workspace.draft.text.get();
        Path parent = workspace.folder.get();
        workspace
                .chooser
                .folder(this, "The folder of recordings")
                .ifPresent(recordings -> workspace.jobs.start(
                        "Reading the recordings",
                        stop -> {
                            Path out = Workspace.numbered(parent, filter.isEmpty() ? "plant" : "run", "");
                            return run(text, filterFile, stop)
                                    .ingest(recordings, out, false)
                                    .run();
                        },
                        made -> {
                            adopt.accept(made);
                            workspace.remember();
                        },
                        notices::fail));
    }
}
