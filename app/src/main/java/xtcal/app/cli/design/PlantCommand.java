package xtcal.app.cli.design;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import xtcal.app.cli.common.ExitStatus;
import xtcal.app.cli.common.OutputFile;
import xtcal.app.cli.common.Subcommand;
import xtcal.app.cli.common.Terminal;
import xtcal.measure.BadInputException;
import xtcal.measure.Geometry;
import xtcal.measure.Plant;
import xtcal.measure.file.PlantFile;
import xtcal.measure.file.Wav;
import xtcal.measure.head.Head;
import xtcal.measure.head.Heads;
import xtcal.measure.internal.Text;
import xtcal.measure.quality.Provenance;

@Command(
        name = "plant",
        header = "Compute the plant of a head model.",
        description = {
            "Writes the impulse responses from every loudspeaker to both ears as a float WAV file, on one time axis and"
                    + " one scale. For a pair, its channels are LL, LR, RL and RR, loudspeaker first."
        },
        footer = {"%nExample:", "  xtcal plant --head kemar --span 60 --distance 1.4 --offset 2 --out plant.wav"})
public final class PlantCommand extends Subcommand {

    @Option(
            names = "--head",
            required = true,
            paramLabel = "HEAD",
            description = "kemar, point, sphere or a SOFA file.")
    private String headName;

    @Option(names = "--span", paramLabel = "DEG", description = "The whole angle between the outermost loudspeakers.")
    private @Nullable Double spanDeg;

    @Option(
            names = "--loudspeakers",
            paramLabel = "N",
            description = "How many, at equal angles over the span (default 2).")
    private @Nullable Integer loudspeakers;

    @Option(
            names = "--azimuths",
            split = ",",
            paramLabel = "DEG",
            description = "In place of a span: each loudspeaker's azimuth, positive to the left, from the left.")
    private @Nullable List<Double> azimuthsDeg;

    @Option(
            names = "--distance",
            required = true,
            paramLabel = "M",
            description = "From the head's centre position to the loudspeakers.")
    private double distanceM;

    @Option(
            names = "--offset",
            paramLabel = "CM",
            description = "How far the head has moved to its right, up to 50 either way (default 0).")
    private double offsetCm;

    @Option(
            names = "--sample-rate",
            paramLabel = "HZ",
            description = "Default: the head's own, or 48000 for point and sphere.")
    private @Nullable Integer sampleRateHz;

    @Option(names = "--speed-of-sound", paramLabel = "M/S", description = "Default 343.")
    private @Nullable Double speedOfSoundMS;

    @Mixin
    private OutputFile output;

    @Override
    protected int run(Terminal terminal) {
        Geometry geometry = speedOfSoundMS == null ? layout() : layout().withSpeedOfSound(speedOfSoundMS);
        Head head = Heads.named(headName, Path.of(""));
        Path file = output.replaceableIf(PlantCommand::isModelPlant, Path.of(headName));
        head.warnings().forEach(terminal::warn);
        warnOfOrder(geometry.azimuthsDeg(), terminal);
        Plant plant = head.plant(geometry, offsetCm, sampleRateHz == null ? head.sampleRateHz() : sampleRateHz);
        PlantFile.write(file, plant, tags(head, geometry));
        terminal.println(
                file + ": model plant (" + head.name() + "), " + Text.count(plant.loudspeakers(), "loudspeaker")
                        + " at " + Text.plain(distanceM) + " m, offset " + Text.offset(offsetCm) + ", "
                        + plant.taps() + " taps at " + plant.sampleRateHz() + " Hz");
        return ExitStatus.DONE;
    }

    private Geometry layout() {
        if (azimuthsDeg != null) {
            if (spanDeg != null || loudspeakers != null) {
                throw new BadInputException("--azimuths places every loudspeaker; leave out --span and --loudspeakers");
            }
            return Geometry.of(azimuthsDeg, distanceM);
        }
        if (spanDeg == null) {
            throw new BadInputException("the loudspeakers have no position; give --span DEG or --azimuths A,B");
        }
        return Geometry.arc(loudspeakers == null ? 2 : loudspeakers, spanDeg, distanceM);
    }

    private static void warnOfOrder(List<Double> azimuthsDeg, Terminal terminal) {
        double first = Math.sin(Math.toRadians(azimuthsDeg.get(0)));
        double last = Math.sin(Math.toRadians(azimuthsDeg.get(azimuthsDeg.size() - 1)));
        if (first < last - 1e-9) {
            terminal.warn("the first loudspeaker is to the right of the last, but filters count them from the left;"
                    + " azimuths are positive to the left, as in --azimuths 30,-30");
        }
    }

    private Map<String, String> tags(Head head, Geometry geometry) {
        Map<String, String> tags = new LinkedHashMap<>();

        tags.put("head", head.name());
        List<String> azimuths = geometry.azimuthsDeg().stream().map(Text::plain).toList();
        tags.put("azimuths_deg", String.join(",", azimuths));
        tags.put("distance_m", Text.plain(distanceM));
        tags.put("offset_cm", Text.plain(offsetCm));
        tags.put("speed_of_sound_m_s", Text.plain(geometry.speedOfSoundMS()));
        return tags;
    }

    private static boolean isModelPlant(Path file) {
        return Wav.isKind(file, "plant") && Provenance.ofTags(Wav.tags(file)).origin() == Provenance.Origin.MODEL;
    }
}
