package xtcal.measure.internal.response;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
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
        List<PathQuality.OctaveSnr> octaves = new ArrayList<>();
        for (double hz : octavesHz(swept)) {
            double signal = sumOver(octave(hz), k -> response.power(source, ear, k));
            double noise = sumOver(octave(hz), k -> response.noisePower(source, ear, k));
            octaves.add(new PathQuality.OctaveSnr(hz, ratioDb(signal, noise)));
        }
        return octaves;
    }

    public static Band octave(double centreHz) {
        return new Band(centreHz / Math.sqrt(2), centreHz * Math.sqrt(2));
    }

    /** The sum of a value over a band's grid points. */
    public static double sumOver(Band band, IntToDoubleFunction atPoint) {
        return band.gridPoints().mapToDouble(atPoint).sum();
    }

    /** The mean of the ratios in dB from 100 Hz to 6 kHz, as far as that was swept. */
    public static double coreDb(EarResponse response, int source, Ear ear, Band swept) {
        return coreMean(swept, k -> ratioDb(response.power(source, ear, k), response.noisePower(source, ear, k)));
    }

    /** The mean level in dB over the same points. */
    public static double levelDb(EarResponse response, int source, Ear ear, Band swept) {
        return coreMean(swept, k -> Decibels.ofPower(response.power(source, ear, k)));
    }

    /** The lowest ratio of any source, each at the ear that hears it better. */
    public static double worstDb(EarResponse response, Band swept) {
        return IntStream.range(0, response.sources())
                .mapToDouble(s -> Math.max(coreDb(response, s, Ear.LEFT, swept), coreDb(response, s, Ear.RIGHT, swept)))
                .min()
                .orElseThrow();
    }

    private static double coreMean(Band swept, IntToDoubleFunction atPoint) {
        Band core = TakeResponses.CORE;
        Band both = new Band(Math.max(core.lowHz(), swept.lowHz()), Math.min(core.highHz(), swept.highHz()));
        return both.gridPoints().mapToDouble(atPoint).average().orElseThrow();
    }

    private static double ratioDb(double signal, double noise) {
        return Math.min(HIGHEST_DB, Decibels.ofRatio(signal, noise));
    }
}
