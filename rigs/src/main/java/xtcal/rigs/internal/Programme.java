package xtcal.rigs.internal;

/**
 * Sound that is made and heard a frame at a time. Frames come in order, on the device's own thread, which must not be
 * kept waiting. Channels are in the order of a {@link xtcal.measure.rig.Playback} and its recording.
 */
public interface Programme {
    /** Fills in the frame's outputs, which arrive as zeros, within ±1. */
    void play(long frame, double[] outputs);

    void hear(long frame, double[] inputs);
}
