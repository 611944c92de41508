package xtcal.design.internal;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import xtcal.measure.BadInputException;
import xtcal.measure.Band;
import xtcal.measure.Ear;
import xtcal.measure.Plant;
import xtcal.measure.internal.ComplexArray;
import xtcal.measure.internal.Decibels;
import xtcal.measure.internal.Fft;
import xtcal.measure.internal.Samples;

/** What each ear hears of its own loudspeaker in plain stereo. */
public final class SameSide {
    private static final Band MID_BAND = new Band(200, 6000);
    private static final double LOWEST_HZ = 100;
    private static final double HIGHEST_HZ = 20_000;
    private static final double USABLE_DROP_DB = 20;

    /** Four grid points either way make a third of an octave. */
    private static final int SMOOTHING_POINTS = 4;

    private final double[] gridHz;
    private final double topHz;
    private final ComplexArray[] ears = new ComplexArray[2];

    public SameSide(Plant plant) {
        topHz = Math.min(HIGHEST_HZ, 0.46 * plant.sampleRateHz());
        gridHz = Arrays.stream(Band.gridHz()).filter(hz -> hz <= topHz).toArray();
        for (Ear ear : Ear.values()) {
            ears[ear.index()] = Fft.at(path(plant, ear), plant.sampleRateHz(), gridHz);
        }
    }

    public static double[] path(Plant plant, Ear ear) {
        return plant.path(plant.sameSide(ear), ear);
    }

    /** The sample at which the sound arrives: the first to reach half of its path's peak, in the earlier ear. */
    public static int arrival(Plant plant) {
        int earliest = plant.taps();
        for (Ear ear : Ear.values()) {
            double[] path = path(plant, ear);
            double half = Samples.peak(path) / 2;
            int at = 0;
            while (Math.abs(path[at]) < half) {
                at++;
            }
            earliest = Math.min(earliest, at);
        }
        return earliest;
    }

    /** The mean level of both ears from 200 Hz to 6 kHz. */
    public double levelDb() {
        return (levelDb(ears[0]) + levelDb(ears[1])) / 2;
    }

    /** The factor that brings {@link #levelDb} to 0 dB, which the flat target applies to the plant. */
    public double flatScale() {
        return Decibels.toAmplitude(-levelDb());
    }

    private double levelDb(ComplexArray ear) {
        return MID_BAND.gridPoints()
                .filter(k -> k < gridHz.length)
                .mapToDouble(k -> Decibels.ofPower(ear.power(k)))
                .average()
                .orElseThrow();
    }

    /** From the lowest to the highest frequency at which both ears are within 20 dB of their mid-band level. */
    public Optional<Band> outputBand() {
        double[] floors = Arrays.stream(ears)
                .mapToDouble(ear -> Decibels.toPower(levelDb(ear) - USABLE_DROP_DB))
                .toArray();
        int[] loud = IntStream.range(0, gridHz.length)
                .filter(k -> smoothed(ears[0], k) >= floors[0] && smoothed(ears[1], k) >= floors[1])
                .toArray();
        if (loud.length < 2 * SMOOTHING_POINTS) {
            return Optional.empty();
        }
        int last = loud[loud.length - 1];
        return Optional.of(
                new Band(Math.rint(gridHz[loud[0]]), last == gridHz.length - 1 ? topHz : Math.rint(gridHz[last])));
    }

    /** The default design band: 100 Hz to 20 kHz, narrowed to {@link #outputBand}. */
    public Band usableBand() {
        return outputBand()
                .filter(band -> band.highHz() >= 2 * Math.max(LOWEST_HZ, band.lowHz()))
                .map(band -> new Band(Math.max(LOWEST_HZ, band.lowHz()), band.highHz()))
                .orElseThrow(() -> new BadInputException("the loudspeakers have less than an octave above 100 Hz in"
                        + " common; check the plant, or give the design band yourself"));
    }

    /** The median, which a notch does not pull down and a steep slope does not shift. */
    private double smoothed(ComplexArray ear, int k) {
        int reach = Math.min(SMOOTHING_POINTS, Math.min(k, gridHz.length - 1 - k));
        IntStream points = IntStream.rangeClosed(k - reach, k + reach);
        return Samples.median(points.mapToDouble(ear::power).toArray());
    }
}
