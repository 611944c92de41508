package xtcal.measure.internal.timing;

import java.util.OptionalDouble;
import xtcal.measure.internal.Resampler;
import xtcal.measure.internal.Samples;

/**
 * Where the stimulus lies in a recording: its frame n arrives near {@code origin + n·step}.
 *
 * @param loopbackOrigin where frame 0 arrives on the loopback, without any flight through the air
 */
public record Clock(double origin, double step, OptionalDouble loopbackOrigin) {
    /** Part of a recorded channel, on the stimulus's own clock. */
    public double[] read(double[] channel, int from, int length) {
        return step == 1 && origin == Math.rint(origin)
                ? Samples.slice(channel, (int) origin + from, length)
                : Resampler.read(channel, origin + from * step, step, length);
    }

    public double ppm() {
        return (step - 1) * 1e6;
    }
}
