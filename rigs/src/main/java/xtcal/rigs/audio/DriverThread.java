package xtcal.rigs.audio;

import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import xtcal.measure.rig.RigException;
import xtcal.measure.rig.StoppedException;

/** A thread for calls into a sound driver, any of which may hang forever when its device or server is gone. */
final class DriverThread {
    /** Probing every device of a large system takes several seconds. */
    private static final int TIMEOUT_S = 20;

    private final String backEnd;
    private final ExecutorService thread;
    private volatile boolean isStuck;

    DriverThread(String backEnd) {
        this.backEnd = backEnd;
        thread = Executors.newSingleThreadExecutor(work -> {
            Thread daemon = new Thread(work, backEnd);
            daemon.setDaemon(true);
            return daemon;
        });
    }

    <T> Future<T> start(Callable<T> work) {

        return thread.submit(work);
    }

    <T> T call(Callable<T> work) {
        return result(start(work), TIMEOUT_S);
    }

    /** Runs a clean-up, and gives up on it quietly after a short while: its failure would hide the real one. */
    void cleanUp(Runnable work) {
        try {
            result(thread.submit(work, true), isStuck ? 0 : 2);
        } catch (RigException e) {
            // The next call that needs the driver reports it.
        }
    }

    <T> T result(Future<T> work, int seconds) {
        try {
            T result = work.get(seconds, TimeUnit.SECONDS);
            isStuck = false;
            return result;
        } catch (TimeoutException e) {
            isStuck = true;
            throw new RigException(backEnd
                    + " does not answer; reconnect the interface or restart the sound server, then start again");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new StoppedException();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof RuntimeException cause) {
                throw cause;
            }
            throw new RigException(backEnd + " failed (" + e.getCause() + "); try the other audio.backend", e);
        }
    }

    void shutDown() {
        thread.shutdown();
    }
}
