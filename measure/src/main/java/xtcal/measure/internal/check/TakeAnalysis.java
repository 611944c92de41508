package xtcal.measure.internal.check;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import xtcal.measure.internal.take.Measurement;
import xtcal.measure.internal.take.Setup;
import xtcal.measure.internal.take.Take;
import xtcal.measure.internal.timing.Clock;
import xtcal.measure.quality.Fault;

/**
 * A take, checked and measured.
 *
 * @param measurement is empty if the sweeps could not be placed in time, or if a path is missing
 */
public record TakeAnalysis(List<TakeObservation> findings, Optional<Measurement> measurement) {
    public TakeAnalysis {
        findings = List.copyOf(findings);
    }

    public static TakeAnalysis of(Take take, Setup setup) {
        Observations findings = new Observations(take.id());
        Optional<Clock> clock = SignalChecks.clips(take.recording(), findings)
                ? Optional.empty()
                : new TimingChecks(take, setup.subject(), findings).clock();
        Optional<Measurement> measurement = clock.flatMap(c -> new TakeAnalyser(take, setup, c, findings).measure());
        return new TakeAnalysis(findings.list(), measurement);
    }

    /** The most severe finding that makes the figures wrong, if there is one. */
    public Optional<TakeObservation> rejection() {
        return findings.stream()
                .filter(finding -> !finding.isWarning())
                .max(Comparator.comparing(TakeObservation::severity));
    }

    public boolean has(Fault fault) {
        return findings.stream().anyMatch(finding -> finding.fault() == fault);
    }

    /** The same, with what a comparison with other takes found. */
    public TakeAnalysis with(List<TakeObservation> more) {
        return new TakeAnalysis(Stream.concat(findings.stream(), more.stream()).toList(), measurement);
    }
}
