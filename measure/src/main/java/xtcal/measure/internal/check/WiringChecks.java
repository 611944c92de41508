package xtcal.measure.internal.check;

import static xtcal.measure.internal.check.Observations.NO_SIZE;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import xtcal.measure.Band;
import xtcal.measure.Ear;
import xtcal.measure.EarResponse;
import xtcal.measure.Plant;
import xtcal.measure.internal.Decibels;
import xtcal.measure.internal.check.TakeObservation.Loudspeaker;
import xtcal.measure.internal.response.Arrivals;
import xtcal.measure.internal.response.SignalToNoise;
import xtcal.measure.internal.response.TakeResponses;
import xtcal.measure.internal.timing.Correlation;
import xtcal.measure.quality.Provenance;

/** The checks on what is connected to what. They use the direct sound, so that reflections do not mislead them. */
final class WiringChecks {
    private static final double DEAD_DB = 25;
    private static final double SILENT_SNR_DB = 6;
    private static final double CLEAR_SNR_DB = 20;

    private static final double SAME_SIMILARITY = 0.9995;
    private static final double UNBALANCED_DB = 2;
    private static final Band BALANCE_BAND = new Band(200, 2000);

    private final TakeResponses paths;
    private final Observations findings;
    private final int count;

    WiringChecks(TakeResponses paths, Observations findings) {
        this.paths = paths;
        this.findings = findings;
        count = paths.loudspeakers().size();
    }

    /** Whether every loudspeaker and both microphones work; if not, names what is missing. */
    boolean allAreLive() {
        EarResponse response = paths.response();
        double[][] levels = new double[2][count];
        double[][] ratios = new double[2][count];
        for (Ear ear : Ear.values()) {
            Arrays.setAll(levels[ear.index()], s -> levelDb(s, ear));
            Arrays.setAll(ratios[ear.index()], s -> SignalToNoise.coreDb(response, s, ear, paths.sweptBand()));
        }
        if (!(Math.max(highest(ratios[0]), highest(ratios[1])) > CLEAR_SNR_DB)) {
            return true;
        }
        double loudest = Math.max(highest(levels[0]), highest(levels[1]));
        for (Ear ear : Ear.values()) {
            if (isDead(highest(levels[ear.index()]) - loudest, highest(ratios[ear.index()]))) {
                findings.fatal(Symptom.DEAD_MICROPHONE, NO_SIZE, ear);
                return false;
            }
        }
        boolean live = true;
        for (int s = 0; s < count; s++) {
            if (isDead(highest(levels[0][s], levels[1][s]) - loudest, highest(ratios[0][s], ratios[1][s]))) {
                findings.fatal(Symptom.DEAD_LOUDSPEAKER, NO_SIZE, new Loudspeaker(s, count));
                live = false;
            }
        }
        return live;
    }

    private double levelDb(int loudspeaker, Ear ear) {
        return SignalToNoise.levelDb(paths.response(), loudspeaker, ear, paths.sweptBand());
    }

    boolean allHaveADelay() {
        if (!paths.arrivals().areComplete()) {
            findings.retake(Symptom.PATH_IN_THE_NOISE, NO_SIZE, Advice.LESS_NOISE);
            return false;
        }
        return true;
    }

    private static boolean isDead(double relativeDb, double snrDb) {
        return relativeDb < -DEAD_DB || snrDb < SILENT_SNR_DB;
    }

    private static double highest(double... values) {
        return Arrays.stream(values).max().orElseThrow();
    }

    /** Checks that left is left, at the ears and at the loudspeakers, and that nothing is inverted. */
    void sidesAndPolarity() {
        if (twoAreTheSame()) {
            return;
        }
        Arrivals arrivals = paths.arrivals();
        Optional<Integer> crossed = arrivals.firstOutOfOrder();
        if (arrivals.areSidesSwapped()) {
            findings.fatal(Symptom.SIDES_SWAPPED, NO_SIZE);
        } else if (crossed.isPresent()) {
            int s = crossed.get();
            findings.fatal(
                    Symptom.NEIGHBOURS_CROSSED, NO_SIZE, new Loudspeaker(s - 1, count), new Loudspeaker(s, count));
        } else {
            polarity(arrivals);
        }
    }

    /** Behind a processor, delays say nothing about the sides; but at the centre each input is louder at its own ear. */
    void sidesByLevel() {
        boolean isSwapped =
                atBothEars(ear -> levelDb(ear.other().index(), ear) > levelDb(ear.index(), ear) + UNBALANCED_DB);
        if (!twoAreTheSame() && isSwapped) {
            findings.fatal(Symptom.INPUTS_SWAPPED, NO_SIZE);
        }
    }

    private boolean twoAreTheSame() {
        Plant plant = paths.plant(OptionalDouble.empty(), Provenance.UNKNOWN);
        if (IntStream.range(0, count).allMatch(s -> isSame(plant.path(s, Ear.LEFT), plant.path(s, Ear.RIGHT)))) {
            findings.fatal(Symptom.SAME_AT_BOTH_EARS, NO_SIZE);
            return true;
        }
        if (atBothEars(ear -> isSame(plant.path(0, ear), plant.path(count - 1, ear)))) {
            findings.fatal(Symptom.SAME_FROM_BOTH_SIDES, NO_SIZE);
            return true;
        }
        return false;
    }

    private static boolean isSame(double[] a, double[] b) {
        return Math.abs(Correlation.similarity(a, b)) > SAME_SIMILARITY;
    }

    private static boolean atBothEars(Predicate<Ear> test) {
        return test.test(Ear.LEFT) && test.test(Ear.RIGHT);
    }

    private void polarity(Arrivals arrivals) {
        if (IntStream.range(0, count).allMatch(s -> arrivals.at(s, Ear.LEFT).isInverted(arrivals.at(s, Ear.RIGHT)))) {
            findings.warn(Symptom.INVERTED_MICROPHONE, NO_SIZE);
        }
        IntStream.range(1, count)
                .filter(s -> atBothEars(ear -> arrivals.at(s, ear).isInverted(arrivals.at(0, ear))))
                .forEach(s -> findings.warn(Symptom.INVERTED_LOUDSPEAKER, NO_SIZE, new Loudspeaker(s, count)));
    }

    /** For a head midway between the outermost loudspeakers. Their own levels cancel, since each counts at both ears. */
    void balance(double statedDb) {
        EarResponse heard = paths.response();
        IntToDoubleFunction meanDb = k -> {
            IntToDoubleFunction db = s -> Decibels.ofRatio(heard.power(s, Ear.LEFT, k), heard.power(s, Ear.RIGHT, k));
            return IntStream.of(0, count - 1).mapToDouble(db).sum() / 2;
        };
        double leftDb = BALANCE_BAND.gridPoints().mapToDouble(meanDb).average().orElseThrow() - statedDb;
        if (Math.abs(leftDb) > UNBALANCED_DB) {
            findings.warn(Symptom.UNBALANCED_MICROPHONES, Math.abs(leftDb), leftDb > 0 ? Ear.LEFT : Ear.RIGHT);
        }
    }
}
