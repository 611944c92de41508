package xtcal.design.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import xtcal.measure.Audio;
import xtcal.measure.ImpulseMatrix;
import xtcal.measure.internal.Samples;

class EnvelopeTest {
    /** A tone of N taps and amplitude 20/N has a gain of 10 at its own frequency, in a peak 6 Hz wide. */
    @Property(tries = 8, seed = "2")
    void theDrawnCurveReachesANarrowPeak(
            @ForAll @DoubleRange(min = 300, max = 23_000) double hz, @ForAll @IntRange(min = 2, max = 3) int order) {
        int taps = 8192;
        double[][] paths = new double[order * order][taps];
        paths[0][0] = 1;
        Arrays.setAll(paths[paths.length - 1], n -> 20.0 / taps * Math.cos(2 * Math.PI * hz * n / 48_000));

        Envelope.Curve curve = new Envelope.Curve(ImpulseMatrix.of(new Audio(48_000, paths), order));

        int peak = Samples.indexOfMax(curve.db(), 0, curve.db().length);
        assertThat(curve.db()[peak]).isCloseTo(20, within(0.1));
        assertThat(curve.peakDb()).isCloseTo(20, within(0.1));
        assertThat(curve.hz()[peak]).isCloseTo(hz, within(0.8));
        assertThat(curve.db()[0]).isCloseTo(0, within(1e-6));
        assertThat(curve.hz()).isSorted().hasSizeLessThan(1100);
    }
}
