package xtcal.design;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import xtcal.design.internal.SameSide;
import xtcal.measure.Audio;
import xtcal.measure.BadInputException;
import xtcal.measure.Geometry;
import xtcal.measure.Plant;
import xtcal.measure.Pose;
import xtcal.measure.head.Head;
import xtcal.measure.internal.Decibels;
import xtcal.measure.internal.Samples;

/** Targets for {@link Method#DIRECT}, from azimuths on a head model. */
public final class VirtualLoudspeakers {
    private static final Map<String, List<Double>> LAYOUTS = Map.of(
            "stereo-wide", List.of(60.0, -60.0),
            "5.1", List.of(30.0, -30.0, 0.0, 0.0, 110.0, -110.0),
            "7.1", List.of(30.0, -30.0, 0.0, 0.0, 135.0, -135.0, 90.0, -90.0));

    private static final double REFERENCE_SPAN_DEG = 60;

    /** Far enough for every head model to be in its far field. */
    private static final double FAR_M = 2;

    private VirtualLoudspeakers() {}

    /**
     * The azimuths of {@code stereo-wide}, {@code 5.1} or {@code 7.1}, in the channel order of WAV files with the
     * low-frequency channel straight ahead, or else those of a list such as {@code 45,-45}.
     */
    public static List<Double> azimuthsDeg(String layoutOrList) {
        List<Double> layout = LAYOUTS.get(layoutOrList.strip().toLowerCase(Locale.ROOT));
        if (layout != null) {
            return layout;
        }
        List<String> words = List.of(layoutOrList.strip().split("\\s*,\\s*", -1));
        // A lone 6.1 is more likely meant as a layout than as an angle.
        boolean isOtherLayout = words.size() == 1 && words.get(0).matches("\\d\\.\\d");
        if (isOtherLayout || !words.stream().allMatch(VirtualLoudspeakers::isAzimuth)) {
            throw new BadInputException("\"" + layoutOrList + "\" names no virtual loudspeakers; use stereo-wide, 5.1,"
                    + " 7.1, or azimuths in degrees, positive to the left, such as 45,-45");
        }
        return words.stream().map(Double::valueOf).toList();
    }

    private static boolean isAzimuth(String word) {
        return word.matches("[+-]?\\d{1,3}(\\.\\d+)?") && Math.abs(Double.parseDouble(word)) <= 360;
    }

    /**
     * The head's responses to the virtual loudspeakers, at the real plant's sample rate, level and time. A measurement
     * has a scale and a lead of its own, so without this the filter's gain and delay would mean nothing. A virtual
     * loudspeaker at ±30° becomes as loud in its near ear, from 200 Hz to 6 kHz, as the real ones are in plain stereo,
     * and arrives with them.
     */
    public static Plant on(Head head, Geometry virtual, Plant real) {
        int rateHz = real.sampleRateHz();
        Geometry front = Geometry.pair(REFERENCE_SPAN_DEG, virtual.distanceM());
        Plant reference = head.plant(front, Pose.CENTRE, rateHz);
        double scale = Decibels.toAmplitude(new SameSide(real).levelDb() - new SameSide(reference).levelDb());
        int arrival = SameSide.arrival(reference)
                - head.freeField(front, rateHz).tap()
                + head.freeField(virtual, rateHz).tap();
        Plant ears = head.plant(virtual, Pose.CENTRE, rateHz);
        int shift = Math.max(SameSide.arrival(real) - arrival, -silentLead(ears));
        return new Plant(ears.matrix()
                .map(path -> Samples.scaled(Samples.slice(path, -shift, path.length + shift), scale)));
    }

    /** The same for a layout or a list, as {@link #azimuthsDeg} reads it, at 2 m. */
    public static Plant on(Head head, String layoutOrList, Plant real) {
        return on(head, Geometry.of(azimuthsDeg(layoutOrList), FAR_M), real);
    }

    /** How many taps can be cut from the start of every path, losing nothing above −80 dB. */
    private static int silentLead(Plant plant) {
        Audio paths = plant.matrix().toAudio();
        double floor = 1e-4 * paths.peak();
        IntPredicate isHeard =
                n -> IntStream.range(0, paths.channelCount()).anyMatch(c -> Math.abs(paths.sample(c, n)) > floor);
        return IntStream.range(0, paths.frames()).filter(isHeard).findFirst().orElse(0);
    }
}
