package xtcal.workflow.internal.analyse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import xtcal.measure.BadInputException;
import xtcal.measure.Geometry;
import xtcal.measure.Plant;
import xtcal.measure.exchange.SofaFile;
import xtcal.measure.file.PlantFile;
import xtcal.measure.file.Wav;
import xtcal.measure.internal.FileErrors;
import xtcal.measure.internal.Text;
import xtcal.workflow.internal.Version;
import xtcal.workflow.internal.settings.RigFile;

/** Writes the plants of a run folder as a SOFA file. */
public final class RunSofa {
    private RunSofa() {}

    /**
     * Writes the file, and tells what it holds.
     *
     * @param out the file if its name ends in .sofa, and otherwise its folder
     */
    public static String write(Path run, Path out) {
        if (!Files.isRegularFile(run.resolve("settings.toml")) || !Files.isDirectory(run.resolve("plants"))) {
            throw new BadInputException(
                    run
                            + ": is not a run folder with settings.toml and plants; name the folder that xtcal calibrate or measure wrote");
        }
        Path file = out.toString().toLowerCase(Locale.ROOT).endsWith(".sofa") ? out : out.resolve("plants.sofa");
        if (Files.exists(file) && !SofaFile.isOwn(file)) {
            throw new BadInputException(file + ": is not an earlier export; move it away, or name another file");
        }
        Geometry geometry = RigFile.read(run.resolve("settings.toml")).setup().geometry();
        SortedMap<Double, Plant> plants = new TreeMap<>();
        Set<String> origins = new TreeSet<>();
        for (Path stored : plantFiles(run.resolve("plants"))) {
            Plant plant = PlantFile.read(stored);
            Map<String, String> tags = Wav.tags(stored);
            origins.add(tags.getOrDefault("origin", "imported"));
            if (plants.put(offsetCm(stored, tags), plant) != null) {
                throw new BadInputException(
                        stored + ": has the same offset as another plant; move the copy out of the folder");
            }
        }
        if (origins.size() != 1) {
            throw new BadInputException(run + ": has "
                    + (origins.isEmpty()
                            ? "no plant yet; finish the run with --resume"
                            : String.join(" and ", origins) + " plants; move those of other runs out of the folder"));
        }
        String origin = origins.iterator().next();
        SofaFile.write(file, plants, geometry, origin, Version.text().replaceFirst("^xtcal ", ""));
        return file + ": MultiSpeakerBRIR, " + Text.count(plants.size(), origin + " plant") + " from "
                + Text.offset(plants.firstKey()) + " to " + Text.offset(plants.lastKey()) + ", "
                + Text.count(geometry.loudspeakers(), "loudspeaker");
    }

    private static List<Path> plantFiles(Path folder) {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.getFileName().toString().matches("[^.].*\\.wav"))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw FileErrors.reading(folder, e);
        }
    }

    private static double offsetCm(Path file, Map<String, String> tags) {
        String stored = tags.getOrDefault("offset_cm", "");
        if (!stored.matches("-?\\d{1,6}(\\.\\d+)?")) {
            throw new BadInputException(
                    file
                            + ": does not give its offset; move it out of the folder, or let xtcal report write the plants again");
        }
        return Double.parseDouble(stored);
    }
}
