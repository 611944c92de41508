package xtcal.workflow.internal.analyse;

import java.util.List;
import java.util.stream.Stream;
import xtcal.measure.internal.Text;
import xtcal.measure.internal.check.TakeAnalysis;
import xtcal.measure.internal.take.Measurement;
import xtcal.measure.internal.take.Take;
import xtcal.measure.quality.Finding;

/**
 * A take that counts, without its recording.
 *
 * @param retakes a warning for each fault that an earlier try had
 */
public record CheckedTake(
        Measurement measurement, List<Finding> findings, List<Finding> retakes, boolean simulated, String rig) {
    public static CheckedTake of(Take take, TakeAnalysis analysis) {
        Stream<Finding> retakes = take.retakenFor().stream()
                .distinct()
                .map(fault -> new Finding(
                        fault,
                        Finding.Severity.WARNING,
                        take.name(),
                        "a try was rejected (" + Text.word(fault).replace('-', ' ')
                                + ") and taken again; the figures are from the later one"));
        return new CheckedTake(
                analysis.measurement().orElseThrow(),
                analysis.findings(),
                retakes.toList(),
                take.simulated(),
                take.rig());
    }

    public Stream<Finding> allFindings() {
        return Stream.concat(retakes.stream(), findings.stream());
    }
}
