package xtcal.validate.spans;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import xtcal.design.Filter;
import xtcal.design.Metrics;
import xtcal.measure.Band;
import xtcal.measure.Geometry;
import xtcal.measure.Plant;
import xtcal.measure.internal.Decibels;
import xtcal.validate.Result;
import xtcal.validate.internal.BandGrid;

/** What one span achieves, on a model or in a measured run. */
public final class Span {
    /** What was measured or predicted. Only a run has a name. */
    record Parts(String name, Geometry geometry, Result result, Plant centre, Filter filter) {}

    private final Parts parts;
    private final @Nullable Span model;
    private final OptionalDouble beta;
    private final double gainDb;
    private final double powerDb;
    private final double[] conditionDb;
    private final double[] envelopeDb;

    /** Takes the facts of the filter's design, since nothing else gives the β that a gain limit led to. */
    Span(Parts parts, Map<String, String> facts, @Nullable Span model) {
        this.parts = parts;
        this.model = model;
        String word = facts.getOrDefault("β", "").split("[ ,]", 2)[0];
        String number = word.equals("none") ? "0" : word;
        beta = number.matches("\\d+(\\.\\d+)?")
                ? OptionalDouble.of(Double.parseDouble(number))
                : OptionalDouble.empty();
        gainDb = parts.filter().gainDb();
        powerDb = EqualPower.powerDb(parts.filter());
        double[] hz = BandGrid.validHz(parts.centre().sampleRateHz());
        conditionDb = Arrays.stream(Metrics.conditionNumber(parts.centre(), hz))
                .map(Decibels::ofAmplitude)
                .toArray();
        envelopeDb = parts.filter().gainDb(hz);
    }

    public double spanDeg() {
        return geometry().spanDeg();
    }

    public Geometry geometry() {
        return parts.geometry();
    }

    /** The scan, with figures for exactly the bands of the study. */
    public Result result() {
        return parts.result();
    }

    public Filter filter() {
        return parts.filter();
    }

    /** The regularisation, to three digits where it was searched for; empty if the filter has no single one. */
    public OptionalDouble beta() {
        return beta;
    }

    /** See {@link Filter#gainDb()}. */
    public double gainDb() {
        return gainDb;
    }

    /**
     * The mean of {@code |C11|² + |C12|²} over the grid (Bai and Lee, Eq. 12). They assume symmetry; here it is the mean
     * over both inputs of what an input sends to all loudspeakers. Plain stereo has 0 dB.
     */
    public double powerDb() {
        return powerDb;
    }

    /** The centre plant's condition number as 20·log10, at the points of {@link Band#gridHz} under half the sample rate. */
    public double[] conditionDb() {
        return conditionDb.clone();
    }

    /** The filter's gain at the same points. */
    public double[] envelopeDb() {
        return envelopeDb.clone();
    }

    /** The name of the run that measured it. */
    public Optional<String> run() {
        return model == null ? Optional.empty() : Optional.of(parts.name());
    }

    /** For a measured span: the prediction for its geometry, design settings and offsets. */
    public Optional<Span> model() {
        return Optional.ofNullable(model);
    }
}
