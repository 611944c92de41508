package xtcal.workflow.internal.analyse;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import xtcal.measure.BadInputException;
import xtcal.measure.Plant;
import xtcal.measure.Pose;
import xtcal.measure.file.PlantFile;
import xtcal.measure.file.Wav;
import xtcal.measure.internal.Text;
import xtcal.measure.quality.Provenance;
import xtcal.measure.rig.RigException;
import xtcal.workflow.internal.store.RunFolder;

/**
 * The plants of a run folder, or of a list of files, each at its pose.
 *
 * @param notes what a reader must know about the set; each plant has its own provenance besides
 */
public record PlantSet(SortedMap<Pose, Plant> plants, List<String> notes) {
    /** Takes files and perhaps the offset of each, or a folder alone. A run's takes go before its stored plants. */
    public static PlantSet read(List<Path> sources, Optional<List<Double>> offsetsCm) {
        if (sources.stream().noneMatch(Files::isDirectory)) {
            return ofFiles(sources, RunFiles.plants(sources), offsetsCm);
        }
        if (sources.size() > 1 || offsetsCm.isPresent()) {
            throw new BadInputException(
                    "a run folder holds its own plants and offsets; give it alone, without other plants or --offsets");
        }
        RunFolder folder = new RunFolder(sources.get(0));
        List<Path> files = folder.plantFiles();
        PlantSet set = ofFiles(files, files.stream().map(PlantFile::read).toList(), Optional.empty());
        try {
            set.plants.putAll(StoredRun.open(folder.path()).plants());
        } catch (BadInputException | RigException e) {
            set.plants.replaceAll(
                    (pose, plant) -> plant.withProvenance(RunFiles.unchecked(plant.provenance(), folder, e)));
        }
        if (set.plants.isEmpty()) {
            throw new BadInputException(
                    folder.path() + ": has no plants/*.wav; name the folder of a run, or the plant files themselves");
        }
        return set;
    }

    private static PlantSet ofFiles(List<Path> files, List<Plant> read, Optional<List<Double>> offsetsCm) {
        if (offsetsCm.isPresent() && offsetsCm.get().size() != files.size()) {
            throw new BadInputException(
                    "--offsets has " + Text.count(offsetsCm.get().size(), "value") + " for "
                            + Text.count(files.size(), "plant") + "; give one for each, in their order");
        }
        PlantSet set = new PlantSet(new TreeMap<>(), new ArrayList<>());
        Map<Pose, Path> seen = new HashMap<>();
        for (int i = 0; i < files.size(); i++) {
            Path file = files.get(i);
            Optional<Pose> stored = PlantFile.pose(file);
            if (offsetsCm.isEmpty() && stored.isEmpty() && files.size() > 1) {
                throw new BadInputException(
                        file + ": does not say its offset; give one for each plant, as in --offsets -4,0,4");
            }
            Pose pose = offsetsCm.isPresent() ? Pose.atOffset(offsetsCm.get().get(i)) : stored.orElse(Pose.CENTRE);
            stored.filter(own -> !own.equals(pose))
                    .ifPresent(own -> set.notes.add(file + " was stored at " + own + ", and is used at " + pose));
            Path other = seen.put(pose, file);
            if (other != null) {
                throw new BadInputException(
                        file + ": is at " + pose + ", and so is " + other + "; give one plant for each offset");
            }
            Plant plant = read.get(i);
            // Whatever else a program calls its plant's origin, it is not a measurement.
            boolean isOther = plant.provenance().origin() == Provenance.Origin.UNKNOWN
                    && Wav.tags(file).containsKey("origin");
            set.plants.put(
                    pose,
                    isOther ? plant.withProvenance(plant.provenance().withOrigin(Provenance.Origin.MODEL)) : plant);
        }
        List<Map<String, String>> tags = files.stream().map(Wav::tags).toList();
        for (String tag : List.of("origin", "head", "azimuths_deg", "distance_m")) {
            List<String> values = tags.stream()
                    .flatMap(each -> Stream.ofNullable(each.get(tag)))
                    .distinct()
                    .toList();
            if (values.size() > 1) {
                set.notes.add("the plants are not of one rig: their " + tag + " is " + String.join(" or ", values));
            }
        }
        return set;
    }

    public Provenance provenance() {
        return Provenance.ofAll(plants.values());
    }
}
