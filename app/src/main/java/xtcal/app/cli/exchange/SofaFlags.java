package xtcal.app.cli.exchange;

import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import xtcal.measure.BadInputException;
import xtcal.measure.Geometry;
import xtcal.measure.exchange.SofaChoice;

/** The flags that choose a plant from a SOFA file. */
final class SofaFlags {
    @Option(names = "--span", paramLabel = "DEG", description = "SOFA: the pair with this whole angle between them.")
    private @Nullable Double spanDeg;

    @Option(
            names = "--azimuths",
            split = ",",
            paramLabel = "DEG",
            description = "SOFA: each loudspeaker's azimuth, positive to the left, from the left.")
    private List<Double> azimuthsDeg = List.of();

    @Option(
            names = "--emitters",
            split = ",",
            paramLabel = "N",
            description = "SOFA: each loudspeaker's emitter, counted from 1.")
    private List<Integer> emitters = List.of();

    @Option(
            names = "--measurements",
            split = ",",
            paramLabel = "N",
            description = "SOFA: each loudspeaker's measurement, or the one that holds the emitters, counted from 1.")
    private List<Integer> measurements = List.of();

    @Option(names = "--elevation", paramLabel = "DEG", description = "SOFA: the loudspeakers' elevation (default 0).")
    private @Nullable Double elevationDeg;

    @Option(
            names = "--distance",
            paramLabel = "M",
            description = "SOFA: the loudspeakers' distance, if there are several.")
    private @Nullable Double distanceM;

    @Option(
            names = "--yaw",
            paramLabel = "DEG",
            description = "SOFA: how far the head is turned to the left, if it has several orientations.")
    private @Nullable Double yawDeg;

    SofaChoice choice() {
        SofaChoice choice = SofaChoice.none()
                .withAzimuthsDeg(azimuths())
                .withEmitters(emitters)
                .withMeasurements(measurements);
        choice = elevationDeg == null ? choice : choice.withElevationDeg(elevationDeg);
        choice = distanceM == null ? choice : choice.withDistanceM(distanceM);
        return yawDeg == null ? choice : choice.withYawDeg(yawDeg);
    }

    private List<Double> azimuths() {
        if (spanDeg == null) {
            return azimuthsDeg;
        }
        if (!azimuthsDeg.isEmpty()) {
            throw new BadInputException("--azimuths places every loudspeaker; leave out --span");
        }
        return Geometry.pair(spanDeg, 1).azimuthsDeg();
    }
}
