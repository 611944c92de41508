package xtcal.workflow.internal.acquire;

import xtcal.measure.internal.check.TakeAnalysis;
import xtcal.measure.internal.check.TakeObservation;
import xtcal.measure.rig.RigException;

/** A finding that stops the run: the fault is in the rig, or it came back with every try. */
final class FaultException extends RigException {
    final transient TakeObservation seen;
    final transient TakeAnalysis analysis;

    FaultException(String before, TakeObservation seen, TakeAnalysis analysis) {
        super(before + seen.message());
        this.seen = seen;
        this.analysis = analysis;
    }
}
