package xtcal.workflow.internal.live;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import xtcal.measure.internal.Decibels;
import xtcal.measure.internal.Fft;
import xtcal.measure.internal.Samples;
import xtcal.measure.internal.take.Microphones;
import xtcal.rigs.internal.Programme;
import xtcal.workflow.internal.settings.RigFile;

/** Input levels without a gap, and a test signal for one loudspeaker under the rig file's limits. */
public final class Monitor implements Programme {
    public static final double CLIPPING_DBFS = -0.1;

    private static final double LEAST_PERIOD_S = 0.5;

    /** The time constant with which the signal starts, and follows its level. */
    private static final double GLIDE_S = 0.01;

    private final int blockFrames;
    private final double glide;
    private final double[] peaks;
    private final double[] noise;
    private final OptionalInt loudspeaker;
    private final TestSignalLevel level;
    private final DoubleSupplier wantedDbfs;
    private final Consumer<Reading> readings;
    private double goal;
    private double gain;

    /**
     * What a block of 50 ms held.
     *
     * @param peaksDbfs of the left ear, the right ear, and the loopback if there is one
     * @param playedDbfs the test signal's peak, if there is one
     * @param isHeld whether a limit keeps it under the wanted level
     */
    public record Reading(List<Double> peaksDbfs, OptionalDouble playedDbfs, boolean isHeld) {}

    /** Plays nothing unless a loudspeaker is named. The readings come on the device's thread. */
    public Monitor(RigFile settings, OptionalInt loudspeaker, DoubleSupplier wantedDbfs, Consumer<Reading> readings) {
        int rate = settings.hardware().sampleRateHz();
        this.loudspeaker = loudspeaker;
        this.wantedDbfs = wantedDbfs;
        this.readings = readings;
        blockFrames = Samples.frames(TestSignalLevel.BLOCK_S, rate);
        glide = 1 / (GLIDE_S * rate);
        peaks = new double[settings.hardware().inputChannels().size()];
        noise = pinkNoise(rate);
        level = new TestSignalLevel(settings, wantedDbfs.getAsDouble());
        goal = Decibels.toAmplitude(level.dbfs());
    }

    @Override
    public void play(long frame, double[] outputs) {
        if (loudspeaker.isPresent()) {
            gain += glide * (goal - gain);
            outputs[loudspeaker.getAsInt()] = gain * noise[(int) (frame % noise.length)];
        }
    }

    @Override
    public void hear(long frame, double[] inputs) {
        for (int c = 0; c < peaks.length; c++) {
            peaks[c] = Math.max(peaks[c], Math.abs(inputs[c]));
        }
        if ((frame + 1) % blockFrames == 0) {
            List<Double> peaksDbfs =
                    Arrays.stream(peaks).mapToObj(Decibels::ofAmplitude).toList();
            Arrays.fill(peaks, 0);
            double wanted = wantedDbfs.getAsDouble();
            level.advance(peaksDbfs, wanted);
            goal = Decibels.toAmplitude(level.dbfs());
            readings.accept(new Reading(
                    peaksDbfs,
                    loudspeaker.isPresent() ? OptionalDouble.of(level.dbfs()) : OptionalDouble.empty(),
                    loudspeaker.isPresent() && level.isHeldUnder(wanted)));
        }
    }

    /** How far peaks at the two ears are under the limit on SPL; infinite without one. */
    static double splRoomDb(RigFile settings, List<Double> peaksDbfs) {
        double limitDb = settings.sweeps().levels().maxSplDb().orElse(Double.POSITIVE_INFINITY);
        return settings.setup().microphones().sensitivityDbfs().entrySet().stream()
                .mapToDouble(ear ->
                        limitDb - (peaksDbfs.get(ear.getKey().index()) - ear.getValue() + Microphones.REFERENCE_SPL_DB))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** One period of a noise with equal power in each octave from 100 Hz to 10 kHz, which spares small loudspeakers, with a peak of 1. */
    private static double[] pinkNoise(int rate) {
        int size = Fft.powerOfTwo(Samples.frames(LEAST_PERIOD_S, rate));
        double[] spectrum = new double[size];
        Random random = new Random(1);
        for (int k = 100 * size / rate; k < 10_000L * size / rate; k++) {
            double phase = 2 * Math.PI * random.nextDouble();
            spectrum[2 * k] = Math.cos(phase) / Math.sqrt(k);
            spectrum[2 * k + 1] = Math.sin(phase) / Math.sqrt(k);
        }
        Fft.plan(size).realInverse(spectrum, true);
        return Samples.scaled(spectrum, 1 / Samples.peak(spectrum));
    }
}
