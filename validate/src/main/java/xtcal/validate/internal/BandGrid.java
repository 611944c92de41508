package xtcal.validate.internal;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import xtcal.measure.Band;

/** Arithmetic on the frequency grid of {@link Band}. */
public final class BandGrid {
    private BandGrid() {}

    public static double sum(Band band, IntToDoubleFunction atPoint) {
        return band.gridPoints().mapToDouble(atPoint).sum();
    }

    public static double mean(Band band, IntToDoubleFunction atPoint) {
        return band.gridPoints().mapToDouble(atPoint).average().orElseThrow();
    }

    /** The grid's frequencies up to half a sample rate. */
    public static double[] validHz(int sampleRateHz) {
        return Arrays.stream(Band.gridHz())
                .filter(hz -> hz <= sampleRateHz / 2.0)
                .toArray();
    }
}
