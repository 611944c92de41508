package xtcal.measure.rig;

import xtcal.measure.Pose;

/** Moves the head sideways. An offset is positive to the listener's right. */
public interface Stage extends AutoCloseable {
    /**
     * Returns once the head is at the offset and has settled.
     *
     * @throws StoppedException once the stage has halted after a stop request
     * @throws RigException if the stage fails, or does not arrive in time
     */
    void moveTo(double offsetCm, StopSignal stop);

    /** The same for a pose. xtcal calls this one. */
    default void moveTo(Pose pose, StopSignal stop) {
        moveTo(pose.offsetCm(), stop);
    }

    /** Whether a person makes each move. Such a stage is never sent ahead while a take may still be repeated. */
    default boolean isManual() {
        return false;
    }

    /** The head was heard somewhere else than it should be. A stage that can, such as a manual one, makes sure at its next move. */
    default void doubtPosition() {}

    /** The stage and its connection, for reports. */
    String description();

    /** Releases the stage without moving it. */
    @Override
    void close();
}
