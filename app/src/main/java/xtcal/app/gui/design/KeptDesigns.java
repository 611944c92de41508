package xtcal.app.gui.design;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import xtcal.app.gui.workspace.MeasuredPlants;
import xtcal.design.Filter;
import xtcal.design.FilterFile;
import xtcal.measure.Plant;
import xtcal.measure.file.PlantFile;
import xtcal.measure.internal.AtomicFile;
import xtcal.measure.internal.FileAccess;
import xtcal.workflow.internal.settings.RigFile;
import xtcal.workflow.internal.settings.RigText;

/** Designs that are kept for comparison: in the folder {@code designs}, each as a filter with the rig file that gave it. */
final class KeptDesigns {
    private static final String TOML = ".toml";
    private static final String WAV = ".wav";
    private static final String WANTED = ".wanted.wav";

    private final Path folder;

    KeptDesigns(Path runs) {
        folder = runs.resolve("designs");
    }

    /** The rig file goes last, so a design is listed only once it is complete. */
    Path keep(DesignPreview design, RigText text) {
        int number = 1 + numbers().stream().mapToInt(n -> n).max().orElse(0);
        FilterFile.write(file(number, WAV), design.evaluation().filter());
        design.wanted().ifPresent(plant -> PlantFile.write(file(number, WANTED), plant, Map.of("origin", "model")));
        AtomicFile.write(file(number, TOML), design.appliedTo(text).text());
        return file(number, WAV);
    }

    int remove(int number) {
        for (String suffix : List.of(TOML, WAV, WANTED)) {
            FileAccess.delete(file(number, suffix));
        }
        return number;
    }

    /** Every kept filter that fits these plants, evaluated on them, by its number. */
    Map<Integer, DesignPreview> read(RigFile settings, MeasuredPlants.Cut cut) {
        Map<Integer, DesignPreview> kept = new TreeMap<>();
        for (int number : numbers()) {
            Filter filter = FilterFile.read(file(number, WAV));
            Plant centre = cut.centre().plant();
            if (filter.loudspeakers() == centre.loudspeakers() && filter.sampleRateHz() == centre.sampleRateHz()) {
                Map<String, String> keys = DesignPreview.designKeys(RigText.open(file(number, TOML)));
                Optional<Plant> wanted =
                        Optional.of(file(number, WANTED)).filter(Files::exists).map(PlantFile::read);
                kept.put(number, DesignPreview.of(keys, filter, wanted, List.of(), settings, cut));
            }
        }
        return kept;
    }

    private Path file(int number, String suffix) {
        return folder.resolve("design-" + number + suffix);
    }

    private List<Integer> numbers() {
        return FileAccess.list(folder, "design-[1-9]\\d{0,5}\\.toml").stream()
                .map(file -> Integer.valueOf(file.getFileName().toString().replaceAll("\\D", "")))
                .toList();
    }
}
