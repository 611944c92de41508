package xtcal.measure;

import java.util.stream.IntStream;
import xtcal.measure.internal.Samples;
import xtcal.measure.internal.Text;

/**
 * A range of frequencies. Band figures are taken on the grid {@code 20·1000^(k/256)} Hz, k = 0…255, from the point
 * nearest the low edge to the point nearest the high edge.
 */
public record Band(double lowHz, double highHz) {
    /** How many points the grid has. */
    public static final int GRID_POINTS = 256;

    public Band {
        if (!(lowHz > 0 && highHz > lowHz && Double.isFinite(highHz))) {
            throw new BadInputException("a band from " + Text.plain(lowHz) + " to " + Text.plain(highHz)
                    + " Hz is empty; give a positive low edge, then a higher one");
        }
    }

    /** The frequencies of the whole grid. */
    public static double[] gridHz() {
        return Samples.generate(GRID_POINTS, k -> 20 * Math.pow(1000, (double) k / GRID_POINTS));
    }

    /** The grid points that belong to this band. */
    public IntStream gridPoints() {
        return IntStream.rangeClosed(nearestPoint(lowHz), nearestPoint(highHz));
    }

    private static int nearestPoint(double hz) {
        long point = Math.round(GRID_POINTS * Math.log(hz / 20) / Math.log(1000));
        return (int) Math.max(0, Math.min(GRID_POINTS - 1, point));
    }

    public boolean contains(double hz) {
        return hz >= lowHz && hz <= highHz;
    }

    /** Such as "100 Hz to 6 kHz". */
    @Override
    public String toString() {
        return Text.hertz(lowHz) + " to " + Text.hertz(highHz);
    }
}
