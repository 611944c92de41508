package xtcal.validate.internal.diagnosis;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import xtcal.design.DesignSettings;
import xtcal.design.Designer;
import xtcal.design.Filter;
import xtcal.measure.BadInputException;
import xtcal.measure.Band;
import xtcal.measure.SpectrumMatrix;
import xtcal.measure.internal.Decibels;
import xtcal.measure.internal.Text;
import xtcal.validate.Cause;
import xtcal.validate.Criterion;

/** Causes that lie in how the filter was made. */
final class DesignLimits {
    /** A limit is said to bind if the inverse needs more at this share of the band's points. */
    private static final double BINDING_SHARE = 0.1;

    private DesignLimits() {}

    static Optional<Cause> window(DiagnosedRun run, Band band) {
        return run.canceller()
                .filter(filter -> run.isDesignedHere() && run.setup().windowMs().isPresent())
                .filter(filter -> run.designedDb(filter, band)
                                - DiagnosedRun.predictedDb(run.first().natural(), filter.matrix(), band)
                        > Diagnosis.TELLING_DB)
                .map(filter -> Cause.of(
                        Cause.Kind.SHORT_WINDOW,
                        "the window of " + Text.plain(run.setup().windowMs().orElseThrow())
                                + " ms cut off sound that the ears still get: the design expects "
                                + DiagnosedRun.db(run.designedDb(filter, band)) + " and the replay gives "
                                + DiagnosedRun.db(run.replayedDb(band)) + "; lengthen or remove sweep.window_ms"));
    }

    /** For a replay that agrees with its prediction, so that the filter itself falls short. */
    static Optional<Cause> ofFilter(DiagnosedRun run, Band band) {
        if (run.filter().isEmpty()) {
            return Optional.of(
                    Cause.of(
                            Cause.Kind.OTHER_RIG,
                            "the processor separates by only " + DiagnosedRun.db(run.replayedDb(band))
                                    + "; check that it is switched on and set up for this rig, then bypass it and calibrate to see what the room allows"));
        }
        return run.canceller().flatMap(filter -> {
            if (run.designedDb(filter, band) > run.replayedDb(band) + Diagnosis.TELLING_DB) {
                return Optional.of(
                        MismatchSearch.moved(run)
                                .orElseGet(
                                        () -> Cause.of(
                                                Cause.Kind.UNSTEADY_CHAIN,
                                                "the first take promises "
                                                        + DiagnosedRun.db(run.designedDb(filter, band))
                                                        + ", so the rig has changed since; let it warm up, and check that the head cannot turn")));
            }
            return otherRig(run, filter, band)
                    .or(() -> gainLimit(run, filter, band))
                    .or(
                            () -> Optional.of(
                                    Cause.of(
                                            Cause.Kind.DESIGN,
                                            "the rig does what the filter promises, and that is only "
                                                    + DiagnosedRun.db(run.designedDb(filter, band)) + " from " + band
                                                    + "; check the design's band, cut-off and length, or try other methods with xtcal compare")));
        });
    }

    /** Tries a design of the same gain on this rig's plant. */
    private static Optional<Cause> otherRig(DiagnosedRun run, Filter filter, Band band) {
        if (run.isDesignedHere()) {
            return Optional.empty();
        }
        try {
            Filter fresh = Designer.design(
                            List.of(run.first().plant()),
                            DesignSettings.defaults().withMaxGainDb(Math.max(1, filter.gainDb())))
                    .filter();
            double freshDb = run.designedDb(fresh, band);
            return freshDb < run.replayedDb(band) + 2 * Diagnosis.TELLING_DB
                    ? Optional.empty()
                    : Optional.of(Cause.of(
                            Cause.Kind.OTHER_RIG,
                            "the filter seems made for another rig, span or head: one designed for this plant at the same gain would give about "
                                    + Text.fixed(freshDb, 0) + " dB; make one with xtcal calibrate"));
        } catch (BadInputException noDesign) {
            return Optional.empty();
        }
    }

    private static Optional<Cause> gainLimit(DiagnosedRun run, Filter filter, Band band) {
        double gainDb = filter.gainDb();
        SpectrumMatrix plant = run.first().natural().spectrum();
        int[] starved = band.gridPoints()
                .filter(k -> neededGainDb(plant, k) > gainDb + 1)
                .toArray();
        if (starved.length < BINDING_SHARE * band.gridPoints().count()) {
            return Optional.empty();
        }
        return Optional.of(Cause.of(
                Cause.Kind.GAIN_LIMIT,
                "the gain limit: at a span of "
                        + Text.plain(run.setup().geometry().spanDeg()) + "° cancelling needs up to "
                        + Text.fixed(
                                Arrays.stream(starved)
                                        .mapToDouble(k -> neededGainDb(plant, k))
                                        .max()
                                        .orElseThrow(),
                                0)
                        + " dB and the filter has " + DiagnosedRun.db(gainDb)
                        + ", too little over "
                        + Math.round(100.0 * starved.length / band.gridPoints().count()) + " % of the band from " + band
                        + "; raise design.max_gain_db, or widen the span"));
    }

    /** The gain of the exact inverse for the natural target D: {@code 1/λmin(D⁻¹·H·Hᴴ·D⁻ᴴ)}, as a power. */
    private static double neededGainDb(SpectrumMatrix plant, int k) {
        double[] own = {plant.power(0, 0, k), plant.power(1, plant.sources() - 1, k)};
        double left = 0;
        double right = 0;
        double re = 0;
        double im = 0;
        for (int s = 0; s < plant.sources(); s++) {
            left += plant.power(0, s, k) / own[0];
            right += plant.power(1, s, k) / own[1];
            re += plant.real(0, s, k) * plant.real(1, s, k) + plant.imaginary(0, s, k) * plant.imaginary(1, s, k);
            im += plant.imaginary(0, s, k) * plant.real(1, s, k) - plant.real(0, s, k) * plant.imaginary(1, s, k);
        }
        return -Decibels.ofPower(
                (left + right) / 2 - Math.hypot((left - right) / 2, Math.hypot(re, im) / Math.sqrt(own[0] * own[1])));
    }

    static Cause ofTimbre(DiagnosedRun run, Criterion failed) {
        return MismatchSearch.of(run, failed.band())
                .or(() -> run.canceller().flatMap(filter -> gainLimit(run, filter, failed.band())))
                .orElseGet(() -> Cause.of(
                        Cause.Kind.DESIGN,
                        "the timbre is set by the filter's target and method; "
                                + failed.kind().label() + " is least with target = \""
                                + (failed.kind() == Criterion.Kind.MAX_COLOURATION_DB ? "natural" : "flat")
                                + "\" and a filter made for this rig"));
    }
}
