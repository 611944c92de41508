package xtcal.measure;

import java.util.Arrays;
import xtcal.measure.internal.Samples;

/** Immutable samples of one or more channels of equal length, with full scale at ±1. */
public final class Audio {
    private final int sampleRateHz;
    private final double[][] channels;

    /** Copies the samples, given as {@code [channel][frame]}. */
    public Audio(int sampleRateHz, double[]... channels) {
        if (sampleRateHz <= 0 || channels.length == 0) {
            throw new IllegalArgumentException("audio needs a positive sample rate and a channel");
        }
        this.sampleRateHz = sampleRateHz;
        this.channels = new double[channels.length][];
        for (int c = 0; c < channels.length; c++) {
            if (channels[c].length != channels[0].length) {
                throw new IllegalArgumentException("channels differ in length");
            }
            this.channels[c] = channels[c].clone();
        }
    }

    public int sampleRateHz() {
        return sampleRateHz;
    }

    public int channelCount() {
        return channels.length;
    }

    public int frames() {
        return channels[0].length;
    }

    public double durationS() {
        return (double) frames() / sampleRateHz;
    }

    public double sample(int channel, int frame) {
        return channels[channel][frame];
    }

    /** A copy of one channel, counted from 0. */
    public double[] channel(int channel) {
        return channels[channel].clone();
    }

    /** A copy of part of one channel, with zeros for frames before its start or past its end. */
    public double[] slice(int channel, int from, int length) {
        return Samples.slice(channels[channel], from, length);
    }

    /** The largest magnitude of any sample. */
    public double peak() {
        return Arrays.stream(channels).mapToDouble(Samples::peak).max().orElseThrow();
    }

    /** Rounded as a float WAV file rounds it. */
    public Audio inSinglePrecision() {
        double[][] rounded = new double[channels.length][];
        Arrays.setAll(rounded, c -> Samples.generate(frames(), n -> (float) channels[c][n]));
        return new Audio(sampleRateHz, rounded);
    }
}
