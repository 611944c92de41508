package xtcal.measure.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import xtcal.measure.Band;
import xtcal.measure.internal.Samples;

class SweepTest {
    @Test
    void theSecondHarmonicIsTheSweepItselfMovedByLnTwo() {
        // 2200 = 22 kHz / 10 Hz. The duration makes L·ln 2 exactly 4800 samples.
        Sweep sweep = new Sweep(48000, new Band(20, 20000), 0.1 * Math.log(2200) / Math.log(2));
        double[] x = sweep.samples();
        for (int n = 5000; n < 45000; n += 37) {
            // sin²(2φ) = 4·sin²φ·(1 − sin²φ)
            assertThat(x[n + 4800] * x[n + 4800]).isCloseTo(4 * x[n] * x[n] * (1 - x[n] * x[n]), within(1e-8));
        }
    }

    @Test
    void itFadesFromAndToSilenceAndStaysWithinFullScale() {
        double[] x = new Sweep(44100, new Band(20, 20000), 1).samples();
        assertThat(x).hasSize(44100);
        assertThat(Math.abs(x[0]) + Math.abs(x[44099])).isLessThan(1e-3);
        assertThat(Samples.peak(x)).isBetween(0.999, 1.0);
    }

    @Test
    void aBandAboveNyquistIsRefused() {
        assertThatThrownBy(() -> new Sweep(44100, new Band(20, 22000), 1)).hasMessageContaining("20.286 kHz or below");
    }
}
