package xtcal.workflow.internal.settings;

/** What moves the head. */
public enum StageKind {
    NONE,
    MANUAL,
    GRBL,
    ZABER;

    public boolean isMotorised() {
        return this == GRBL || this == ZABER;
    }
}
