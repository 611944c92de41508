package xtcal.app.gui;

import java.nio.file.Path;
import java.util.Optional;
import javafx.beans.binding.Bindings;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.VBox;
import xtcal.app.rigfile.RigFile;
import xtcal.app.rigfile.RigText;
import xtcal.app.run.Audition;
import xtcal.design.Filter;
import xtcal.measure.BadInputException;
import xtcal.measure.file.Wav;

/** Plays a file with the current filter switched in and out. */
final class AuditionPanel extends VBox {
    private static final String JOB = "Auditioning";

    final ObjectProperty<Optional<Path>> file = new SimpleObjectProperty<>(Optional.empty());
    private final Bench bench;
    private final ObjectProperty<Optional<Proposal>> design;
    private final Notices notices = new Notices();
    private final CheckBox isFiltered = new CheckBox("Filter in");

    private volatile boolean isIn = true;

    AuditionPanel(Bench bench, ObjectProperty<Optional<Proposal>> design) {
        super(6);
        this.bench = bench;
        this.design = design;
        setId("audition");
        Button choose = Ui.button(
                "audition-file",
                "",
                () -> bench.chooser
                        .file(this, "A file to audition", "*.wav", "*.flac", "*.aiff")
                        .ifPresent(path -> file.set(Optional.of(path))));
        choose.textProperty()
                .bind(file.map(chosen ->
                        chosen.map(path -> path.getFileName().toString()).orElse("Choose a file…")));
        ToggleButton play = Ui.holding("Play", bench.jobs, JOB, this::play);
        play.setId("audition-play");
        play.disableProperty()
                .bind(bench.cannotPlay.or(Bindings.createBooleanBinding(
                        () -> file.get().isEmpty() || design.get().isEmpty(), file, design)));
        isFiltered.setSelected(true);
        isFiltered.setMinWidth(USE_PREF_SIZE);
        isFiltered.setId("audition-filter");
        isFiltered.selectedProperty().addListener((property, before, now) -> isIn = now);
        Label hint = Ui.hint("");
        hint.textProperty()
                .bind(Bindings.when(bench.draft.is("audio.backend", "simulated"))
                        .then("Plays the simulated ears' signals, for headphones, ")
                        .otherwise("Plays on the rig, ")
                        .concat("equally strong with the filter in and out."));
        getChildren().addAll(Ui.heading("Audition"), hint, Ui.row(Ui.wide(choose), play, isFiltered), notices);
    }

    private void play() {
        notices.clear();
        RigText text = bench.draft.text.get();
        Path path = file.get().orElseThrow();
        Filter filter = design.get().orElseThrow().evaluation().filter();
        Plants.Cut cut = bench.plants.cut.get().orElseThrow();
        bench.jobs.sound(
                JOB,
                stop -> {
                    RigFile settings = text.read();
                    cut.staleness(settings).ifPresent(reason -> {
                        throw new BadInputException(reason);
                    });
                    Audition.of(Wav.read(path), filter, cut.centre(), settings).play(() -> isIn, stop);
                },
                notices::error);
    }
}
