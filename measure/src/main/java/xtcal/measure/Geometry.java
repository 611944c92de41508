package xtcal.measure;

import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import xtcal.measure.internal.Text;

/** Where the loudspeakers stand, on an arc around the head's centre position, and how fast sound travels. */
public final class Geometry {
    private static final double DEFAULT_SPEED_OF_SOUND_M_S = 343;

    private final List<Double> azimuthsDeg;
    private final double distanceM;
    private final double speedOfSoundMS;

    /**
     * A loudspeaker as seen from the centre of the head.
     *
     * @param azimuthDeg positive to the left
     */
    public record Bearing(double azimuthDeg, double distanceM) {}

    private Geometry(List<Double> azimuthsDeg, double distanceM, double speedOfSoundMS) {
        if (azimuthsDeg.isEmpty() || azimuthsDeg.size() > Plant.MAX_LOUDSPEAKERS) {
            throw new BadInputException(
                    "there are " + azimuthsDeg.size() + " loudspeakers; use 1 to " + Plant.MAX_LOUDSPEAKERS);
        }
        if (!azimuthsDeg.stream().allMatch(Double::isFinite)) {
            throw new BadInputException("an azimuth is not a number; give it in degrees");
        }
        if (!(distanceM >= 0.2 && distanceM <= 30)) {
            throw new BadInputException(
                    "the distance is " + Text.plain(distanceM) + " m; give it in metres, from 0.2 to 30");
        }
        if (!(speedOfSoundMS >= 300 && speedOfSoundMS <= 400)) {
            throw new BadInputException("the speed of sound is " + Text.plain(speedOfSoundMS) + " m/s; use 300 to 400");
        }
        this.azimuthsDeg = List.copyOf(azimuthsDeg);
        this.distanceM = distanceM;
        this.speedOfSoundMS = speedOfSoundMS;
    }

    /** Two loudspeakers, with the whole angle between them. Sound travels at 343 m/s. */
    public static Geometry pair(double spanDeg, double distanceM) {
        return arc(2, spanDeg, distanceM);
    }

    /** Two or more loudspeakers at even angles, with the whole angle between the outermost. */
    public static Geometry arc(int loudspeakers, double spanDeg, double distanceM) {
        if (loudspeakers < 2 || loudspeakers > Plant.MAX_LOUDSPEAKERS) {
            throw new BadInputException("a span cannot have " + Text.count(loudspeakers, "loudspeaker") + "; use 2 to "
                    + Plant.MAX_LOUDSPEAKERS);
        }
        if (!(spanDeg > 0 && spanDeg <= 180)) {
            throw new BadInputException(
                    "the span is " + Text.plain(spanDeg) + "°; give the whole angle, above 0 and up to 180");
        }
        IntFunction<Double> azimuthDeg = s -> spanDeg / 2 - spanDeg * s / (loudspeakers - 1);
        return of(IntStream.range(0, loudspeakers).mapToObj(azimuthDeg).toList(), distanceM);
    }

    /** Loudspeakers at any azimuths, positive to the left, in the order of the plant's sources. */
    public static Geometry of(List<Double> azimuthsDeg, double distanceM) {
        return new Geometry(azimuthsDeg, distanceM, DEFAULT_SPEED_OF_SOUND_M_S);
    }

    public Geometry withSpeedOfSound(double metresPerSecond) {
        return new Geometry(azimuthsDeg, distanceM, metresPerSecond);
    }

    public int loudspeakers() {
        return azimuthsDeg.size();
    }

    public List<Double> azimuthsDeg() {
        return azimuthsDeg;
    }

    /** The angle between the outermost loudspeakers. */
    public double spanDeg() {
        return Collections.max(azimuthsDeg) - Collections.min(azimuthsDeg);
    }

    public double distanceM() {
        return distanceM;
    }

    public double speedOfSoundMS() {
        return speedOfSoundMS;
    }

    /** As for {@link Pose#atOffset}. */
    public Bearing bearing(int loudspeaker, double offsetCm) {
        return bearing(loudspeaker, Pose.atOffset(offsetCm));
    }

    /** Where a loudspeaker is, as seen from a pose. */
    public Bearing bearing(int loudspeaker, Pose pose) {
        double azimuth = Math.toRadians(azimuthsDeg.get(loudspeaker));
        double left = distanceM * Math.sin(azimuth) + pose.offsetCm() / 100;
        double ahead = distanceM * Math.cos(azimuth);
        return new Bearing(Math.toDegrees(Math.atan2(left, ahead)), Math.hypot(left, ahead));
    }
}
