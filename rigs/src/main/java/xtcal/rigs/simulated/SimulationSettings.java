package xtcal.rigs.simulated;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import xtcal.measure.BadInputException;
import xtcal.measure.internal.Decibels;
import xtcal.measure.internal.Text;

/** How a simulated rig differs from an ideal one. Immutable; messages name each setting by its rig-file key. */
public final class SimulationSettings {
    // The simulated rig reads these. They are set only on a fresh copy, before anybody else sees it.
    double latencyS = 0.05;
    double noiseRms = Decibels.toAmplitude(-90);
    double distortionPercent;
    double clockPpm;
    double gainDb;
    Optional<Room> room = Optional.empty();
    boolean loopback;
    long seed = 1;
    private List<Double> speakerGainsDb = List.of();
    private List<Double> speakerDelaysUs = List.of();

    private SimulationSettings() {}

    /** 50 ms of latency and noise at −90 dBFS, as from a good interface in a quiet room, and no other fault. */
    public static SimulationSettings defaults() {
        return new SimulationSettings();
    }

    private SimulationSettings with(Consumer<SimulationSettings> change) {
        SimulationSettings copy = new SimulationSettings();
        copy.latencyS = latencyS;
        copy.noiseRms = noiseRms;
        copy.distortionPercent = distortionPercent;
        copy.clockPpm = clockPpm;
        copy.speakerGainsDb = speakerGainsDb;
        copy.speakerDelaysUs = speakerDelaysUs;
        copy.gainDb = gainDb;
        copy.room = room;
        copy.loopback = loopback;
        copy.seed = seed;
        change.accept(copy);
        return copy;
    }

    private static double within(String key, double value, double lowest, double highest) {
        if (!(value >= lowest && value <= highest)) {
            throw new BadInputException("simulation." + key + " is " + Text.plain(value) + "; use " + Text.plain(lowest)
                    + " to " + Text.plain(highest));
        }
        return value;
    }

    private static List<Double> within(String key, List<Double> values, double lowest, double highest) {
        return values.stream().map(value -> within(key, value, lowest, highest)).toList();
    }

    /** The time through the converters, without the sound's flight: up to 2 s, and any fraction of a sample. */
    public SimulationSettings withLatencyS(double seconds) {
        return with(copy -> copy.latencyS = within("latency_s", seconds, 0, 2));
    }

    /** White Gaussian noise in every recorded channel, as 20·log₁₀ of its rms. */
    public SimulationSettings withNoiseDbfs(double dbfs) {
        return with(copy -> copy.noiseRms = Decibels.toAmplitude(within("noise_dbfs", dbfs, -300, 0)));
    }

    public SimulationSettings withoutNoise() {
        return with(copy -> copy.noiseRms = 0);
    }

    /** The size of a loudspeaker's second harmonic, and also of its third, for a sine at −12 dBFS; up to 10 %. */
    public SimulationSettings withDistortionPercent(double percent) {
        return with(copy -> copy.distortionPercent = within("distortion_percent", percent, 0, 10));
    }

    /** How much faster the recording clock runs than the playing one. */
    public SimulationSettings withClockPpm(double ppm) {
        return with(copy -> copy.clockPpm = within("clock_ppm", ppm, -10_000, 10_000));
    }

    /** A gain for each loudspeaker, from the left; an empty list for none. */
    public SimulationSettings withSpeakerGainsDb(List<Double> gainsDb) {
        return with(copy -> copy.speakerGainsDb = within("speaker_gains_db", gainsDb, -300, 60));
    }

    /** A delay for each loudspeaker, from the left; an empty list for none. */
    public SimulationSettings withSpeakerDelaysUs(List<Double> delaysUs) {
        return with(copy -> copy.speakerDelaysUs = within("speaker_delays_us", delaysUs, -100_000, 100_000));
    }

    /** The microphones' gain. At 0, the highest peak in any path's spectrum at offset 0 is −3 dB, so no sweep clips. */
    public SimulationSettings withGainDb(double db) {
        return with(copy -> copy.gainDb = within("gain_db", db, -300, 60));
    }

    /**
     * Four walls with the head's centre position midway between them, each of which reflects once.
     *
     * @param reflection the share of the pressure that a wall gives back, from 0 to 1
     */
    public SimulationSettings withRoom(double widthM, double depthM, double reflection) {
        double width = within("room_m", widthM, 1, Room.LONGEST_M);
        double depth = within("room_m", depthM, 1, Room.LONGEST_M);
        Room walls = new Room(width, depth, within("wall_reflection", reflection, 0, 1));
        return with(copy -> copy.room = Optional.of(walls));
    }

    /** Whether a cable joins one more output to one more input. It has the latency, the drift and the noise. */
    public SimulationSettings withLoopback(boolean present) {
        return with(copy -> copy.loopback = present);
    }

    /** With a playback's name, the seed decides that take's noise. */
    public SimulationSettings withSeed(long value) {
        return with(copy -> copy.seed = value);
    }

    List<Double> speakerGainsDb(int loudspeakers) {
        return forEach("speaker_gains_db", speakerGainsDb, loudspeakers);
    }

    List<Double> speakerDelaysUs(int loudspeakers) {
        return forEach("speaker_delays_us", speakerDelaysUs, loudspeakers);
    }

    private static List<Double> forEach(String key, List<Double> values, int loudspeakers) {
        if (!values.isEmpty() && values.size() != loudspeakers) {
            throw new BadInputException("simulation." + key + " has " + Text.count(values.size(), "value") + " for "
                    + Text.count(loudspeakers, "loudspeaker") + "; give one for each, from the left");
        }
        return values.isEmpty() ? Collections.nCopies(loudspeakers, 0.0) : values;
    }
}
