package xtcal.app.gui;

import atlantafx.base.theme.Styles;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import javafx.scene.layout.VBox;
import xtcal.app.rigfile.RigFile;
import xtcal.app.rigfile.RigText;
import xtcal.app.run.ExternalRun;
import xtcal.app.run.Outcome;
import xtcal.app.run.StoredRun;
import xtcal.app.run.Workflow;
import xtcal.measure.rig.StopSignal;

/** What {@code xtcal stimulus} and {@code xtcal ingest} do, for a rig whose sound belongs to another program. */
final class ExternalPanel extends VBox {
    private final Bench bench;
    private final Notices notices = new Notices();
    private final Optional<Input<Path>> filter;
    private final BiConsumer<StoredRun, Outcome> adopt;

    /** Measures plants, or else validates a filter file or a black box. */
    ExternalPanel(Bench bench, boolean validates, BiConsumer<StoredRun, Outcome> adopt) {
        super(8);
        this.bench = bench;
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
                                bench.cannotStart),
                        notices);
        Ui.showWhen(this, bench.isExternal);
    }

    private Input<Path> filterField(String id) {
        Input<Path> field = new Input<>(id, "Filter", "", typed -> Path.of(Input.required(typed)));
        bench.keptFilter.addListener((property, before, now) -> field.set(now));
        return Ui.showWhen(
                field.withBrowse(bench.chooser, "A filter to validate", "*.wav"),
                bench.draft.is("processor.black_box", "true").not());
    }

    private void withFilter(Consumer<Optional<Path>> action) {
        notices.clear();
        filter.filter(Input::isVisible)
                .ifPresentOrElse(
                        field -> field.read().ifPresent(file -> action.accept(Optional.of(file))),
                        () -> action.accept(Optional.empty()));
    }

    private ExternalRun run(RigText text, Optional<Path> filterFile, StopSignal stop) {
        RigFile settings = text.read();
        if (filter.isEmpty()) {
            Workflow.refuseBlackBox(settings);
        }
        return new ExternalRun(
                filter.isEmpty() ? settings.scanningAlsoForDesign() : settings,
                filterFile.map(text.file()::resolveSibling),
                OptionalInt.empty(),
                new Feed(bench.jobs, notices, stop));
    }

    private void write(Optional<Path> filterFile) {
        RigText text = bench.draft.text.get();
        Path parent = bench.folder.get();
        bench.jobs.start(
                "Writing the stimulus",
                stop -> {
                    ExternalRun run = run(text, filterFile, stop);
                    return String.join(" ", run.writeStimulus(Bench.numbered(parent, "stimulus", ".wav"))) + " "
                            + String.join(", ", run.recordingNames());
                },
                notices::note,
                notices::error);
    }

    private void ingest(Optional<Path> filterFile) {
        RigText text = bench.draft.text.get();
        Path parent = bench.folder.get();
        bench.chooser
                .folder(this, "The folder of recordings")
                .ifPresent(recordings -> bench.jobs.start(
                        "Reading the recordings",
                        stop -> {
                            Path out = Bench.numbered(parent, filter.isEmpty() ? "plant" : "run", "");
                            Outcome outcome = run(text, filterFile, stop).ingest(recordings, out, false);
                            return Map.entry(StoredRun.open(out), outcome);
                        },
                        made -> {
                            adopt.accept(made.getKey(), made.getValue());
                            bench.remember();
                        },
                        notices::error));
    }
}
