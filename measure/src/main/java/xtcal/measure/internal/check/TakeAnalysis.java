package xtcal.measure.internal.check;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import xtcal.measure.internal.take.Measurement;
import xtcal.measure.internal.take.Setup;
import xtcal.measure.internal.take.Take;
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
        Optional<Measurement> measurement = SignalChecks.clips(take.recording(), findings)
                ? Optional.empty()
                : new TimingChecks(take, setup.subject(), findings)
                        .clock()
                        .flatMap(clock -> new TakeAnalyser(take, setup, clock, findings).measure());
        return new TakeAnalysis(findings.list(), measurement);
    }

    /** The gravest finding that makes the figures wrong, if there is one. */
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
