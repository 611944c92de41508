package xtcal.app.gui.measure;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Optional;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import xtcal.app.gui.control.Notices;
import xtcal.app.gui.control.Ui;
import xtcal.app.gui.workspace.MeasuredPlants;
import xtcal.measure.Pose;
import xtcal.measure.internal.Text;
import xtcal.measure.internal.check.TakeObservation;
import xtcal.measure.internal.take.Measurement;
import xtcal.measure.quality.PathQuality;
import xtcal.measure.quality.TakeQuality;

/** A measurement's takes, and the quality of the one that is chosen. */
final class TakeList extends VBox {
    final ObjectProperty<Optional<Measurement>> chosen = new SimpleObjectProperty<>(Optional.empty());

    private final ListView<Measurement> list = Ui.withId("takes", Ui.styled(new ListView<>(), Styles.DENSE));
    private Optional<MeasuredPlants.Cut> cut = Optional.empty();

    TakeList() {
        super(10);
        GridPane quality = new GridPane();
        Notices warnings = new Notices();
        list.setAccessibleText("Takes");
        list.setPrefHeight(110);
        list.setPlaceholder(Ui.hint("None yet"));
        list.setCellFactory(view -> new ListCell<>() {
            @Override
            protected void updateItem(@Nullable Measurement take, boolean isEmpty) {
                super.updateItem(take, isEmpty);
                setText(take == null ? "" : line(take));
            }
        });
        list.getSelectionModel().selectedItemProperty().addListener((property, before, now) -> {
            if (now == null && cut.isPresent()) {
                // The stored takes are being put in, and the plots would flicker.
                return;
            }
            chosen.set(Optional.ofNullable(now));
            Ui.fill(quality, now == null ? List.of() : facts(now));
            warnings.clear();
            if (now != null && !now.pose().isCentre()) {
                warnings(now).forEach(warnings::warn);
            }
        });
        getChildren().addAll(list, quality, warnings);
    }

    private List<String> warnings(Measurement take) {
        List<TakeObservation> found = cut.map(known -> known.findings(take)).orElse(List.of());
        return found.stream().map(TakeObservation::message).toList();
    }

    private String line(Measurement take) {
        int warnings = warnings(take).size();
        return take.pose() + ", " + Text.fixed(take.quality().snrDb(), 0) + " dB above the noise"
                + (warnings == 0 ? "" : ", " + Text.count(warnings, "warning"));
    }

    private static List<List<String>> facts(Measurement take) {
        TakeQuality quality = take.quality();
        double percent = take.paths().stream()
                .mapToDouble(PathQuality::distortionPercent)
                .max()
                .orElseThrow();
        return List.of(
                List.of("Quality at " + take.pose()),
                List.of("Played peak", Text.fixed(quality.playedPeakDbfs(), 0) + " dBFS"),
                List.of("Recorded peak", Text.fixed(quality.recordedPeakDbfs(), 0) + " dBFS"),
                List.of("Distortion, at most", Text.fixed(Math.ceil(100 * percent) / 100, 2) + " %"),
                List.of("Latency", Text.fixed(1000 * quality.latencyS(), 0) + " ms"),
                List.of("Clock difference", Text.fixed(quality.clockPpm(), 1) + " ppm"),
                List.of("Tries", Integer.toString(quality.attempts())));
    }

    void clear() {
        cut = Optional.empty();
        list.getItems().clear();
    }

    /** A take that has just arrived. */
    void add(Measurement take) {
        list.getItems().add(take);
        choose(take);
    }

    /** The stored takes. The one at that pose is chosen, or else the one that was, or else the centre. */
    void show(MeasuredPlants.Cut stored, Optional<Pose> wanted) {
        Optional<Pose> pose = wanted.or(() -> chosen.get().map(Measurement::pose));
        cut = Optional.of(stored);
        list.getItems().setAll(stored.takes().values());
        choose(pose.map(stored.takes()::get).orElse(stored.centre()));
    }

    private void choose(Measurement take) {
        list.getSelectionModel().select(take);
        list.scrollTo(Math.max(0, list.getItems().indexOf(take) - 1));
    }
}
