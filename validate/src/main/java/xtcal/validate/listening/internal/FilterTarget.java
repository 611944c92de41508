package xtcal.validate.listening.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import xtcal.design.Filter;
import xtcal.design.Target;
import xtcal.measure.Band;
import xtcal.measure.Geometry;
import xtcal.measure.SpectrumMatrix;
import xtcal.measure.head.Head;
import xtcal.measure.head.Heads;
import xtcal.measure.internal.Decibels;
import xtcal.measure.internal.Text;

/**
 * Tells a canceller's target from the filter alone. For {@code H = C⁻¹·diag(T)}, {@code H_LL / det H = C_RR / T_R}, and
 * likewise for the other ear. That is level for the natural target, whatever the head, and it is the ear's own uneven
 * response for the flat one.
 */
public final class FilterTarget {
    /** Well above the bass, where regularisation dominates. It holds the ear's main resonance and its first notch. */
    private static final Band BAND = new Band(1500, 14_000);

    private static final double NATURAL_BELOW_DB = 1.5;
    private static final double FLAT_ABOVE_DB = 3;

    /** A natural filter that misses its target is uneven too, but it is not shaped like an ear. */
    private static final double LEAST_LIKENESS = 0.5;

    private FilterTarget() {}

    /** The target that xtcal stored, or else the one that shows, unless the filter is not for a pair or the signs are unclear. */
    public static Optional<Target> of(Filter filter) {
        Optional<Target> stored = filter.provenance().target().flatMap(word -> Text.constant(Target.class, word));
        if (stored.isPresent() || filter.inputs() != 2 || filter.loudspeakers() != 2) {
            return stored;
        }
        double[] grid = Band.gridHz();
        double[] hz = BAND.gridPoints().mapToDouble(k -> grid[k]).toArray();
        SpectrumMatrix h = filter.matrix().spectrum(hz);
        List<double[]> sides = List.of(ratioDb(h, 0), ratioDb(h, 1));
        if (sides.stream().allMatch(db -> spreadDb(db) < NATURAL_BELOW_DB)) {
            return Optional.of(Target.NATURAL);
        }
        double[] ear = earDb(hz);
        Predicate<double[]> isLikeEar =
                db -> spreadDb(db) > FLAT_ABOVE_DB && new PearsonsCorrelation().correlation(db, ear) > LEAST_LIKENESS;
        return sides.stream().allMatch(isLikeEar) ? Optional.of(Target.FLAT) : Optional.empty();
    }

    private static double[] ratioDb(SpectrumMatrix h, int side) {
        double[] db = new double[h.points()];
        for (int k = 0; k < db.length; k++) {
            Complex direct = at(h, 0, 0, k).multiply(at(h, 1, 1, k));
            Complex determinant = direct.subtract(at(h, 0, 1, k).multiply(at(h, 1, 0, k)));
            db[k] = Decibels.ofPower(h.power(side, side, k)) - Decibels.ofAmplitude(determinant.abs());
        }
        return db;
    }

    /** From the 10th to the 90th percentile, which a few regularised frequencies do not move. */
    private static double spreadDb(double[] db) {
        double[] sorted = Arrays.stream(db).sorted().toArray();
        return sorted[9 * sorted.length / 10] - sorted[sorted.length / 10];
    }

    /** KEMAR's same-side response in plain stereo. */
    private static double[] earDb(double[] hz) {
        Head head = Heads.kemar();
        SpectrumMatrix plant = head.plant(Geometry.pair(60, 1.4), 0, head.sampleRateHz())
                .matrix()
                .spectrum(hz);
        return IntStream.range(0, hz.length)
                .mapToDouble(k -> Decibels.ofPower(plant.power(0, 0, k)))
                .toArray();
    }

    private static Complex at(SpectrumMatrix h, int loudspeaker, int input, int point) {
        return new Complex(h.real(loudspeaker, input, point), h.imaginary(loudspeaker, input, point));
    }
}
