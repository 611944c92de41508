package xtcal.app.cli.design;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import xtcal.measure.BadInputException;
import xtcal.measure.Plant;
import xtcal.measure.file.PlantFile;
import xtcal.measure.file.Wav;
import xtcal.measure.internal.FileErrors;
import xtcal.measure.internal.Text;
import xtcal.validate.PlantScan;
import xtcal.validate.ResultFiles;

/** Reads the plants of a run folder, or a list of plant files, each with its offset and origin. */
final class PlantSources {
    static final String PLANTS = "plants";

    private PlantSources() {}

    static ScanFlags.Loaded read(List<Path> sources, Optional<List<Double>> offsetsCm, boolean isSimulated) {
        List<String> notes = new ArrayList<>();
        List<Path> files = sources;
        if (sources.stream().anyMatch(Files::isDirectory)) {
            if (sources.size() > 1 || offsetsCm.isPresent()) {
                throw new BadInputException("a run folder holds its own plants and offsets; give it alone, without"
                        + " other plants or --offsets");
            }
            files = plantsOfRun(sources.get(0));
            if (isUntrusted(sources.get(0))) {
                notes.add("this run's result is NOT TRUSTED, so its plants may be spoilt; see its findings");
            }
        }
        List<Map<String, String>> tags = files.stream().map(Wav::tags).toList();
        List<Double> offsets = offsets(files, tags, offsetsCm, notes);
        Map<Double, Plant> plants = new HashMap<>();
        for (int i = 0; i < files.size(); i++) {
            if (plants.put(offsets.get(i), PlantFile.read(files.get(i))) != null) {
                throw new BadInputException(files.get(i) + ": is at " + Text.offset(offsets.get(i)) + ", and so is "
                        + files.get(offsets.indexOf(offsets.get(i))) + "; give one plant for each offset");
            }
        }
        boolean isModel = isSimulated || values(tags, "origin").stream().anyMatch(origin -> !origin.equals("measured"));
        if (!isModel && tags.stream().anyMatch(each -> !each.containsKey("origin"))) {
            notes.add(
                    "a plant file does not say where it came from, and is taken as measured; if not, add --simulated");
        }
        Stream.of("origin", "head", "azimuths_deg", "distance_m")
                .filter(tag -> values(tags, tag).size() > 1)
                .forEach(tag -> notes.add("the plants are not of one rig: their " + tag + " is "
                        + String.join(" or ", values(tags, tag))));
        return new ScanFlags.Loaded(
                PlantScan.of(plants, isModel),
                sources.stream().map(Path::toString).collect(Collectors.joining(", ")),
                notes);
    }

    private static List<String> values(List<Map<String, String>> tags, String name) {
        return tags.stream()
                .flatMap(each -> Stream.ofNullable(each.get(name)))
                .distinct()
                .toList();
    }

    private static List<Path> plantsOfRun(Path run) {
        Path folder = run.resolve(PLANTS);
        List<Path> files = List.of();
        if (Files.isDirectory(folder)) {
            try (Stream<Path> listed = Files.list(folder)) {
                files = listed.filter(file -> file.getFileName().toString().matches("(?i)[^.].*\\.wav"))
                        .sorted()
                        .toList();
            } catch (IOException e) {
                throw FileErrors.reading(folder, e);
            }
        }
        if (files.isEmpty()) {
            throw new BadInputException(
                    run + ": has no plants/*.wav; name the folder of a run, or the plant files themselves");
        }
        return files;
    }

    private static boolean isUntrusted(Path run) {
        Path file = run.resolve(ResultFiles.JSON);
        try {
            return Files.exists(file)
                    && !new ObjectMapper()
                            .readTree(file.toFile())
                            .path("trusted")
                            .asBoolean(true);
        } catch (IOException e) {
            throw new BadInputException(
                    file + ": cannot be read, so the run may be one that is not trusted; name its plant files instead",
                    e);
        }
    }

    private static List<Double> offsets(
            List<Path> files, List<Map<String, String>> tags, Optional<List<Double>> given, List<String> notes) {
        if (given.isPresent() && given.get().size() != files.size()) {
            throw new BadInputException(
                    "--offsets has " + Text.count(given.get().size(), "value") + " for "
                            + Text.count(files.size(), "plant") + "; give one for each, in their order");
        }
        List<Double> offsets = new ArrayList<>();
        for (int i = 0; i < files.size(); i++) {
            Path file = files.get(i);
            Optional<Double> stored =
                    Optional.ofNullable(tags.get(i).get("offset_cm")).map(tag -> number(file, tag));
            if (given.isEmpty() && stored.isEmpty() && files.size() > 1) {
                throw new BadInputException(
                        file + ": does not say its offset; give one for each plant, as in --offsets -4,0,4");
            }
            double offsetCm = (given.isPresent() ? given.get().get(i) : stored.orElse(0.0)) + 0.0;
            stored.filter(cm -> cm != offsetCm)
                    .ifPresent(cm -> notes.add(
                            file + " was stored at " + Text.offset(cm) + ", and is used at " + Text.offset(offsetCm)));
            offsets.add(offsetCm);
        }
        return offsets;
    }

    private static double number(Path file, String tag) {
        try {
            return new BigDecimal(tag.strip()).doubleValue();
        } catch (NumberFormatException e) {
            throw new BadInputException(file + ": its tag offset_cm is '" + tag + "', which is no number", e);
        }
    }
}
