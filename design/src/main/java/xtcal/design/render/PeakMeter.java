package xtcal.design.render;

import xtcal.measure.file.internal.AudioShape;

/** Finds the loudest sample among blocks that come from several threads, in any order. */
final class PeakMeter {
    private float peak;
    private long peakFrame;
    private long overs;

    /** Takes the first {@code count} of some interleaved samples. A NaN, which an overflow leaves, counts as infinite. */
    void add(long firstFrame, int channels, float[] samples, int count) {
        float loudest = 0;
        float notable = 0; // Up to this, a sample is neither a new peak nor above full scale.
        int loudestAt = 0;
        int over = 0;
        for (int i = 0; i < count; i++) {
            float magnitude = Math.abs(samples[i]);
            if (!(magnitude <= notable)) {
                over += magnitude > 1 ? 1 : 0;
                if (!(magnitude <= loudest)) {
                    loudest = Float.isNaN(magnitude) ? Float.POSITIVE_INFINITY : magnitude;
                    loudestAt = i;
                    notable = Math.min(loudest, 1);
                }
            }
        }
        merge(loudest, firstFrame + loudestAt / channels, over);
    }

    private synchronized void merge(float loudest, long frame, int over) {
        if (loudest > peak || (loudest == peak && frame < peakFrame)) {
            peak = loudest;
            peakFrame = frame;
        }
        overs += over;
    }

    synchronized Rendering rendering(AudioShape shape, long frames) {
        return new Rendering(shape.sampleRateHz(), shape.channels(), frames, peak, peakFrame, overs);
    }
}
