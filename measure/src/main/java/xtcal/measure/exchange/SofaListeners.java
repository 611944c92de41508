package xtcal.measure.exchange;

import static xtcal.measure.internal.Text.degrees;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import xtcal.measure.internal.Text;
import xtcal.measure.internal.sofa.SofaSources.Source;
import xtcal.measure.internal.sofa.SofaVariables;

/** Narrows a SOFA file's responses to those of one listener, in one place and facing one way. */
record SofaListeners(SofaVariables sofa) {
    /** Leaves room for the jitter of tracked positions, and none for a neighbour on a grid of 1°. */
    static final double SAME_DEG = 0.499;

    /** The jitter of a tracked position. Two responses of one loudspeaker within it still need a choice. */
    private static final double SAME_M = 0.005;

    private static final double SAME_OFFSET_CM = 0.005;
    private static final int MOST_LISTED = 24;

    /** SOFA's y axis points to the left. */
    static double offsetCm(Source source) {
        return Math.rint(-1e8 * source.listener().getY()) / 1e6 + 0.0;
    }

    private static double yawDeg(Source source) {
        return Math.toDegrees(source.view().getAlpha());
    }

    /** An angle from −180° to 180°. */
    static double signed(double degrees) {
        return Math.IEEEremainder(degrees, 360);
    }

    /** Lines for a message, each on its own, and how many more there are. */
    static String listing(List<String> lines) {
        return lines.stream().limit(MOST_LISTED).map(line -> "\n  " + line).collect(Collectors.joining())
                + (lines.size() > MOST_LISTED ? "\n  and " + (lines.size() - MOST_LISTED) + " more" : "");
    }

    List<Source> atOnePlace(List<Source> sources, OptionalDouble offsetCm, boolean isExact) {
        Predicate<Source> isThere = source -> Math.abs(offsetCm(source) - offsetCm.getAsDouble()) < SAME_OFFSET_CM;
        List<Source> there =
                offsetCm.isEmpty() ? sources : sources.stream().filter(isThere).toList();
        if (there.isEmpty()) {
            throw sofa.refusal("has no listener at offset " + Text.offset(offsetCm.orElseThrow())
                    + "; choose one of these, or let xtcal plant --head interpolate a free-field set:"
                    + listing(sources, SofaListeners::place));
        }
        if (there.stream()
                .anyMatch(source -> source.listener().distance(there.get(0).listener()) > (isExact ? 0 : SAME_M))) {
            throw sofa.refusal("has several listener positions; choose one with --offset or --measurements:"
                    + listing(there, SofaListeners::place));
        }
        return there;
    }

    private static String place(Source source) {
        return "offset " + Text.offset(offsetCm(source)) + " (x = "
                + Text.fixed(source.listener().getX(), 3) + " m, z = "
                + Text.fixed(source.listener().getZ(), 3) + " m)";
    }

    /** A head that was turned in front of one loudspeaker is like loudspeakers around a head, so all its turns count. */
    List<Source> facingOneWay(List<Source> sources, @Nullable Double yawDeg) {
        if (yawDeg != null) {
            List<Source> turned = sources.stream()
                    .filter(source -> Math.abs(signed(yawDeg(source) - yawDeg)) < SAME_DEG)
                    .toList();
            if (turned.isEmpty()) {
                throw sofa.refusal("has no listener turned by " + degrees(yawDeg) + "; choose one of these with --yaw:"
                        + listing(sources, SofaListeners::turn));
            }
            return turned;
        }
        boolean isOneLoudspeaker = sources.stream()
                .allMatch(source -> source.place().distance(sources.get(0).place()) < SAME_M);
        if (!isOneLoudspeaker && differInView(sources)) {
            throw sofa.refusal("has several head orientations; choose one with --yaw or --measurements:"
                    + listing(sources, SofaListeners::turn));
        }
        return sources;
    }

    static boolean differInView(List<Source> sources) {
        return sources.stream()
                .anyMatch(source -> Vector3D.angle(source.view(), sources.get(0).view()) > Math.toRadians(SAME_DEG));
    }

    private static String turn(Source source) {
        double pitchDeg = Math.toDegrees(source.view().getDelta());
        return "yaw " + degrees(yawDeg(source)) + ", pitch " + degrees(pitchDeg);
    }

    private static String listing(List<Source> sources, Function<Source, String> name) {
        Map<String, Set<Integer>> groups = new LinkedHashMap<>();
        sources.forEach(source -> groups.computeIfAbsent(name.apply(source), key -> new TreeSet<>())
                .add(source.measurement() + 1));
        List<String> lines = new ArrayList<>();
        groups.forEach((group, numbers) -> {
            List<String> first = numbers.stream().limit(6).map(String::valueOf).toList();
            lines.add(group + ": measurement " + String.join(", ", first) + (numbers.size() > 6 ? ", …" : ""));
        });
        return listing(lines);
    }
}
