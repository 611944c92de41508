package xtcal.app.gui.workspace;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import xtcal.app.gui.control.LatestTask;
import xtcal.measure.internal.take.Measurement;
import xtcal.validate.PlantScan;
import xtcal.workflow.internal.analyse.StoredRun;
import xtcal.workflow.internal.settings.Backend;
import xtcal.workflow.internal.settings.RigField;
import xtcal.workflow.internal.settings.RigFile;
import xtcal.workflow.internal.store.Job;

/** The plants of the current measurement, cut from its raw takes with the rig file's window. */
public final class MeasuredPlants {
    public final ObjectProperty<Optional<Cut>> cut = new SimpleObjectProperty<>(Optional.empty());
    public final StringProperty failure = new SimpleStringProperty("");
    public final LatestTask loader = new LatestTask();
    private Optional<StoredRun> source = Optional.empty();
    private OptionalDouble windowMs = OptionalDouble.empty();

    /** The takes from the left, with the centre among them. */
    public record Cut(
            StoredRun run,
            OptionalDouble windowMs,
            List<Measurement> takes,
            Map<String, List<String>> warningsByName,
            Measurement centre,
            PlantScan scan,
            List<String> distrust) {
        static Optional<Cut> of(StoredRun run, OptionalDouble windowMs) {
            List<StoredRun.Sound> sound = run.plants(windowMs);
            List<Measurement> takes =
                    sound.stream().map(StoredRun.Sound::measurement).toList();
            return takes.stream()
                    .filter(take -> take.offsetCm() == 0)
                    .findAny()
                    .map(centre -> new Cut(
                            run,
                            windowMs,
                            takes,
                            sound.stream()
                                    .collect(Collectors.toMap(
                                            take -> take.measurement().name(), StoredRun.Sound::warnings)),
                            centre,
                            PlantScan.of(
                                    takes.stream().collect(Collectors.toMap(Measurement::offsetCm, Measurement::plant)),
                                    run.settings().hardware().backend() == Backend.SIMULATED),
                            run.job() == Job.MEASURE ? run.distrust() : List.of()));
        }

        public List<String> warnings(Measurement take) {
            return warningsByName.getOrDefault(take.name(), List.of());
        }

        /** A warning, if the rig file no longer describes the rig that was measured. It reads files. */
        public Optional<String> staleness(RigFile now) {
            Map<String, String> then = run.settings().resolved();
            List<String> changed = RigField.all().stream()
                    .filter(field -> Set.of("geometry", "audio", "microphones", "simulation")
                            .contains(field.table()))
                    .map(RigField::name)
                    .filter(key -> !Objects.equals(then.get(key), now.resolved().get(key)))
                    .toList();
            return changed.isEmpty()
                    ? run.changedCalibrations(now).stream()
                            .findFirst()
                            .map(file ->
                                    file + " is not the calibration that the plant was measured with; measure again")
                    : Optional.of(
                            "the plant was measured with another " + String.join(", ", changed) + "; measure again");
        }
    }

    MeasuredPlants(RigDraft draft, ObjectProperty<Optional<StoredRun>> measurement) {
        Runnable update = () -> update(
                measurement.get(),
                draft.settings().map(settings -> settings.setup().windowMs()).orElse(windowMs));
        draft.onChecked(update);
        measurement.addListener((property, before, now) -> update.run());
    }

    private void update(Optional<StoredRun> run, OptionalDouble window) {
        if (run.equals(source) && window.equals(windowMs)) {
            return;
        }
        if (!run.equals(source)) {
            cut.set(Optional.empty());
        }
        source = run;
        windowMs = window;
        failure.set("");
        run.ifPresentOrElse(
                stored -> loader.replace(() -> Cut.of(stored, window), cut::set, failure::set), loader::cancel);
    }
}
