package xtcal.design.time.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static xtcal.design.Method.DIRECT;
import static xtcal.design.Method.LEAST_SQUARES;
import static xtcal.design.Method.MINIMAX;
import static xtcal.design.Method.SINGLE_FILTER;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import xtcal.design.Design;
import xtcal.design.DesignSettings;
import xtcal.design.Designer;
import xtcal.design.Filter;
import xtcal.design.Method;
import xtcal.design.Target;
import xtcal.measure.Audio;
import xtcal.measure.BadInputException;
import xtcal.measure.Band;
import xtcal.measure.ImpulseMatrix;
import xtcal.measure.Outside;
import xtcal.measure.Plant;
import xtcal.measure.Plants;
import xtcal.measure.SpectrumMatrix;
import xtcal.measure.file.Wav;
import xtcal.measure.internal.Decibels;
import xtcal.measure.internal.Samples;

/** The three cancellers, through {@link Designer}. */
class TimeDomainDesignTest {
    private static final int RATE_HZ = 8000;
    private static final Band BAND = new Band(200, 3000);

    private static DesignSettings paper(Method method, int taps, int delay) {
        return DesignSettings.defaults()
                .withMethod(method)
                .withFullBand()
                .withTarget(Target.FLAT)
                .withBeta(0)
                .withTaps(taps)
                .withDelaySamples(delay);
    }

    /** Two unequal, quiet and late loudspeakers with strong crosstalk and an echo, which are silent at 0 Hz. */
    private static Plant measured() {
        double[][][] paths = new double[2][2][60];
        paths[0][0][20] = 1;
        paths[1][0][22] = 0.9;
        paths[0][1][23] = 0.75;
        paths[1][1][21] = 0.8;
        paths[0][0][31] = 0.05;
        double[] highPass = Vectors.of(100, n -> 0.01 * (n == 0 ? 1 : -0.1 * Math.pow(0.9, n - 1.0)));
        return new Plant(ImpulseMatrix.of(RATE_HZ, paths).map(path -> Plants.convolve(path, highPass)));
    }

    private static Plant cipic021() {
        Audio file = Wav.read(Outside.data("cipic/subject_021.wav"));
        double[] near = file.slice(0, 0, 200);
        double[] far = file.slice(1, 0, 200);
        return Plant.of(44_100, new double[][][] {{near, far}, {far, near}});
    }

    private static double[][][] weighted(double[][][] paths, int input, double weight) {
        double[][][] copy = paths.clone();
        copy[1 - input] = PathMath.scaled(paths[1 - input], weight);
        return copy;
    }

    @Test
    void minimaxReachesTheIndependentOptimumForCipicSubject021() {
        Plant plant = cipic021();
        Design design = Designer.design(plant, paper(MINIMAX, 256, 128).withCrossWeight(30));

        var dense = Dense.convolution(weighted(PathMath.of(plant.matrix()), 0, 30), 256, 0);
        assertThat(Dense.peakError(dense, Dense.column(design, 0), Vectors.pulse(910, 128)))
                .isCloseTo(0.0111089, withinPercentage(0.1));
        assertThat(design.facts()).containsEntry("peak error", "0.0111089");
        assertThat(Double.parseDouble(design.facts().get("duality gap").substring(0, 7)))
                .isLessThan(1e-6);
    }

    @Property(tries = 10, seed = "3")
    void eachInputOfAnAsymmetricPlantReachesItsOwnOptimum(@ForAll long seed) {
        double[][][] paths = Dense.paths(seed, 2, 2, 6);
        Plant plant = Plant.of(RATE_HZ, paths);
        Design minimax = Designer.design(plant, paper(MINIMAX, 8, 6).withCrossWeight(3));
        Design ridge = Designer.design(
                plant, paper(LEAST_SQUARES, 8, 6).withCrossWeight(3).withBeta(0.25));

        for (int input = 0; input < 2; input++) {
            double[] pulse = Vectors.pulse(26, 13 * input + 6);
            var dense = Dense.convolution(weighted(paths, input, 3), 8, 0);
            assertThat(Dense.peakError(dense, Dense.column(minimax, input), pulse))
                    .isCloseTo(Dense.leastPeakError(dense, pulse), within(1e-5));
            assertThat(Dense.column(ridge, input))
                    .containsExactly(
                            Dense.leastSquares(Dense.convolution(weighted(paths, input, 3), 8, 0.5), pulse),
                            within(1e-6));
        }
    }

