package xtcal.workflow.internal.settings;

/** What plays and records. */
public enum Backend {
    JAVASOUND,
    PORTAUDIO,
    SIMULATED,
    /** Another program plays and records, and a person moves the head. */
    EXTERNAL;

    boolean isDevice() {
        return this == JAVASOUND || this == PORTAUDIO;
    }
}
