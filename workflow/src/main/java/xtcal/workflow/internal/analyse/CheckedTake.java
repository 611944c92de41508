package xtcal.workflow.internal.analyse;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import xtcal.measure.internal.check.Observations;
import xtcal.measure.internal.check.Symptom;
import xtcal.measure.internal.check.TakeAnalysis;
import xtcal.measure.internal.check.TakeObservation;
import xtcal.measure.internal.take.Measurement;
import xtcal.measure.internal.take.Take;
import xtcal.workflow.internal.settings.RigFile;

/**
 * A take that counts, without its recording.
 *
 * @param retakes a warning for each fault that an earlier try had
 */
public record CheckedTake(
        Measurement measurement,
        List<TakeObservation> findings,
        List<TakeObservation> retakes,
        boolean simulated,
        String rig) {
    /** Everything that is known to be wrong with a take. */
    public static TakeAnalysis analyse(
            Take take, RigFile settings, Function<Measurement, List<TakeObservation>> comparison) {
        TakeAnalysis analysis = TakeAnalysis.of(take, settings.setup())
                .with(settings.sweeps().levels().check(take, settings.setup().microphones()));
        return analysis.rejection().isPresent()
                ? analysis
                : analysis.with(comparison.apply(analysis.measurement().orElseThrow()));
    }

    public static CheckedTake of(Take take, TakeAnalysis analysis) {
        Observations retakes = new Observations(take.id());
        take.retakenFor().stream()
                .distinct()
                .forEach(fault -> retakes.warn(Symptom.RETAKEN, Observations.NO_SIZE, fault));
        return new CheckedTake(
                analysis.measurement().orElseThrow(),
                analysis.findings(),
                retakes.list(),
                take.simulated(),
                take.rig());
    }

    public Stream<TakeObservation> allFindings() {
        return Stream.concat(retakes.stream(), findings.stream());
    }
}