    @Test
    void singleFilterInvertsTheDeterminantAndIsFollowedByTheAdjugate() {
        double[][][] c = Dense.paths(7, 2, 2, 5);
        Design design = Designer.design(Plant.of(RATE_HZ, c), paper(SINGLE_FILTER, 12, 9));

        double[] single = design.singleFilter().orElseThrow().path(0, 0);
        double[] determinant = Vectors.plus(Plants.convolve(c[0][0], c[1][1]), -1, Plants.convolve(c[0][1], c[1][0]));
        var dense = Dense.convolution(new double[][][] {{determinant}}, 12, 0);
        double[] pulse = Vectors.pulse(20, 9);
        assertThat(Dense.peakError(dense, single, pulse)).isCloseTo(Dense.leastPeakError(dense, pulse), within(1e-6));
        double[][][] adjugate = {{c[1][1], Samples.scaled(c[0][1], -1)}, {Samples.scaled(c[1][0], -1), c[0][0]}};
        for (int path = 0; path < 4; path++) {
            assertThat(design.filter().matrix().path(path / 2, path % 2))
                    .containsExactly(Plants.convolve(single, adjugate[path / 2][path % 2]), within(1e-6));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "LEAST_SQUARES, NATURAL", "LEAST_SQUARES, FLAT",
        "MINIMAX, NATURAL", "MINIMAX, FLAT",
        "SINGLE_FILTER, NATURAL", "SINGLE_FILTER, FLAT"
    })
    void holdsTheGainLimitCancelsInTheBandAndIsStereoOutside(Method method, Target target) {
        Plant plant = measured();
        Design design = Designer.design(
                plant,
                DesignSettings.defaults()
                        .withMethod(method)
                        .withTarget(target)
                        .withBand(BAND)
                        .withMaxGainDb(9)
                        .withTaps(256));

        assertThat(design.filter().gainDb()).isBetween(7.5, 9.0);
        SpectrumMatrix outside = design.filter().matrix().spectrum(0, 40, 3600, 4000);
        for (int k = 0; k < outside.points(); k++) {
            assertThat(Decibels.ofPower(outside.power(1, 1, k))).isCloseTo(0, within(0.7));
            assertThat(Decibels.ofPower(outside.power(0, 1, k))).isLessThan(-20);
        }
        ImpulseMatrix heard = PathMath.inSeries(design.filter().matrix(), plant.matrix());
        SpectrumMatrix inside = heard.spectrum(800, 1000, 1200, 2900);
        for (int ear = 0; ear < 2; ear++) {
            for (int k = 0; k < inside.points(); k++) {
                assertThat(Decibels.ofRatio(inside.power(ear, ear, k), inside.power(ear, 1 - ear, k)))
                        .isGreaterThan(25);
            }
            double[] direct = heard.path(ear, ear);
            assertThat(Samples.indexOfMax(direct, 0, direct.length))
                    .isEqualTo(design.delaySamples() + (target == Target.FLAT ? 0 : 20 + ear));
            double ownDb = Decibels.ofPower(plant.matrix().spectrum(1000).power(ear, ear, 0));
            assertThat(Decibels.ofPower(inside.power(ear, ear, 1)))
                    .isCloseTo(target == Target.FLAT ? -40.5 : ownDb, within(1.0));
        }
    }

    @Test
    void longLeastSquaresFilterIsKirkebys() {
        DesignSettings settings =
                DesignSettings.defaults().withBand(BAND).withBeta(0.02).withTaps(2048);
        Design kirkeby = Designer.design(measured(), settings);
        Design fitted = Designer.design(measured(), settings.withMethod(LEAST_SQUARES));
        assertThat(Dense.column(fitted, 1)).containsExactly(Dense.column(kirkeby, 1), within(1e-4));
    }

    @Test
    void weightSearchTakesTheBestSeparationWithinTheLimitOrSaysThatItRaisedIt() {
        Plant plant =
                Plant.of(RATE_HZ, new double[][][] {{{1, 0, 0, 0}, {0, 0, 0.7, 0.2}}, {{0, 0.8, 0.1, 0}, {1, 0, 0, 0}}
                });
        DesignSettings settings = paper(LEAST_SQUARES, 24, 4);
        RaoMeasures atThirty = RaoMeasures.of(
                plant,
                settings,
                Designer.design(plant, settings.withCrossWeight(30)).filter());

        Design met = Designer.design(plant, settings.withMaxDeviationDb(atThirty.deviationDb() + 1e-9));
        Design raised = Designer.design(plant, settings.withMaxDeviationDb(0.01));

        assertThat(met.facts().get("cross-path weight")).startsWith("30 ");
        assertThat(met.warnings()).noneMatch(warning -> warning.contains("raised"));
        assertThat(raised.facts().get("cross-path weight")).startsWith("100 ");
        assertThat(raised.warnings()).anyMatch(warning -> warning.contains("raised to 10.01 dB"));
    }

    @Test
    void raosMeasuresAgreeWithAClosedForm() {
        Plant plant = Plant.of(48_000, new double[][][] {{{1, 0.5}, {0.1, 0}}, {{0.01, 0}, {1, 0}}});
        Filter stereo = new Filter(ImpulseMatrix.of(48_000, new double[][][] {{{1}, {0}}, {{0}, {1}}}));
        double dipDb = Decibels.ofPower(1.25 + Math.cos(2 * Math.PI * 20 / 48));

        RaoMeasures measures = RaoMeasures.of(plant, paper(MINIMAX, 1, 0), stereo);

        assertThat(measures.leastSeparationDb()).isCloseTo(20 + dipDb, within(0.01));
        assertThat(measures.deviationDb()).isCloseTo(-dipDb, within(0.01));
    }

    @Test
    void refusesWhatCannotBeDone() {
        Plant room = new Plant(Plants.random(1, 48_000, 2, 2, 16_384));
        Plant array = new Plant(Plants.random(2, 48_000, 2, 16, 64));
        assertRefused(room, DesignSettings.defaults().withMethod(MINIMAX), "at most 4096 taps");
        assertRefused(room, DesignSettings.defaults().withMethod(SINGLE_FILTER), "shorter window");
        assertRefused(measured(), paper(MINIMAX, 2049, 100), "at most 2048 taps");
        assertRefused(measured(), paper(LEAST_SQUARES, 64, 84), "use 20 to 83");
        assertRefused(measured(), paper(LEAST_SQUARES, 64, 19).withBand(BAND), "use 20 to 83");
        assertRefused(measured(), paper(SINGLE_FILTER, 64, 39).withBand(BAND), "use 40 to 103");
        assertRefused(array, paper(SINGLE_FILTER, 64, 32), "needs 2 loudspeakers");
        assertRefused(
                array,
                DesignSettings.defaults().withMethod(DIRECT).withVirtual(room).withTaps(2049),
                "at most 2048");
    }

    private static void assertRefused(Plant plant, DesignSettings settings, String words) {
        assertThatThrownBy(() -> Designer.design(plant, settings))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(words);
    }
}
