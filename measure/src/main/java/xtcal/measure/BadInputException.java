package xtcal.measure;

/** A file, a setting or a request that cannot be used. The message names the place and what to do. */
public final class BadInputException extends RuntimeException {
    public BadInputException(String message) {
        super(message);
    }

    public BadInputException(String message, Throwable cause) {
        super(message, cause);
    }
}
