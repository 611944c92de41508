package xtcal.app.gui.workspace;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import xtcal.app.gui.control.LatestTask;
import xtcal.measure.Plant;
import xtcal.measure.Pose;
import xtcal.measure.internal.check.TakeObservation;
import xtcal.measure.internal.take.Measurement;
import xtcal.measure.internal.take.TakeId;
import xtcal.measure.quality.Finding;
import xtcal.validate.PlantScan;
import xtcal.workflow.internal.analyse.CheckedTake;
import xtcal.workflow.internal.analyse.RunAnalysis;
import xtcal.workflow.internal.analyse.StoredRun;

/** The plants of the current measurement, cut from its raw takes with the rig file's window. */
public final class MeasuredPlants {
    public final ObjectProperty<Optional<Cut>> cut = new SimpleObjectProperty<>(Optional.empty());
    public final StringProperty failure = new SimpleStringProperty("");
    public final LatestTask loader = new LatestTask();

    private Optional<StoredRun> source = Optional.empty();
    private OptionalDouble windowMs = OptionalDouble.empty();

    /** A run's plants under one window, with the take that gives each. */
    public record Cut(
            StoredRun run,
            OptionalDouble windowMs,
            NavigableMap<Pose, Measurement> takes,
            Map<Pose, Plant> plants,
            PlantScan scan) {
        static Optional<Cut> of(StoredRun run, OptionalDouble windowMs) {
            if (!run.takeIds().contains(TakeId.CENTRE)
                    || run.settings().sweeps().isBlackBox()) {
                return Optional.empty();
            }
            RunAnalysis analysis = run.analysis();
            List<Finding> findings = analysis.findings();
            NavigableMap<Pose, Measurement> takes = new TreeMap<>();
            boolean isOwn = windowMs.equals(run.settings().setup().windowMs());
            analysis.plantTakes()
                    .forEach((pose, take) -> takes.put(
                            pose, isOwn ? take.measurement() : analysis.windowed(take.measurement(), windowMs)));
            Map<Pose, Plant> plants =
                    takes.values().stream().collect(Collectors.toMap(Measurement::pose, take -> take.plant(findings)));
            return Optional.of(new Cut(run, windowMs, takes, plants, PlantScan.ofPoses(plants, false)));
        }

        public Measurement centre() {
            return Objects.requireNonNull(takes.get(Pose.CENTRE));
        }

        /** What the checks found in one take. */
        public List<TakeObservation> findings(Measurement take) {
            return Stream.ofNullable(run.analysis().plantTakes().get(take.pose()))
                    .flatMap(CheckedTake::allFindings)
                    .toList();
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
                stored ->
                        loader.replace(() -> Cut.of(stored, window), cut::set, reason -> failure.set(reason.message())),
                loader::cancel);
    }
}
