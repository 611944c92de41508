package xtcal.measure.exchange;

import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import xtcal.measure.BadInputException;
import xtcal.measure.Plant;

/** Which of a SOFA file's responses make the plant. What is not chosen must be unambiguous in the file. */
public final class SofaChoice {
    private static final SofaChoice NONE = new SofaChoice(List.of(), List.of(), List.of(), null, null, null);

    final List<Double> azimuthsDeg;
    final List<Integer> measurements;
    final List<Integer> emitters;
    final @Nullable Double elevationDeg;
    final @Nullable Double distanceM;
    final @Nullable Double yawDeg;

    private SofaChoice(
            List<Double> azimuthsDeg,
            List<Integer> measurements,
            List<Integer> emitters,
            @Nullable Double elevationDeg,
            @Nullable Double distanceM,
            @Nullable Double yawDeg) {
        Stream<Double> others = Stream.of(elevationDeg, distanceM, yawDeg).filter(Objects::nonNull);
        if (!Stream.concat(azimuthsDeg.stream(), others).allMatch(Double::isFinite)) {
            throw new BadInputException("an angle or a distance is not a number; give degrees and metres");
        }
        if (Stream.of(azimuthsDeg, measurements, emitters).anyMatch(list -> list.size() > Plant.MAX_LOUDSPEAKERS)) {
            throw new BadInputException("too many loudspeakers are chosen; choose at most " + Plant.MAX_LOUDSPEAKERS);
        }
        List<Boolean> ways = List.of(!azimuthsDeg.isEmpty(), measurements.size() > 1, !emitters.isEmpty());
        if (Collections.frequency(ways, true) > 1) {
            throw new BadInputException(
                    "the loudspeakers are chosen twice; give their azimuths, their emitters or their measurements");
        }
        this.azimuthsDeg = List.copyOf(azimuthsDeg);
        this.measurements = List.copyOf(measurements);
        this.emitters = List.copyOf(emitters);
        this.elevationDeg = elevationDeg;
        this.distanceM = distanceM;
        this.yawDeg = yawDeg;
    }

    /** Enough for a file with one listener position and two loudspeakers. */
    public static SofaChoice none() {
        return NONE;
    }

    /** The loudspeakers within 0.5° of these azimuths, which are positive to the left, from the left. */
    public SofaChoice withAzimuthsDeg(List<Double> degrees) {
        return new SofaChoice(degrees, measurements, emitters, elevationDeg, distanceM, yawDeg);
    }

    /** Measurements, counted from 1: one for each loudspeaker, or the one that holds all the emitters. */
    public SofaChoice withMeasurements(List<Integer> numbers) {
        return new SofaChoice(azimuthsDeg, numbers, emitters, elevationDeg, distanceM, yawDeg);
    }

    /** The loudspeakers by their emitter, counted from 1, from the left. */
    public SofaChoice withEmitters(List<Integer> numbers) {
        return new SofaChoice(azimuthsDeg, measurements, numbers, elevationDeg, distanceM, yawDeg);
    }

    /** Only loudspeakers at this elevation. Otherwise an azimuth means the horizontal plane. */
    public SofaChoice withElevationDeg(double degrees) {
        return new SofaChoice(azimuthsDeg, measurements, emitters, degrees, distanceM, yawDeg);
    }

    /** Only loudspeakers within 2 % of this distance. */
    public SofaChoice withDistanceM(double metres) {
        return new SofaChoice(azimuthsDeg, measurements, emitters, elevationDeg, metres, yawDeg);
    }

    /** The listener turned this far to the left of the file's x axis. */
    public SofaChoice withYawDeg(double degrees) {
        return new SofaChoice(azimuthsDeg, measurements, emitters, elevationDeg, distanceM, degrees);
    }

    boolean isNone() {
        return Stream.of(azimuthsDeg, measurements, emitters).allMatch(List::isEmpty)
                && Stream.of(elevationDeg, distanceM, yawDeg).allMatch(Objects::isNull);
    }
}
