package xtcal.validate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import xtcal.design.Filter;
import xtcal.measure.Band;
import xtcal.measure.Ear;
import xtcal.measure.EarResponse;
import xtcal.measure.ImpulseMatrix;
import xtcal.measure.Plant;
import xtcal.measure.Plants;
import xtcal.measure.internal.Samples;

class SeparationTest {
    private static final Band BAND = Scans.SPEECH;
    private static final int WINDOW = 1024;

    @Test
    void eachEarComparesItsOwnInputWithTheOther() {
        Separation separation = Separation.of(Scans.flat(20, 7));
        assertThat(separation.averageDb(Ear.LEFT, BAND)).isCloseTo(20, within(1e-9));
        assertThat(separation.energyDb(Ear.RIGHT, BAND)).isCloseTo(7, within(1e-9));
        assertThat(separation.worseAverageDb(BAND)).isCloseTo(7, within(1e-9));
    }

    @Test
    void theCapHoldsAtEachFrequencyButNotOnTheEnergy() {
        Separation separation = Separation.of(Scans.flat(75, -75));
        assertThat(separation.averageDb(Ear.LEFT, BAND)).isEqualTo(60);
        assertThat(separation.energyDb(Ear.LEFT, BAND)).isCloseTo(75, within(1e-9));
        assertThat(separation.db(Ear.RIGHT, 9)).isCloseTo(-75, within(1e-9));
    }

    @Test
    void aCombMatchesItsClosedFormAndItsNullsRaiseOnlyTheAverage() {
        double[][][] taps = new double[2][2][101];
        taps[0][0][0] = 1;
        taps[0][1][0] = 0.1;
        taps[0][1][100] = -0.1;
        // 100 Hz and 6 kHz lie at k = 59.6 and 211.4.
        double[] leak = IntStream.rangeClosed(60, 211)
                .mapToDouble(k -> Math.pow(0.2 * Math.sin(Math.PI * 100 * 20 * Math.pow(1000, k / 256.0) / 48_000), 2))
                .toArray();
        double average = Arrays.stream(leak)
                .map(p -> Math.min(60, -10 * Math.log10(p)))
                .average()
                .orElseThrow();
        double energy = -10 * Math.log10(Arrays.stream(leak).average().orElseThrow());
        Separation separation = Separation.of(Scans.response(taps));
        assertThat(separation.averageDb(Ear.LEFT, BAND)).isCloseTo(average, within(1e-6));
        assertThat(separation.energyDb(Ear.LEFT, BAND)).isCloseTo(energy, within(1e-6));
        assertThat(average).isGreaterThan(energy + 2);
    }

    @Test
    void naturalSeparationUsesTheOutermostLoudspeakers() {
        Separation natural =
                Separation.natural(Scans.response(new double[][][] {{{1}, {9}, {0.1}}, {{0.02}, {9}, {2}}}));
        assertThat(natural.averageDb(Ear.LEFT, BAND)).isCloseTo(20, within(1e-9));
        assertThat(natural.averageDb(Ear.RIGHT, BAND)).isCloseTo(40, within(1e-9));
    }

    @Test
    void aPredictionAgreesWithPlayingAnImpulseThroughBoth() {
        Plant plant = new Plant(Plants.random(1, 48_000, 2, 3, 40));
        ImpulseMatrix filter = Plants.random(2, 48_000, 3, 2, 30);
        double[][][] ears = new double[2][2][69];
        for (int path = 0; path < 12; path++) {
            int ear = path % 2;
            int input = path / 2 % 2;
            double[] part = Plants.convolve(plant.matrix().path(ear, path / 4), filter.path(path / 4, input));
            Samples.addInto(ears[ear][input], 0, part, 1);
        }
        assertThat(Separation.predicted(plant, new Filter(filter)).averageDb(Ear.RIGHT, BAND))
                .isCloseTo(Separation.of(Scans.response(ears)).averageDb(Ear.RIGHT, BAND), within(1e-6));
    }

    @Test
    void aFilterForAnotherRigIsRefused() {
        Plant plant = new Plant(Plants.random(1, 48_000, 2, 2, 4));
        assertThatThrownBy(() -> Separation.predicted(plant, new Filter(Plants.random(2, 44_100, 2, 2, 4))))
                .hasMessageContaining("44100 Hz");
        assertThatThrownBy(() -> Separation.predicted(plant, new Filter(Plants.random(2, 48_000, 3, 2, 4))))
                .hasMessageContaining("3 loudspeakers");
    }

