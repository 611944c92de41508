package xtcal.measure.quality;

/**
 * A fault that a check found, in words. {@link Observation} has the data.
 *
 * @param take the name of the take that shows it worst, and how many others do
 * @param message what was seen and what to do, as one sentence without a capital or a full stop
 */
public record Finding(Fault fault, Severity severity, String take, String message) {
    /** What a finding means for the figures, from the mildest. */
    public enum Severity {
        /** The figures hold; the report shows it. */
        WARNING,
        /** The take is rejected, and another attempt may succeed. */
        RETAKE,
        /** The figures are wrong until the rig is fixed. */
        FATAL
    }

    public boolean isWarning() {
        return severity == Severity.WARNING;
    }
}
