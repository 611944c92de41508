package xtcal.validate.spans;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import xtcal.design.Design;
import xtcal.design.DesignSettings;
import xtcal.design.Filter;
import xtcal.design.Method;
import xtcal.measure.BadInputException;
import xtcal.measure.Geometry;
import xtcal.measure.Plant;
import xtcal.measure.internal.Text;
import xtcal.validate.Result;

/** One run, as it enters a study. Immutable. */
public final class MeasuredSpan {

    private final Span.Parts run;
    private final @Nullable StudyDesign designing;
    private final Map<String, String> designFacts;
    private final Map<String, String> conditions;

    private MeasuredSpan(
            Span.Parts run,
            @Nullable StudyDesign designing,
            Map<String, String> designFacts,
            Map<String, String> conditions) {
        this.run = run;
        this.designing = designing;
        this.designFacts = designFacts;
        this.conditions = conditions;
    }

    /** A run with a canceller of unknown design; {@code centre} is its plant at offset 0. */
    public static MeasuredSpan of(String name, Geometry geometry, Result result, Plant centre, Filter filter) {
        if (filter.inputs() != 2 || !result.targetErrors().isEmpty()) {
            throw new BadInputException(
                    name
                            + ": its filter aims at virtual loudspeakers, so it has no separation to study; name a run with a canceller");
        }
        return new MeasuredSpan(new Span.Parts(name, geometry, result, centre, filter), null, Map.of(), Map.of());
    }

    /**
     * How its filter was designed, so that the model's is designed alike.
     *
     * @param offsetsCm whose plants it was designed from
     * @param facts as {@link Design#facts} gave them
     */
    public MeasuredSpan withDesign(DesignSettings settings, List<Double> offsetsCm, Map<String, String> facts) {
        return new MeasuredSpan(run, StudyDesign.of(settings, offsetsCm), Map.copyOf(facts), conditions);
    }

    /** Something more that comparable runs share, such as the "head". Geometry, sample rate and design are known. */
    public MeasuredSpan withCondition(String name, String value) {
        Map<String, String> more = new LinkedHashMap<>(conditions);
        more.put(name, value);
        return new MeasuredSpan(run, designing, designFacts, more);
    }

    Span.Parts run() {
        return run;
    }

    boolean hasDesign() {
        return designing != null;
    }

    Map<String, String> designFacts() {
        return designFacts;
    }

    /** The model's design. A default length follows from the plant's, so the run's own is set where the method allows. */
    StudyDesign forModel() {
        if (designing == null) {
            return StudyDesign.of(DesignSettings.defaults()
                    .withMaxGainDb(Math.max(
                            0, Math.min(EqualPower.HIGHEST_GAIN_DB, run.filter().gainDb()))));
        }
        return designing.settings().method().has(Method.Trait.FREQUENCY_DOMAIN)
                ? StudyDesign.of(designing.settings().withTaps(run.filter().taps()), designing.offsetsCm())
                : designing;
    }

    /** Everything but the distance that comparable runs share, by name. */
    Map<String, String> conditions() {
        List<Double> azimuths = run.geometry().azimuthsDeg();
        Map<String, String> all = new LinkedHashMap<>();
        all.put("rig", run.result().isSimulated() ? "simulated" : "real");
        all.put("source of the figures", Text.word(run.result().source()));
        all.putAll(conditions);
        all.put("number of loudspeakers", Integer.toString(azimuths.size()));
        all.put(
                "azimuth of their middle",
                Math.round((Collections.max(azimuths) + Collections.min(azimuths)) / 2) + "°");
        all.put("sample rate", run.filter().sampleRateHz() + " Hz");
        all.putAll(designing == null ? Map.of("design method", "unknown") : designing.words());
        return all;
    }
}
