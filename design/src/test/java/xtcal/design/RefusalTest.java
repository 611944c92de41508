package xtcal.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import xtcal.measure.BadInputException;
import xtcal.measure.Band;
import xtcal.measure.Ear;
import xtcal.measure.Plant;
import xtcal.measure.Plants;
import xtcal.measure.internal.Samples;

class RefusalTest {
    private static final DesignSettings DEFAULTS = DesignSettings.defaults();
    private static final DesignSettings ROBUST = DEFAULTS.withMethod(Method.ROBUST);
    private static final Plant PLANT = Rigs.lopsided();

    private static void assertRefused(DesignSettings settings, String message, Plant... plants) {
        assertThatThrownBy(() -> Designer.design(List.of(plants), settings))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    private static Plant of(double[] ll, double[] lr, double[] rl, double[] rr) {
        return Plant.of(48_000, new double[][][] {{ll, rl}, {lr, rr}});
    }

    @Test
    void valuesOutOfRange() {
        List<UnaryOperator<DesignSettings>> changes = List.of(
                s -> s.withTaps(0),
                s -> s.withTaps(DesignSettings.MAX_TAPS + 1),
                s -> s.withDelaySamples(-1),
                s -> s.withBeta(-0.1),
                s -> s.withBeta(Double.NaN),
                s -> s.withMaxGainDb(Double.POSITIVE_INFINITY),
                s -> s.withCrossWeight(0),
                s -> s.withCutoffHz(6),
                s -> s.withShape(ShapeFactor.curve(new double[] {200, 100}, new double[2])));

        changes.forEach(
                change -> assertThatThrownBy(() -> change.apply(DEFAULTS)).isInstanceOf(BadInputException.class));
    }

    @Test
    void settingsThatWouldBeIgnoredAreAllNamed() {
        assertThatThrownBy(DEFAULTS.withCrossWeight(3)
                        .withVirtual(PLANT)
                        .withBeta(1)
                        .withMaxGainDb(6)::requireConsistent)
                .hasMessageContainingAll("cross-path weight", "virtual loudspeakers", "both β and a gain limit");
        assertRefused(DEFAULTS.withMethod(Method.FLAT_ENVELOPE).withBeta(0.1), "no use for β", PLANT);
        assertRefused(DEFAULTS.withMethod(Method.DIRECT), "needs virtual loudspeakers", PLANT);
        assertRefused(ROBUST.withTarget(Target.FLAT), "flat target", PLANT, PLANT);
    }

    @Test
    void requestsThatDoNotFitThePlant() {
        assertRefused(DEFAULTS.withTaps(256).withDelaySamples(256), "use 0 to 255", PLANT);
        assertRefused(DEFAULTS.withTarget(Target.FLAT).withDelaySamples(10), "a delay of 40 samples", PLANT);
        assertRefused(DEFAULTS.withBand(new Band(100, 30_000)), "at or below 24 kHz", PLANT);
        assertRefused(DEFAULTS.withBand(new Band(100, 5000)).withCutoffHz(6000), "outside the design band", PLANT);
        assertRefused(DEFAULTS.withTaps(65_536), "at most 32768", new Plant(Plants.random(1, 48_000, 2, 16, 8)));
    }

    @Test
    void plantsThatDoNotFitTogether() {
        assertRefused(DEFAULTS, "takes one plant", PLANT, PLANT);
        assertRefused(ROBUST, "for one plant choose kirkeby", PLANT);
        assertRefused(ROBUST, "one sample rate", PLANT, Rigs.kemar(60, 0));
        assertRefused(ROBUST, "the same loudspeakers", PLANT, new Plant(Plants.random(1, 48_000, 2, 3, 8)));
    }

    @Test
    void plantsThatCannotBeInverted() {
        double[] near = Plants.noise(1, 32, 1);
        double[] far = Plants.noise(2, 32, 0.5);

        assertRefused(DEFAULTS, "singular", of(near, far, near, far));
        assertRefused(DEFAULTS, "singular", of(near, near, far, far));
        assertRefused(DEFAULTS, "from loudspeaker 2 to the right ear", of(near, far, far, new double[32]));
        assertRefused(DEFAULTS, "one loudspeaker", new Plant(Plants.random(1, 48_000, 2, 1, 8)));
        assertRefused(DEFAULTS, "not a finite number", of(near, far, Samples.scaled(far, Double.NaN), near));
    }

    @Test
    void plantThatIsSingularAtOneFrequencyNeedsRegularisation() {
        double[] near = {1, 0, 0};
        double[] far = {0, 0, 1};
        Plant plant = of(near, far, far, near);

        assertRefused(DEFAULTS.withFullBand().withBeta(0), "no exact inverse at 0 Hz", plant);
        assertRefused(ROBUST.withFullBand().withBeta(0), "no exact inverse at 0 Hz", plant, plant);
        assertThat(Designer.design(plant, DEFAULTS.withFullBand().withMethod(Method.FLAT_ENVELOPE))
                        .filter()
                        .gainDb())
                .isBetween(11.9, 12.0);
    }

    @Test
    void doubtfulPlantsAndHighGainsAreWarnedOf() {
        Plant kemar = Rigs.kemar(60, 0);
        double[] near = kemar.path(0, Ear.LEFT);
        double[] far = kemar.path(0, Ear.RIGHT);
        double[] again = near.clone();
        Samples.addInto(again, 0, Plants.noise(1, near.length, 1e-5), 1);

        assertThat(Designer.design(of(far, near, near, far), DEFAULTS).warnings())
                .anyMatch(w -> w.contains("swapped"));
        assertThat(Designer.design(of(near, far, again, far), DEFAULTS).warnings())
                .anyMatch(w -> w.contains("nearly singular"));
        assertThat(Designer.design(
                                FreeFieldPair.of(0.985, 1e-4).plant(48_000),
                                DEFAULTS.withFullBand().withBeta(0))
                        .warnings())
                .anyMatch(w -> w.contains("overload"));
    }
}
