package xtcal.measure.rig;

import xtcal.measure.Audio;

/** Plays to the loudspeakers and records the ears at the same time. */
public interface AudioInterface extends AutoCloseable {
    /**
     * Plays a signal once, without a break, and records at the same time. The recording starts no later than the
     * sound does; the latency between the two is unknown, and may differ from call to call.
     *
     * @return {@link Playback#recordedFrames} frames of the left ear, the right ear, and the loopback if there is one
     * @throws StoppedException once the sound has faded out after a stop request
     * @throws StalledException if the device stalls
     * @throws RigException if it fails
     */
    Audio playAndRecord(Playback playback, StopSignal stop);

    /** The device and its format, for reports. */
    String description();

    /** Whether the recordings are computed, not heard. Every result says so. */
    default boolean isSimulated() {
        return false;
    }

    @Override
    void close();
}
