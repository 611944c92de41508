package xtcal.workflow.internal.analyse;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import xtcal.design.Filter;
import xtcal.design.FilterFile;
import xtcal.measure.BadInputException;
import xtcal.measure.Plant;
import xtcal.measure.Pose;
import xtcal.measure.file.PlantFile;
import xtcal.measure.file.Wav;
import xtcal.measure.quality.Fault;
import xtcal.measure.quality.Finding;
import xtcal.measure.quality.Provenance;
import xtcal.measure.rig.RigException;
import xtcal.workflow.internal.store.Job;
import xtcal.workflow.internal.store.RunFolder;

/** Reads plants and filters. One that lies in a run, and whose tags say nothing of its quality, gets that from the run. */
public final class RunFiles {
    private RunFiles() {}

    public static List<Plant> plants(List<Path> files) {
        Map<RunFolder, Function<Optional<Pose>, Provenance>> runs = new HashMap<>();
        return files.stream()
                .map(file -> {
                    Plant plant = PlantFile.read(file);
                    return runOf(file)
                            .map(folder -> runs.computeIfAbsent(folder, RunFiles::knowledge)
                                    .apply(PlantFile.pose(file)))
                            .map(known ->
                                    plant.withProvenance(plant.provenance().and(known)))
                            .orElse(plant);
                })
                .toList();
    }

    /** A filter with as many inputs as xtcal stored with it, or two, unless told. */
    public static Filter filter(Path file, OptionalInt inputs) {
        Filter filter = inputs.isPresent() ? FilterFile.read(file, inputs.getAsInt()) : FilterFile.read(file);
        Function<StoredRun, Provenance> ofItsDesign =
                run -> (run.job() == Job.CALIBRATE ? run.filter().orElseThrow() : filter).provenance();
        return runOf(file)
                .map(folder -> filter.withProvenance(fromRun(folder, ofItsDesign, doubt -> doubt)))
                .orElse(filter);
    }

    private static Optional<RunFolder> runOf(Path file) {
        return RunFolder.owning(file).filter(any -> !Wav.tags(file).containsKey("warnings"));
    }

    private static Function<Optional<Pose>, Provenance> knowledge(RunFolder folder) {
        return fromRun(
                folder,
                run -> {
                    Map<Pose, Plant> plants = run.plants();
                    return pose -> pose.map(plants::get)
                            .map(Plant::provenance)
                            .orElseGet(() -> Provenance.of(Provenance.Origin.MEASURED)
                                    .withFindings(run.analysis().findings()));
                },
                doubt -> pose -> doubt.withOrigin(Provenance.Origin.MEASURED));
    }

    /** What a run's takes say. If they are gone or damaged, its stored result must do, and the provenance says so. */
    static <T> T fromRun(RunFolder folder, Function<StoredRun, T> takes, Function<Provenance, T> otherwise) {
        try {
            return takes.apply(StoredRun.open(folder.path()));
        } catch (BadInputException | RigException e) {
            Finding untrusted = new Finding(
                    Fault.RIG_CHANGED,
                    Finding.Severity.FATAL,
                    "the run",
                    "its stored result says so; see its findings");
            return otherwise.apply(Provenance.UNKNOWN
                    .withFindings(folder.wasTrusted() ? List.of() : List.of(untrusted))
                    .withRemarks(
                            folder.isRun()
                                    ? List.of("the run's takes could not be checked: " + e.getMessage())
                                    : List.of()));
        }
    }
}
