package xtcal.workflow.internal;

import java.io.PrintWriter;

/** A failure that is neither bad input nor the rig's. */
public final class ProgramFault {
    private ProgramFault() {}

    /** What to tell the user. The stack trace is printed only where XTCAL_DEBUG is set. */
    public static String explain(Throwable failure, PrintWriter trace) {
        if (failure instanceof OutOfMemoryError) {
            return "out of memory; ask for less, or allow more with XTCAL_JAVA_OPTIONS=-Xmx8g";
        }
        if (System.getenv("XTCAL_DEBUG") != null) {
            failure.printStackTrace(trace);
        }
        return "a fault in xtcal itself (" + failure + "); please report it, with what XTCAL_DEBUG=1 prints";
    }
}
