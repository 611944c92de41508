package xtcal.validate.spans;

import java.util.Collections;
import java.util.Comparator;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import org.apache.commons.math3.analysis.solvers.PegasusSolver;
import org.apache.commons.math3.exception.TooManyEvaluationsException;
import xtcal.design.Design;
import xtcal.design.Filter;
import xtcal.measure.SpectrumMatrix;
import xtcal.measure.internal.Decibels;
import xtcal.validate.internal.BandGrid;

/**
 * Finds the design whose filter has a given power. Power grows with the gain limit, which every method meets by setting
 * its own regularisation, so the search is over that limit.
 */
final class EqualPower {
    /** Where the search ends when no gain limit applies. */
    static final double HIGHEST_GAIN_DB = 60;

    private static final double TOLERANCE_DB = 0.02;
    private static final int MAX_DESIGNS = 20;

    private record Trial(Design design, double excessDb) {}

    private final DoubleFunction<Design> atGainDb;
    private final double wantedDb;
    private final Map<Double, Trial> trials = new TreeMap<>();

    private EqualPower(DoubleFunction<Design> atGainDb, double wantedDb) {
        this.atGainDb = atGainDb;
        this.wantedDb = wantedDb;
    }

    /** The design nearest to the power, with no more gain than {@code strongest}. */
    static Design search(Design strongest, double powerDb, DoubleFunction<Design> atGainDb) {
        EqualPower search = new EqualPower(atGainDb, powerDb);
        double highestDb = strongest.filter().gainDb();
        search.trials.put(highestDb, search.trial(strongest));
        if (highestDb > 0 && search.excessDb(highestDb) > TOLERANCE_DB && search.excessDb(0) < 0) {
            try {
                new PegasusSolver(0, TOLERANCE_DB / 4, TOLERANCE_DB).solve(MAX_DESIGNS, search::excessDb, 0, highestDb);
            } catch (TooManyEvaluationsException e) {
                return search.nearest();
            }
        }
        return search.nearest();
    }

    private double excessDb(double gainDb) {
        return trials.computeIfAbsent(gainDb, db -> trial(atGainDb.apply(db))).excessDb();
    }

    private Trial trial(Design design) {
        return new Trial(design, powerDb(design.filter()) - wantedDb);
    }

    private Design nearest() {
        return Collections.min(trials.values(), Comparator.comparingDouble(trial -> Math.abs(trial.excessDb())))
                .design();
    }

    /** See {@link Span#powerDb}. */
    static double powerDb(Filter filter) {
        SpectrumMatrix paths = filter.matrix().spectrum(BandGrid.validHz(filter.sampleRateHz()));
        double sum = 0;
        for (int loudspeaker = 0; loudspeaker < paths.destinations(); loudspeaker++) {
            for (int input = 0; input < paths.sources(); input++) {
                for (int k = 0; k < paths.points(); k++) {
                    sum += paths.power(loudspeaker, input, k);
                }
            }
        }
        return Decibels.ofPower(sum / paths.points() / paths.sources());
    }
}
