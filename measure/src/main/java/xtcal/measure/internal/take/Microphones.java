package xtcal.measure.internal.take;

import java.util.Map;
import java.util.OptionalDouble;
import xtcal.measure.Audio;
import xtcal.measure.Ear;
import xtcal.measure.MicrophoneCalibration;
import xtcal.measure.internal.Decibels;
import xtcal.measure.internal.Samples;

/**
 * What is known about the ear microphones.
 *
 * @param sensitivityDbfs the level recorded for 94 dB SPL at 1 kHz, where a full-scale sine is 0 dBFS
 */
public record Microphones(Map<Ear, MicrophoneCalibration> calibrations, Map<Ear, Double> sensitivityDbfs) {
    /** The level at which sensitivities are stated: one pascal. */
    public static final double REFERENCE_SPL_DB = 94;

    public static final Microphones UNKNOWN = new Microphones(Map.of(), Map.of());

    public Microphones {
        calibrations = Map.copyOf(calibrations);
        sensitivityDbfs = Map.copyOf(sensitivityDbfs);
    }

    /** One ear's samples with its microphone's curve taken out, on the same time axis. */
    public double[] corrected(Ear ear, double[] samples, int sampleRateHz) {
        MicrophoneCalibration calibration = calibrations.get(ear);
        return calibration == null
                ? samples
                : calibration
                        .correction(sampleRateHz)
                        .apply(new Audio(sampleRateHz, samples))
                        .slice(0, MicrophoneCalibration.correctionDelay(sampleRateHz), samples.length);
    }

    /** The sound pressure level of a sine with the take's highest peak. */
    public OptionalDouble splDb(Take take) {
        return sensitivityDbfs.entrySet().stream()
                .mapToDouble(ear -> Decibels.ofAmplitude(take.peak(ear.getKey())) - ear.getValue() + REFERENCE_SPL_DB)
                .max();
    }

    /** The highest level over 30 ms, which a knock on a microphone hardly moves. */
    double sustainedSplDb(Take take) {
        return sensitivityDbfs.entrySet().stream()
                .mapToDouble(ear -> Decibels.ofPower(2
                                * Samples.peak(Samples.blockPowers(
                                        take.recording().channel(ear.getKey().index()),
                                        Samples.frames(0.03, take.recording().sampleRateHz()))))
                        - ear.getValue()
                        + REFERENCE_SPL_DB)
                .max()
                .orElseThrow();
    }

    /** How much more sensitive the left microphone is said to be than the right one. */
    public double statedImbalanceDb() {
        return sensitivityDbfs.getOrDefault(Ear.LEFT, 0.0) - sensitivityDbfs.getOrDefault(Ear.RIGHT, 0.0);
    }
}
