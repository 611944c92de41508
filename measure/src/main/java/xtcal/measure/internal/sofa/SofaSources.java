package xtcal.measure.internal.sofa;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import xtcal.measure.BadInputException;
import xtcal.measure.internal.Samples;

/** Where each measurement's source is for the listener, whichever of the two the file moves or turns. */
public record SofaSources(SofaVariables sofa, int measurements) {
    private static final String EMITTERS = "EmitterPosition";

    /**
     * One emitter of one measurement as the listener sees it, with its azimuth from 0° up to 360°.
     *
     * @param place where it stands in the file's coordinates, like {@code listener}
     * @param view the unit vector along which the listener looks
     */
    public record Source(
            int measurement,
            int emitter,
            double azimuthDeg,
            double elevationDeg,
            double distanceM,
            Vector3D place,
            Vector3D listener,
            Vector3D view) {}

    /** The axes of a listener or a source. */
    private record Axes(Vector3D ahead, Vector3D left, Vector3D up) {
        Vector3D combined(Vector3D lengths) {
            return new Vector3D(lengths.getX(), ahead, lengths.getY(), left, lengths.getZ(), up);
        }
    }

    /** For a file with one response to each ear in a measurement. */
    public List<Source> read() {
        return sources(List.of(vectors("SourcePosition", "spherical")));
    }

    /** For a file with responses from several emitters, whose positions count from the source, along its axes. */
    public List<Source> read(int emitters) {
        IntFunction<Vector3D> origins = optional("SourcePosition", "spherical", Vector3D.ZERO);
        IntFunction<Axes> axes = axes("Source");
        // EmitterPosition is emitters × coordinates × either one or every measurement.
        long[] shape = sofa.shape(EMITTERS);
        int moves = shape.length == 3 && shape[2] == measurements ? measurements : 1;
        double[] values = sofa.perMeasurement(EMITTERS, 1, emitters * 3 * moves).apply(0);
        List<IntFunction<Vector3D>> places = new ArrayList<>();
        for (int e = 0; e < emitters; e++) {
            int first = 3 * e;
            IntFunction<double[]> rows = m -> Samples.generate(3, c -> values[(first + c) * moves + m % moves]);
            IntFunction<Vector3D> emitter = vectors(EMITTERS, "cartesian", rows);
            places.add(m -> origins.apply(m).add(axes.apply(m).combined(emitter.apply(m))));
        }
        return sources(places);
    }

    private List<Source> sources(List<IntFunction<Vector3D>> emitters) {
        IntFunction<Vector3D> listeners = optional("ListenerPosition", "cartesian", Vector3D.ZERO);
        IntFunction<Axes> axes = axes("Listener");
        List<Source> sources = new ArrayList<>();
        for (int m = 0; m < measurements; m++) {
            for (int e = 0; e < emitters.size(); e++) {
                sources.add(seen(m, e, emitters.get(e).apply(m), listeners.apply(m), axes.apply(m)));
            }
        }
        return sources;
    }

    private IntFunction<Axes> axes(String whose) {
        IntFunction<Vector3D> views = optional(whose + "View", "cartesian", Vector3D.PLUS_I);
        IntFunction<Vector3D> ups = optional(whose + "Up", type(whose + "View", "cartesian"), Vector3D.PLUS_K);
        return m -> {
            Vector3D view = views.apply(m);
            Vector3D ahead = view.getNorm() == 0 ? Vector3D.PLUS_I : view.normalize();
            Vector3D left = ups.apply(m).crossProduct(ahead);
            if (left.getNorm() < 1e-9) {
                left = Vector3D.PLUS_K.crossProduct(ahead);
            }
            if (left.getNorm() < 1e-9) {
                throw noDirection(m);
            }
            return new Axes(ahead, left.normalize(), ahead.crossProduct(left.normalize()));
        };
    }

    private BadInputException noDirection(int measurement) {
        return sofa.damage("measurement " + (measurement + 1) + " has no direction from the listener to the source");
    }

    private Source seen(int measurement, int emitter, Vector3D place, Vector3D listener, Axes axes) {
        Vector3D source = place.subtract(listener);
        if (source.getNorm() == 0) {
            throw noDirection(measurement);
        }
        double x = source.dotProduct(axes.ahead());
        double y = source.dotProduct(axes.left());
        double z = source.dotProduct(axes.up());
        double azimuthDeg = Math.rint(1e9 * Math.toDegrees(Math.atan2(y, x))) / 1e9;
        azimuthDeg -= 360 * Math.floor(azimuthDeg / 360);
        double elevationDeg = Math.toDegrees(Math.atan2(z, Math.hypot(x, y)));
        return new Source(
                measurement, emitter, azimuthDeg, elevationDeg, source.getNorm(), place, listener, axes.ahead());
    }

    private IntFunction<Vector3D> optional(String variable, String usualType, Vector3D otherwise) {
        return sofa.has(variable) ? vectors(variable, usualType) : m -> otherwise;
    }

    private String type(String variable, String usual) {
        String type = sofa.attribute(variable, "Type");
        String units = sofa.attribute(variable, "Units");
        if (!type.isEmpty() || units.isEmpty()) {
            return type.isEmpty() ? usual : type;
        }
        return units.startsWith("deg") || units.startsWith("rad") ? "spherical" : "cartesian";
    }

    private IntFunction<Vector3D> vectors(String variable, String usualType) {
        return vectors(variable, usualType, sofa.perMeasurement(variable, measurements, 3));
    }

    private IntFunction<Vector3D> vectors(String variable, String usualType, IntFunction<double[]> rows) {
        String type = type(variable, usualType);
        if (!type.equals("spherical") && !type.equals("cartesian")) {
            throw sofa.refusal(
                    variable + " has coordinates of type \"" + type + "\"; store them as spherical or cartesian");
        }
        double radians = sofa.attribute(variable, "Units").startsWith("rad") ? 1 : Math.PI / 180;
        // Some writers leave ListenerUp as a cartesian (0, 0, 1) beside a spherical ListenerView.
        boolean mayBeUp = variable.endsWith("Up");
        return m -> {
            double[] row = rows.apply(m);
            if (!Arrays.stream(row).allMatch(Double::isFinite)) {
                throw sofa.damage(variable + " of measurement " + (m + 1) + " is not a number");
            }
            return type.equals("cartesian") || (mayBeUp && row[0] == 0 && row[1] == 0)
                    ? new Vector3D(row)
                    : new Vector3D(radians * row[0], radians * row[1]).scalarMultiply(row[2]);
        };
    }
}
