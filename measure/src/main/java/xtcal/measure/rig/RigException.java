package xtcal.measure.rig;

/** The rig or a measurement failed. The message names the cause and what to do. */
public class RigException extends RuntimeException {
    public RigException(String message) {
        super(message);
    }

    public RigException(String message, Throwable cause) {
        super(message, cause);
    }
}
