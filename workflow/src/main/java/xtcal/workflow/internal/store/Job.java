package xtcal.workflow.internal.store;

/** What a run does. */
public enum Job {
    /** Plants at every offset. */
    MEASURE,
    /** A filter from the plant, replayed at every offset. */
    CALIBRATE,
    /** A given filter, replayed at every offset. */
    VALIDATE
}
