package xtcal.app.cli.design;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import xtcal.measure.BadInputException;
import xtcal.measure.Band;
import xtcal.measure.Geometry;
import xtcal.measure.head.Head;
import xtcal.measure.head.Heads;
import xtcal.measure.internal.Text;
import xtcal.measure.quality.Provenance;
import xtcal.validate.Comparison;
import xtcal.validate.Criteria;
import xtcal.validate.PlantScan;
import xtcal.workflow.internal.analyse.PlantSet;
import xtcal.workflow.internal.settings.ReportSettings;
import xtcal.workflow.internal.settings.RigFile;
import xtcal.workflow.internal.store.RunFolder;

/** The arguments that say which plants a prediction is made on: a run folder, plant files, or a head model. */
final class ScanFlags {
    @Parameters(
            paramLabel = "RUN_DIR|PLANT.wav",
            arity = "0..*",
            description = "A run folder, or a plant file for each offset.")
    private List<Path> sources = List.of();

    @Option(
            names = "--offsets",
            split = ",",
            paramLabel = "CM",
            description = "The offset of each plant file, if xtcal did not store it there. For --head: where to"
                    + " predict (default: to 20 on each side, with edges found to 0.1).")
    private @Nullable List<Double> offsetsCm;

    @Option(names = "--simulated", description = "Say that plant files from another program are not measurements.")
    private boolean isSimulated;

    @Option(
            names = "--head",
            paramLabel = "HEAD",
            description = "In place of plants: kemar, point, sphere or a SOFA file.")
    private @Nullable String headName;

    @Option(names = "--span", paramLabel = "DEG", description = "For --head: the whole angle between the loudspeakers.")
    private @Nullable Double spanDeg;

    @Option(names = "--distance", paramLabel = "M", description = "For --head: the distance to the loudspeakers.")
    private @Nullable Double distanceM;

    /**
     * Plants, and what must be said about them.
     *
     * @param description where they came from
     */
    record Loaded(PlantScan scan, String description, List<String> notes) {
        Comparison.Builder comparison(Criteria criteria) {
            Comparison.Builder builder = Comparison.builder(scan, criteria);
            notes.forEach(builder::note);
            return builder;
        }
    }

    /** A run's own bands and thresholds, with the bands of its acceptance; the defaults for any other plants. */
    Criteria criteria() {
        for (Path source : sources) {
            Path file = new RunFolder(source).settings();
            if (Files.isRegularFile(file)) {
                ReportSettings report = RigFile.read(file).report();
                Set<Band> bands = new LinkedHashSet<>(report.criteria().bands());
                bands.addAll(report.acceptance().bands());
                return report.criteria().withBands(List.copyOf(bands));
            }
        }
        return Criteria.defaults();
    }

    /** Reads the plants. A head is given this many loudspeakers, and this sample rate or else its own. */
    Loaded load(int loudspeakers, OptionalInt sampleRateHz) {
        if (offsetsCm != null && !offsetsCm.stream().allMatch(Double::isFinite)) {
            throw new BadInputException("--offsets has a value that is not a number; give centimetres, such as -4,0,4");
        }
        if (headName == null && spanDeg == null && distanceM == null) {
            if (sources.isEmpty()) {
                throw new BadInputException(
                        "there are no plants; give a run folder, plant files, or --head with --span and --distance");
            }
            PlantSet set = PlantSet.read(sources, Optional.ofNullable(offsetsCm));
            List<String> notes = new ArrayList<>(set.notes());
            if (!isSimulated && set.provenance().origin() == Provenance.Origin.UNKNOWN) {
                notes.add(
                        "a plant file does not say where it came from, and is taken as measured; if not, add --simulated");
            }
            String names = sources.stream().map(Path::toString).collect(Collectors.joining(", "));
            return new Loaded(PlantScan.ofPoses(set.plants(), isSimulated), names, notes);
        }
        if (!sources.isEmpty()) {
            throw new BadInputException(
                    "--head, --span and --distance take the place of plants; give one or the other");
        }
        if (headName == null || spanDeg == null || distanceM == null) {
            throw new BadInputException("a head model needs all of --head, --span and --distance");
        }
        Geometry geometry = Geometry.arc(loudspeakers, spanDeg, distanceM);
        Head head = Heads.named(headName, Path.of(""));
        int rateHz = sampleRateHz.orElse(head.sampleRateHz());
        PlantScan scan = offsetsCm == null
                ? PlantScan.of(head, geometry, rateHz)
                : PlantScan.of(head, geometry, rateHz, offsetsCm);
        String layout = loudspeakers + " loudspeakers over " + Text.plain(spanDeg) + "° at " + Text.plain(distanceM);
        return new Loaded(scan, head.name() + ", " + layout + " m", List.of());
    }
}
