package xtcal.measure.rig;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** A request to stop, which any thread may make. Whatever plays or moves looks at it at least every 100 ms. */
public final class StopSignal {
    private final CountDownLatch requested = new CountDownLatch(1);

    private volatile boolean isUrgent;

    public void request() {
        requested.countDown();
    }

    /** As {@link #request}, and sound that is waiting in a buffer is dropped where that can be done, at the risk of a click. */
    public void requestAtOnce() {
        isUrgent = true;
        request();
    }

    /** Whether the request was {@link #requestAtOnce}. */
    public boolean isUrgent() {
        return isUrgent;
    }

    public boolean isRequested() {
        return requested.getCount() == 0;
    }

    /** Throws {@link StoppedException} if a stop was requested. */
    public void check() {
        if (isRequested()) {
            throw new StoppedException();
        }
    }

    /** Waits, but throws {@link StoppedException} as soon as a stop is requested. */
    public void pause(Duration time) {
        try {
            if (requested.await(time.toNanos(), TimeUnit.NANOSECONDS)) {
                throw new StoppedException();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new StoppedException();
        }
    }
}