    @Test
    void theNoiseMarkHasFewMissesAndFewFalseAlarms() {
        List<Double> missedDb = new ArrayList<>();
        int biased = 0;
        int reliable = 0;
        int falseAlarms = 0;
        for (int seed = 0; seed < 600; seed++) {
            double[] crosstalk = crosstalk(seed);
            double clearanceDb = -10 + 48.0 * seed / 600;
            double noisePower = Samples.energy(crosstalk) * Math.pow(10, -clearanceDb / 10);
            Separation truth = Separation.of(measured(crosstalk, 0, seed));
            Separation told = Separation.of(measured(crosstalk, noisePower, seed));
            boolean isMarked = told.isNoiseLimited(Ear.LEFT, BAND);
            double lossDb = truth.averageDb(Ear.LEFT, BAND) - told.averageDb(Ear.LEFT, BAND);
            if (lossDb > 0.5) {
                biased++;
                if (!isMarked) {
                    missedDb.add(lossDb);
                }
            }
            if (expectedShareDb(truth, noisePower) < 0.25) {
                reliable++;
                falseAlarms += isMarked ? 1 : 0;
            }
        }
        // One take's noise scatters around its expectation, so a figure just past the tolerance can slip through.
        assertThat(List.of(biased, reliable)).allMatch(count -> count > 120);
        assertThat(missedDb).hasSizeLessThan(biased / 30).allMatch(db -> db < 1);
        assertThat(falseAlarms).isLessThan(reliable / 30);
    }

    /** The mean of {@code 10·log10(1 + noise / crosstalk)}, from the true crosstalk. */
    private static double expectedShareDb(Separation truth, double noisePower) {
        return BAND.gridPoints()
                .mapToDouble(k -> 10 * Math.log10(1 + noisePower * Math.pow(10, truth.db(Ear.LEFT, k) / 10)))
                .average()
                .orElseThrow();
    }

    /** By turns a diffuse residue, a comb with true nulls, and a residue that falls towards low frequencies. */
    private static double[] crosstalk(int seed) {
        double[] taps = new double[WINDOW];
        switch (seed % 3) {
            case 0 -> Samples.addInto(taps, 0, Plants.noise(seed + 9000, 400, 0.003), 1);
            case 1 -> {
                taps[0] = 0.05;
                taps[100 + seed] = -0.05;
            }
            default -> {
                taps[0] = 0.1;
                taps[8] = -0.1;
            }
        }
        return taps;
    }

    private static EarResponse measured(double[] crosstalk, double noisePower, int seed) {
        double[][][] taps = new double[2][2][];
        for (int path = 0; path < 4; path++) {
            taps[path / 2][path % 2] = Plants.noise(7919L * seed + path, WINDOW, Math.sqrt(noisePower / WINDOW));
        }
        taps[0][0][0] += 1;
        Samples.addInto(taps[0][1], 0, crosstalk, 1);
        return Scans.withNoise(Scans.response(taps), noisePower);
    }

    @Test
    void noiseBeyondTheCapLimitsOnlyTheEnergy() {
        Separation separation = Separation.of(Scans.withNoise(Scans.flat(80, 20), 1e-8));
        assertThat(separation.isNoiseLimited(Ear.LEFT, BAND)).isFalse();
        assertThat(separation.isEnergyNoiseLimited(Ear.LEFT, BAND)).isTrue();
        assertThat(separation.isEnergyNoiseLimited(Ear.RIGHT, BAND)).isFalse();
    }

    @Test
    void aWantedSignalNearTheNoiseIsMarkedAndNotCorrected() {
        Separation separation = Separation.of(Scans.withNoise(Scans.flat(-30, -30), 0.25));
        assertThat(separation.isNoiseLimited(Ear.LEFT, BAND)).isTrue();
        assertThat(separation.isNoiseLimited(Ear.RIGHT, BAND)).isFalse();
        assertThat(separation.averageDb(Ear.LEFT, BAND)).isCloseTo(-30, within(1e-9));
    }
}
