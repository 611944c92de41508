package xtcal.measure.internal.response;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import xtcal.measure.Band;
import xtcal.measure.Ear;
import xtcal.measure.EarResponse;
import xtcal.measure.internal.Decibels;
import xtcal.measure.quality.PathQuality;

/** Signal-to-noise ratios of windowed responses. */
public final class SignalToNoise {
    private static final double[] OCTAVES_HZ = {63, 125, 250, 500, 1000, 2000, 4000, 8000, 16000};

    /** A computed recording has only round-off for noise, and no converter comes near this. */
    private static final double HIGHEST_DB = 140;

    private SignalToNoise() {}

    public static double[] octavesHz(Band swept) {
        return Arrays.stream(OCTAVES_HZ).filter(swept::contains).toArray();
    }

    /** The ratio of the summed powers in each octave whose centre was swept. */
    static List<PathQuality.OctaveSnr> octaves(EarResponse response, int source, Ear ear, Band swept) {
        return Arrays.stream(octavesHz(swept))
                .mapToObj(hz -> {
                    Band octave = new Band(hz / Math.sqrt(2), hz * Math.sqrt(2));
                    return new PathQuality.OctaveSnr(
                            hz,
                            ratioDb(
                                    octave.gridPoints()
                                            .mapToDouble(k -> response.power(source, ear, k))
                                            .sum(),
                                    octave.gridPoints()
                                            .mapToDouble(k -> response.noisePower(source, ear, k))
                                            .sum()));
                })
                .toList();
    }

    /** The mean of the ratios in dB from 100 Hz to 6 kHz, as far as that was swept. */
    public static double coreDb(EarResponse response, int source, Ear ear, Band swept) {
        return corePoints(swept)
                .mapToDouble(k -> ratioDb(response.power(source, ear, k), response.noisePower(source, ear, k)))
                .average()
                .orElseThrow();
    }

    /** The mean level in dB over the same points. */
    public static double levelDb(EarResponse response, int source, Ear ear, Band swept) {
        return corePoints(swept)
                .mapToDouble(k -> Decibels.ofPower(response.power(source, ear, k)))
                .average()
                .orElseThrow();
    }

    /** The lowest ratio of any source, each at the ear that hears it better. */
    public static double worstDb(EarResponse response, Band swept) {
        return IntStream.range(0, response.sources())
                .mapToDouble(s -> Math.max(coreDb(response, s, Ear.LEFT, swept), coreDb(response, s, Ear.RIGHT, swept)))
                .min()
                .orElseThrow();
    }

    private static IntStream corePoints(Band swept) {
        return new Band(
                        Math.max(TakeResponses.CORE.lowHz(), swept.lowHz()),
                        Math.min(TakeResponses.CORE.highHz(), swept.highHz()))
                .gridPoints();
    }

    private static double ratioDb(double signal, double noise) {
        return Math.min(HIGHEST_DB, Decibels.ofRatio(signal, noise));
    }
}
