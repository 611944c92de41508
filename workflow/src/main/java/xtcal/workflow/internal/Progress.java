package xtcal.workflow.internal;

import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;
import xtcal.design.Filter;
import xtcal.measure.internal.take.Measurement;
import xtcal.validate.Result;

/** Tells the user how a run is going. */
public interface Progress {
    /** Something that has no place in the count of takes. */
    void note(String what);

    /**
     * A take is about to be recorded.
     *
     * @param number counts from 1
     * @param remaining is empty until it can be estimated
     */
    void take(String what, int number, int total, Optional<Duration> remaining);

    void warn(String message);

    /** Does a long computation, which touches no file and which a front end may therefore abandon. */
    default <T> T computing(Supplier<T> work) {
        return work.get();
    }

    /** A take has been accepted, from the rig or from the folder. */
    default void measured(Measurement take) {}

    /** The run's filter is known. */
    default void designed(Filter filter) {}

    /** The figures so far, after each replayed take once offset 0 is among them. They must be asked for within the call. */
    default void scanned(Supplier<Result> soFar) {}
}
