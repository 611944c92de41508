package xtcal.workflow.internal.analyse;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import xtcal.measure.BadInputException;
import xtcal.measure.Geometry;
import xtcal.measure.Plant;
import xtcal.measure.exchange.SofaFile;
import xtcal.measure.internal.Text;
import xtcal.measure.quality.Provenance;
import xtcal.workflow.internal.Progress;
import xtcal.workflow.internal.Version;
import xtcal.workflow.internal.settings.RigFile;
import xtcal.workflow.internal.store.RunFolder;

/** Writes the plants of a run folder as a SOFA file. */
public final class RunSofa {
    private RunSofa() {}

    /**
     * Writes the file, and tells what it holds.
     *
     * @param out the file if its name ends in .sofa, and otherwise its folder
     */
    public static String write(Path run, Path out, Progress progress) {
        RunFolder folder = new RunFolder(run);
        if (!Files.isRegularFile(folder.settings())) {
            throw new BadInputException(
                    run
                            + ": is not a run folder with settings.toml and plants; name the folder that xtcal calibrate or measure wrote");
        }
        Path file = out.toString().toLowerCase(Locale.ROOT).endsWith(".sofa") ? out : out.resolve("plants.sofa");
        if (Files.exists(file) && !SofaFile.isOwn(file)) {
            throw new BadInputException(file + ": is not an earlier export; move it away, or name another file");
        }
        Geometry geometry = RigFile.read(folder.settings()).setup().geometry();
        PlantSet set = PlantSet.read(List.of(run), Optional.empty());
        List<String> origins = set.plants().values().stream()
                .map(plant -> plant.provenance().origin())
                .map(known -> known == Provenance.Origin.UNKNOWN ? "imported" : Text.word(known))
                .distinct()
                .sorted()
                .toList();
        if (origins.size() > 1) {
            throw new BadInputException(run + ": has " + String.join(" and ", origins)
                    + " plants; move those of other runs out of the folder");
        }
        String origin = origins.get(0);
        SortedMap<Double, Plant> plants = new TreeMap<>();
        set.plants().forEach((pose, plant) -> plants.put(pose.offsetCm(), plant));
        set.provenance().warnings().forEach(progress::warn);
        SofaFile.write(file, plants, geometry, origin, Version.text().replaceFirst("^xtcal ", ""));
        return file + ": MultiSpeakerBRIR, " + Text.count(plants.size(), origin + " plant") + " from "
                + Text.offset(plants.firstKey()) + " to " + Text.offset(plants.lastKey()) + ", "
                + Text.count(geometry.loudspeakers(), "loudspeaker");
    }
}
