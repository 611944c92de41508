package xtcal.workflow.internal.analyse;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import xtcal.measure.BadInputException;
import xtcal.measure.internal.check.TakeAnalysis;
import xtcal.measure.internal.take.Measurement;
import xtcal.measure.internal.take.Setup;
import xtcal.measure.quality.Finding;
import xtcal.validate.Result;
import xtcal.validate.ScanPoint;
import xtcal.workflow.internal.Progress;
import xtcal.workflow.internal.settings.RigFile;
import xtcal.workflow.internal.store.Job;
import xtcal.workflow.internal.store.Manifest;
import xtcal.workflow.internal.store.RunFolder;
import xtcal.workflow.internal.store.TakeNames;

/** A run folder as it was when it was opened. Nothing in it is changed. */
public final class StoredRun {
    private static final Progress UNHEARD = new Progress() {
        @Override
        public void note(String what) {}

        @Override
        public void take(String what, int number, int total, Optional<Duration> remaining) {}

        @Override
        public void warn(String message) {}
    };

    private final RunFolder folder;
    private final Job job;
    private final boolean hasFilter;
    private final boolean hasTakes;
    private final boolean isFinished;
    private final RigFile settings;
    private Optional<Distrust> distrust = Optional.empty();

    private record Distrust(List<String> all, List<String> ofTheWholeRun) {}

    /** A take that is not spoilt, with the warnings that it earns by itself. */
    public record Sound(Measurement measurement, List<String> warnings) {}

    private StoredRun(RunFolder folder) {
        this.folder = folder;
        job = Manifest.read(folder.manifest()).job();
        hasFilter = Files.exists(folder.filter());
        hasTakes = !folder.takeNames().isEmpty();
        isFinished = Files.exists(folder.take(TakeNames.CLOSING)) && Files.exists(folder.report());
        settings = RigFile.read(folder.settings());
    }

    public static boolean isRun(Path path) {
        return Files.isRegularFile(new RunFolder(path).manifest());
    }

    public static StoredRun open(Path path) {
        if (!isRun(path)) {
            throw new BadInputException(
                    path + ": is not a run folder, since it has no run.json; choose the folder that holds one");
        }
        return new StoredRun(new RunFolder(path));
    }

    public Path path() {
        return folder.path();
    }

    public Job job() {
        return job;
    }

    public RigFile settings() {
        return settings;
    }

    public Path settingsFile() {
        return folder.settings();
    }

    /** Empty for a black box, and until the filter is designed. */
    public Optional<Path> filterFile() {
        return Optional.of(folder.filter()).filter(any -> hasFilter);
    }

    public Path report() {
        return folder.report();
    }

    public boolean hasTakes() {
        return hasTakes;
    }

    public boolean has(Measurement take) {
        return Files.exists(folder.take(take.name()));
    }

    /** The microphones' calibration files that no longer hold what this run used. */
    public List<Path> changedCalibrations(RigFile now) {
        return folder.changedInputs(now)
                .filter(input -> input.getKey().endsWith(RigFile.MICROPHONE_COPY))
                .map(Map.Entry::getValue)
                .toList();
    }

    public boolean isFinished() {
        return isFinished;
    }

    /** Whether a take is the one that gives its offset's plant to a design. */
    public static boolean isPlant(Measurement take) {
        return take.name().equals(TakeNames.plant(take.offsetCm()));
    }

    /** The point that a take gives, if it belongs to a replayed scan. */
    public static Optional<ScanPoint> point(Measurement take) {
        return Optional.of(take).filter(any -> TakeNames.isReplay(take.name())).map(RunAnalysis::point);
    }

    /** The sound takes of plain sweeps from the left, with their plants cut by a window that may not be the run's own. */
    public List<Sound> plants(OptionalDouble windowMs) {
        return folder.takeNames().stream()
                .filter(name ->
                        !settings.sweeps().isBlackBox() && !TakeNames.isReplay(name) && !name.equals(TakeNames.CLOSING))
                .flatMap(name -> measure(name, windowMs).stream())
                .sorted(Comparator.comparingDouble(take -> take.measurement().offsetCm()))
                .toList();
    }

    /** One take under any window, unless it is spoilt. */
    public Optional<Sound> measure(String name, OptionalDouble windowMs) {
        Setup setup = settings.setup();
        TakeAnalysis analysis = TakeAnalysis.of(
                folder.read(name), new Setup(setup.geometry(), setup.microphones(), setup.subject(), windowMs));
        return analysis.measurement()
                .filter(measurement -> analysis.rejection().isEmpty())
                .map(measurement -> new Sound(
                        measurement,
                        analysis.findings().stream().map(Finding::message).toList()));
    }

    /** The figures from the raw takes, as {@link Reanalysis} gives them; empty until offset 0 has been replayed. */
    public Optional<Result> result() {
        if (!folder.takeNames().contains(TakeNames.replay(0))) {
            return Optional.empty();
        }
        RunAnalysis evidence = Reanalysis.analyse(folder, settings, job, UNHEARD);
        return Optional.of(ResultWriter.diagnosed(
                evidence.result(settings.report().criteria()), settings, Manifest.read(folder.manifest()), evidence));
    }

    /** Why the plants of a run that reached its closing take must not be trusted. The first call analyses every take. */
    public List<String> distrust() {
        return judged().all();
    }

    /** Whether the closing take, or all takes together, put every take in doubt. */
    public boolean isWhollyInDoubt() {
        return !judged().ofTheWholeRun().isEmpty();
    }

    private synchronized Distrust judged() {
        if (distrust.isEmpty() && Files.exists(folder.take(TakeNames.CLOSING))) {
            RunAnalysis evidence = Reanalysis.analyse(folder, settings, job, UNHEARD);
            distrust = Optional.of(new Distrust(
                    ResultWriter.distrust(evidence.findings()), ResultWriter.distrust(evidence.closingFindings())));
        }
        return distrust.orElse(new Distrust(List.of(), List.of()));
    }
}
