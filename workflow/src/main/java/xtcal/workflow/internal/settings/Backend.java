package xtcal.workflow.internal.settings;

/** What plays and records. */
public enum Backend {
    JAVASOUND,
    PORTAUDIO,
    SIMULATED,
    /** Another program plays and records, and a person moves the head. */
    EXTERNAL,
    /** A sound device that a Java program gives to {@link xtcal.workflow.Workflow}. */
    CUSTOM;

    boolean isDevice() {
        return this != SIMULATED && this != EXTERNAL;
    }
}
