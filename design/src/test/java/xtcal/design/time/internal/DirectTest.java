package xtcal.design.time.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import xtcal.design.Design;
import xtcal.design.DesignSettings;
import xtcal.design.Designer;
import xtcal.design.Method;
import xtcal.design.time.ResidualMap;
import xtcal.measure.BadInputException;
import xtcal.measure.Ear;
import xtcal.measure.Plant;
import xtcal.measure.SpectrumMatrix;
import xtcal.measure.internal.Decibels;
import xtcal.measure.internal.Samples;

class DirectTest {
    private static final int RATE_HZ = 8000;

    private static DesignSettings towards(Plant virtual) {
        return DesignSettings.defaults().withMethod(Method.DIRECT).withVirtual(virtual);
    }

    /** A virtual loudspeaker's two responses, delayed, as the rows of a system with responses of the given length. */
    private static double[] goal(double[][][] virtual, int input, int delay, int length) {
        double[] rows = new double[2 * length];
        for (int ear = 0; ear < 2; ear++) {
            Samples.addInto(rows, ear * length, Samples.slice(virtual[ear][input], -delay, length), 1);
        }
        return rows;
    }

    /** Point sources, each with its delay to the left and to the right ear; the later ear gets 0.8. */
    private static Plant points(int rateHz, double gain, int... delays) {
        double[][][] paths = new double[2][delays.length / 2][rateHz / 100];
        for (int i = 0; i < delays.length; i++) {
            paths[i % 2][i / 2][delays[i]] = gain * (delays[i] > delays[i ^ 1] ? 0.8 : 1);
        }
        return Plant.of(rateHz, paths);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 8, 16})
    void givesThePseudoInversesFiltersAndSaysWhatItAimedAt(int loudspeakers) {
        double[][][] paths = Dense.paths(loudspeakers, 2, loudspeakers, 5);
        double[][][] virtual = Dense.paths(99, 2, 3, 6);
        Design design = Designer.design(
                Plant.of(RATE_HZ, paths),
                towards(Plant.of(RATE_HZ, virtual))
                        .withFullBand()
                        .withBeta(0)
                        .withTaps(12)
                        .withDelaySamples(5));

        for (int input = 0; input < 3; input++) {
            assertThat(Dense.column(design, input))
                    .containsExactly(
                            Dense.leastSquares(Dense.convolution(paths, 12, 0), goal(virtual, input, 5, 16)),
                            within(1e-3));
        }
        assertThat(design.wanted().orElseThrow().path(2, Ear.RIGHT))
                .containsExactly(Samples.slice(virtual[1][2], -5, 11));
    }

    @Test
    void mapHoldsTheResidualsOfTheDenseSolutionsWithTheTargetsLostTail() {
        double[][][] paths = Dense.paths(1, 2, 2, 12);
        double[][][] virtual = Dense.paths(2, 2, 1, 30);
        ResidualMap map = ResidualMap.of(
                Plant.of(RATE_HZ, paths),
                towards(Plant.of(RATE_HZ, virtual)).withFullBand().withBeta(0));

        double total = Samples.energy(virtual[0][0]) + Samples.energy(virtual[1][0]);
        for (int taps : map.taps().subList(4, 8)) {
            int delay = map.delaysSamples().get(taps > 20 ? 1 : 0);
            var dense = Dense.convolution(paths, taps, 0);
            double matched =
                    Samples.energy(dense.operate(Dense.leastSquares(dense, goal(virtual, 0, delay, taps + 11))));
            assertThat(map.residualDb(taps, delay).orElseThrow())
                    .isCloseTo(Decibels.ofPower(1 - matched / total), within(0.01));
        }
        assertThat(map.residualDb(map.taps().get(0), map.delaysSamples().get(3)))
                .isEmpty();
    }

    @Test
    void suggestsNoLessThanThePlantEvenWhereFewerTapsAreExact() {
        Plant plant = points(RATE_HZ, 1, 10, 12, 13, 11);
        DesignSettings settings = towards(plant).withFullBand().withBeta(0);
        ResidualMap map = ResidualMap.of(plant, settings);
        Design design = Designer.design(plant, settings);

        assertThat(map.residualDb(map.taps().get(0), 0).orElseThrow()).isLessThan(-100);
        assertThat(map.suggestedTaps())
                .isEqualTo(plant.taps())
                .isEqualTo(design.filter().taps());
        assertThat(design.delaySamples()).isEqualTo(map.suggestedDelaySamples());
    }

    @Test
    void byDefaultHoldsTheGainLimitAndBringsAnotherRateAndLevelToThePlants() {
        Plant plant = points(16_000, 0.01, 80, 81, 82, 81);
        Design design = Designer.design(plant, towards(points(8000, 1, 5, 9, 9, 5, 7, 7)));

        assertThat(design.filter().inputs()).isEqualTo(3);
        assertThat(design.filter().gainDb()).isBetween(11.5, 12.0);
        SpectrumMatrix wanted = design.wanted().orElseThrow().matrix().spectrum(3000);
        SpectrumMatrix heard =
                plant.matrix().spectrum(3000).times(design.filter().matrix().spectrum(3000));
        assertThat(Decibels.ofPower(wanted.power(0, 0, 0))).isCloseTo(-40, within(0.05));
        for (int path = 0; path < 6; path++) {
            double re = heard.real(path % 2, path / 2, 0) - wanted.real(path % 2, path / 2, 0);
            double im = heard.imaginary(path % 2, path / 2, 0) - wanted.imaginary(path % 2, path / 2, 0);
            assertThat(Decibels.ofRatio(re * re + im * im, wanted.power(0, 0, 0)))
                    .isLessThan(-20);
        }
    }

    @Test
    void keepsTheLevelOfVirtualLoudspeakersThatAreOnThePlantsScale() {
        Design design = Designer.design(
                points(RATE_HZ, 1, 10, 12, 12, 10),
                towards(points(RATE_HZ, 0.75, 9, 13)).withTaps(200));
        assertThat(Samples.peak(design.wanted().orElseThrow().path(0, Ear.LEFT)))
                .isEqualTo(0.75);
    }

    @Test
    void cancellerAndHrtfsNeedLengthThatDirectRenderingDoesNot() {
        Plant plant = points(RATE_HZ, 1, 10, 12, 12, 10);
        DesignSettings settings = towards(plant).withFullBand().withBeta(0);

        assertThat(Designer.design(plant, settings.withTaps(16)).facts().get("residual"))
                .matches("-[123]\\d\\d.*");
        assertThat(ResidualMap.cancellerAndHrtfsDb(plant, settings.withTaps(16)))
                .isBetween(-40.0, -3.0);
        assertThat(ResidualMap.cancellerAndHrtfsDb(plant, settings.withTaps(512)))
                .isLessThan(-100);
    }

    @Test
    void refusesSilentOrNonFiniteVirtualLoudspeakersAndALimitUnderPlainStereo() {
        Plant plant = points(RATE_HZ, 1, 10, 12, 12, 10);
        Map<String, DesignSettings> faults = Map.of(
                "virtual loudspeaker 1 is silent", towards(points(RATE_HZ, 0, 1, 2)),
                "not a finite number", towards(points(RATE_HZ, Double.NaN, 1, 2)),
                "3.0 dB even as plain stereo",
                        towards(points(RATE_HZ, 1, 3, 3, 4, 4)).withMaxGainDb(2),
                "lies outside a filter", towards(plant).withTaps(100).withDelaySamples(100));
        faults.forEach((words, settings) -> assertThatThrownBy(() -> Designer.design(plant, settings))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(words));
    }
}
