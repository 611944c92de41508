package xtcal.rigs.stage;

import xtcal.measure.rig.RigException;
import xtcal.measure.rig.StopSignal;

/** One axis of a motion controller, in the machine's own millimetres. Every method has a deadline. */
interface Axis extends AutoCloseable {
    /** Makes contact and checks that the axis may move, after homing it if asked. */
    void start(boolean home, StopSignal stop);

    /** Where the axis stands. Throws if it is not at rest, or if anything has gone wrong since the last call. */
    double positionMm();

    /** How far a reported position may lie from the commanded one through rounding alone. */
    double toleranceMm();

    /** Returns once the controller is at rest and reports the position. On any exception the caller halts. */
    void travel(double fromMm, double toMm, StopSignal stop);

    /** Brakes without losing the position, and drops what is left of the move. */
    void halt();

    String description();

    @Override
    void close();

    /** Tries to halt after a failure, and returns that failure, with any second one attached to it. */
    static RigException afterHalting(RigException failure, Runnable halt) {
        try {
            halt.run();
        } catch (RigException alsoFailed) {
            failure.addSuppressed(alsoFailed);
        }
        return failure;
    }
}
