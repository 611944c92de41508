package xtcal.workflow.internal.acquire;

import xtcal.measure.internal.check.TakeAnalysis;
import xtcal.measure.rig.RigException;

/** A take that stops the run: its fault is in the rig, or it came back with every try. */
final class RejectedTakeException extends RigException {
    private final transient TakeAnalysis analysis;

    RejectedTakeException(String message, TakeAnalysis analysis) {
        super(message);
        this.analysis = analysis;
    }

    TakeAnalysis analysis() {
        return analysis;
    }
}
