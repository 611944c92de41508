package xtcal.app.cli.design;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import xtcal.app.cli.common.Terminal;
import xtcal.design.DesignSettings;
import xtcal.design.VirtualLoudspeakers;
import xtcal.measure.BadInputException;
import xtcal.measure.Geometry;
import xtcal.measure.Plant;
import xtcal.measure.head.Head;
import xtcal.measure.head.Heads;
import xtcal.measure.internal.Text;

/** The flags that place virtual loudspeakers around a head model. */
final class VirtualFlags {
    /** Far enough for every head model to be in its far field. */
    private static final double DISTANCE_M = 2;

    @Option(
            names = "--virtual-azimuths",
            paramLabel = "LAYOUT",
            description =
                    "In place of --virtual: stereo-wide, 5.1, 7.1, or azimuths such as 45,-45, positive to the left.")
    private @Nullable String layout;

    @Option(
            names = "--head",
            paramLabel = "HEAD",
            description = "The head that hears those azimuths: kemar, point, sphere or a SOFA file.")
    private @Nullable String headName;

    boolean isGiven() {
        return layout != null || headName != null;
    }

    /** The files that may be read, which no output may replace. */
    List<Path> inputs() {
        return headName == null ? List.of() : List.of(Path.of(headName));
    }

    /** The settings with these virtual loudspeakers, brought to the level and the time of a real plant. */
    DesignSettings addedTo(DesignSettings settings, Plant real, Terminal terminal) {
        if (settings.virtual().isPresent()) {
            throw new BadInputException(
                    "--virtual gives the virtual loudspeakers; leave out --virtual-azimuths and --head");
        }
        if (layout == null || headName == null) {
            throw new BadInputException("--virtual-azimuths and --head go together; give both, and name the head that"
                    + " the plant was measured on if you can");
        }
        Geometry geometry = Geometry.of(VirtualLoudspeakers.azimuthsDeg(layout), DISTANCE_M);
        Head head = Heads.named(headName, Path.of(""));
        head.warnings().forEach(terminal::warn);
        return settings.withVirtual(VirtualLoudspeakers.on(head, geometry, real));
    }

    Map<String, String> facts() {
        return layout == null
                ? Map.of()
                : Map.of(
                        "inputs at",
                        VirtualLoudspeakers.azimuthsDeg(layout).stream()
                                        .map(azimuth -> Text.plain(azimuth) + "°")
                                        .collect(Collectors.joining(", "))
                                + " on " + headName + ", matched to the plant in level and time");
    }
}
