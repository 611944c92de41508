package xtcal.validate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import xtcal.design.DesignSettings;
import xtcal.design.Filter;
import xtcal.design.Method;
import xtcal.design.Target;
import xtcal.measure.Geometry;
import xtcal.measure.ImpulseMatrix;
import xtcal.measure.Plant;
import xtcal.measure.Plants;
import xtcal.measure.head.Heads;
import xtcal.measure.internal.Samples;

class ComparisonTest {
    private static final int RATE = 48_000;
    private static final Geometry PAIR = Geometry.pair(60, 1.4);

    private static Evaluation evaluated(Plant plant, Filter filter) {
        return Comparison.builder(PlantScan.of(Map.of(0.0, plant), false), Criteria.defaults())
                .filter("theirs", filter)
                .build()
                .evaluations()
                .get(0);
    }

    @Test
    void costsMatchTheirClosedForms() {
        // The plant is [[1, 0.5], [0.25, 1]], and the filter its adjugate, 96 samples late, with a small error.
        Plant plant = Plant.of(RATE, new double[][][] {{{0, 1}, {0, 0.5}}, {{0, 0.25}, {0, 1}}});
        double[][][] taps = new double[2][2][128];
        taps[0][0][96] = 1;
        taps[1][1][96] = 1;
        taps[0][1][96] = -0.5 + 0.0875;
        taps[1][0][96] = -0.25;
        Evaluation theirs = evaluated(plant, new Filter(ImpulseMatrix.of(RATE, taps)));
        assertThat(theirs.result().figures().get(0).centreDb()).isCloseTo(20, within(1e-6));
        assertThat(theirs.latencyMs()).isEqualTo(2);
        assertThat(theirs.headroomDb()).isCloseTo(20 * Math.log10(1.4125), within(1e-6));
        assertThat(theirs.colourationDb(Scans.SPEECH).orElseThrow()).isCloseTo(0, within(1e-6));
    }

    @Test
    void colourationIsAgainstPlainStereoAndUnevennessAgainstFlat() {
        double[] comb = new double[201];
        comb[0] = 1;
        comb[200] = 0.1;
        double[] pulse = Samples.slice(new double[] {1}, 0, 201);
        double[][][] combed = {{comb, new double[201]}, {new double[201], pulse}};
        double[][][] plain = {{{1}, {0}}, {{0}, {1}}};
        // A small echo a gives a ripple of 8.686·a·cos(ωτ) dB, whose standard deviation is its peak over √2.
        double rippleDb = 8.686 * 0.1 / Math.sqrt(2);
        Evaluation byFilter = evaluated(Plant.of(RATE, plain), new Filter(ImpulseMatrix.of(RATE, combed)));
        assertThat(byFilter.colourationDb(Scans.SPEECH).orElseThrow()).isCloseTo(rippleDb, within(0.03));
        Evaluation byPlant = evaluated(Plant.of(RATE, combed), new Filter(ImpulseMatrix.of(RATE, plain)));
        assertThat(byPlant.colourationDb(Scans.SPEECH).orElseThrow()).isCloseTo(0, within(1e-6));
        assertThat(byPlant.unevennessDb(Scans.SPEECH).orElseThrow()).isCloseTo(rippleDb, within(0.03));
    }

    @Test
    void aDelayOfEachPlantsOwnChangesNothing() {
        List<Double> widthsCm = new ArrayList<>();
        for (int samplesPerCm : List.of(0, 37)) {
            Map<Double, Plant> plants = new HashMap<>();
            for (int cm = -4; cm <= 4; cm += 2) {
                int delay = samplesPerCm * Math.abs(cm);
                ImpulseMatrix paths = Heads.point().plant(PAIR, cm + 0.5, RATE).matrix();
                plants.put((double) cm, new Plant(paths.map(path -> Samples.slice(path, -delay, path.length + delay))));
            }
            Comparison.builder(PlantScan.of(plants, true), Criteria.defaults())
                    .design(Method.KIRKEBY, DesignSettings.defaults())
                    .design(Method.ROBUST, DesignSettings.defaults())
                    .build()
                    .evaluations()
                    .forEach(each -> widthsCm.add(
                            each.result().figures().get(0).absolute().widthCm()));
        }
        assertThat(widthsCm.get(2)).isPositive().isCloseTo(widthsCm.get(0), within(1e-6));
        assertThat(widthsCm.get(3)).isCloseTo(widthsCm.get(1), within(0.05));
    }

    @Test
    void eachMethodGetsTheSharedSettingsAndOnlyItsOwnOptions() {
        DesignSettings given = DesignSettings.defaults()
                .withMaxGainDb(7)
                .withCrossWeight(30)
                .withCutoffHz(6000)
                .withTarget(Target.FLAT);
        DesignSettings kirkeby = given.forMethod(Method.KIRKEBY);
        DesignSettings minimax = given.forMethod(Method.MINIMAX);
        assertThat(List.of(kirkeby, minimax))
                .allMatch(each -> each.maxGainDb().orElseThrow() == 7 && each.target() == Target.FLAT);
        assertThat(kirkeby.cutoffHz()).hasValue(6000);
        assertThat(kirkeby.crossWeight()).isEmpty();
        assertThat(minimax.crossWeight()).hasValue(30);
        assertThat(minimax.cutoffHz()).isEmpty();
    }

    @Test
    void aDirectFilterFromElsewhereIsJudgedAtItsOwnLevel() {
        Plant plain = Plant.of(RATE, new double[][][] {{{1}, {0}}, {{0}, {1}}});
        Plant wanted = new Plant(Plants.random(8, RATE, 2, 3, 16));
        Comparison comparison = Comparison.builder(PlantScan.of(Map.of(0.0, plain), true), Criteria.defaults())
                .filter("half", new Filter(wanted.matrix().map(path -> Samples.scaled(path, 0.5))), wanted)
                .build();
        assertThat(comparison
                        .evaluations()
                        .get(0)
                        .result()
                        .centreTargetError()
                        .orElseThrow()
                        .db(Scans.SPEECH))
                .isLessThan(-100);
        assertThat(comparison.summary()).contains("scaled by -6.0 dB");
    }

    @Test
    void aModelIsRefinedUntilItsEdgesAreKnown() {
        SweetSpot spot = Comparison.builder(PlantScan.of(Heads.point(), PAIR, RATE), Criteria.defaults())
                .design(Method.KIRKEBY, DesignSettings.defaults())
                .build()
                .evaluations()
                .get(0)
                .result()
                .figures(Scans.SPEECH)
                .orElseThrow()
                .relative();
        assertThat(spot.left().stepCm()).isBetween(0.04, 0.101);
        assertThat(spot.left().offsetCm()).isCloseTo(-spot.right().offsetCm(), within(1e-3));
    }
}
