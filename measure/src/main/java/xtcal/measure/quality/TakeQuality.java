package xtcal.measure.quality;

import java.util.OptionalDouble;
import xtcal.measure.Pose;

/**
 * The main figures of an accepted take.
 *
 * @param attempts how many times it was recorded, the accepted time included
 * @param playedPeakDbfs the highest sample sent to a loudspeaker
 * @param recordedPeakDbfs the highest sample at an ear
 * @param splDb the level of a sine with the highest peak at an ear, unweighted; empty without a microphone sensitivity
 * @param latencyS from the start of the recording to the first sound's arrival, less that sound's time in the stream
 * @param clockPpm how much faster the recording clock ran than the playback clock; it has been corrected
 * @param snrDb the lowest mean signal-to-noise ratio from 100 Hz to 6 kHz of any sweep, at the ear that hears it better
 */
public record TakeQuality(
        String name,
        double offsetCm,
        int attempts,
        double playedPeakDbfs,
        double recordedPeakDbfs,
        OptionalDouble splDb,
        double latencyS,
        double clockPpm,
        double snrDb) {
    public Pose pose() {
        return Pose.atOffset(offsetCm);
    }
}
