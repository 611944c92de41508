package xtcal.app.gui.design;

import java.nio.file.Path;
import java.util.Optional;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.StringBinding;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.VBox;
import xtcal.app.gui.control.Notices;
import xtcal.app.gui.control.Ui;
import xtcal.app.gui.workspace.MeasuredPlants;
import xtcal.app.gui.workspace.Workspace;
import xtcal.design.Filter;
import xtcal.measure.BadInputException;
import xtcal.measure.file.Wav;
import xtcal.workflow.internal.live.Audition;
import xtcal.workflow.internal.settings.RigFile;
import xtcal.workflow.internal.settings.RigText;

/** Plays a file with the current filter switched in and out. */
final class AuditionPanel extends VBox {
    private static final String JOB = "Auditioning";

    final ObjectProperty<Optional<Path>> file = new SimpleObjectProperty<>(Optional.empty());
    private final Workspace workspace;
    private final ObjectProperty<Optional<DesignPreview>> design;
    private final Notices notices = new Notices();
    private final CheckBox isFiltered = Ui.withId("audition-filter", new CheckBox("Filter in"));

    private volatile boolean isIn = true;

    AuditionPanel(Workspace workspace, ObjectProperty<Optional<DesignPreview>> design) {
        super(6);
        this.workspace = workspace;
        this.design = design;
        setId("audition");
        Runnable browse = workspace.chooser.openFile(
                this, "A file to audition", path -> file.set(Optional.of(path)), "*.wav", "*.flac", "*.aiff");
        Button choose = Ui.withText(Ui.button("audition-file", "", browse), file.map(AuditionPanel::name));
        ToggleButton play = Ui.holding("audition-play", "Play", workspace.jobs, JOB, this::play);
        play.disableProperty()
                .bind(workspace.cannotPlay.or(Bindings.createBooleanBinding(
                        () -> file.get().isEmpty() || design.get().isEmpty(), file, design)));
        isFiltered.setSelected(true);
        isFiltered.setMinWidth(USE_PREF_SIZE);
        isFiltered.selectedProperty().addListener((property, before, now) -> isIn = now);
        StringBinding where = Bindings.when(workspace.draft.isSimulated)
                .then("Plays the simulated ears' signals, for headphones, ")
                .otherwise("Plays on the rig, ");
        Label hint = Ui.withText(Ui.hint(""), where.concat("at the same level with the filter in and out."));
        getChildren().addAll(Ui.heading("Audition"), hint, Ui.row(Ui.wide(choose), play, isFiltered), notices);
    }

    private static String name(Optional<Path> file) {
        return file.map(path -> path.getFileName().toString()).orElse("Choose a file…");
    }

    private void play() {
        notices.clear();
        RigText text = workspace.draft.text.get();
        Path path = file.get().orElseThrow();
        Filter filter = design.get().orElseThrow().evaluation().filter();
        MeasuredPlants.Cut cut = workspace.plants.cut.get().orElseThrow();
        workspace.jobs.sound(
                JOB,
                stop -> {
                    RigFile settings = text.read();
                    cut.run().staleness(settings).ifPresent(reason -> {
                        throw new BadInputException(reason);
                    });
                    Audition.of(Wav.read(path), filter, cut.centre(), settings).play(() -> isIn, stop);
                },
                notices::fail);
    }
}
