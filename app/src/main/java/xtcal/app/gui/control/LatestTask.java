package xtcal.app.gui.control;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javafx.application.Platform;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;

/** Computes in the background, and skips requests that a newer one has replaced. For the JavaFX thread only. */
public final class LatestTask {
    public final BooleanProperty isRunning = new SimpleBooleanProperty();
    private Optional<Supplier<Runnable>> waiting = Optional.empty();
    private Optional<Thread> worker = Optional.empty();
    private long generation;

    /** Work that is under way still delivers, so that a dragged slider is followed; this comes next. */
    public <T> void follow(Supplier<T> work, Consumer<T> done, Consumer<Failure> failed) {
        waiting = Optional.of(() -> FileWorker.attempt(work, done, failed));
        if (!isRunning.get()) {
            next();
        }
    }

    /** Starts at once; the result of work that is under way is dropped. */
    public <T> void replace(Supplier<T> work, Consumer<T> done, Consumer<Failure> failed) {
        waiting = Optional.of(() -> FileWorker.attempt(work, done, failed));
        next();
    }

    /** Interrupts work that is under way, and drops its result. */
    public void cancel() {
        worker.ifPresent(Thread::interrupt);
        waiting = Optional.empty();
        next();
    }

    private void next() {
        long mine = ++generation;
        Optional<Supplier<Runnable>> task = waiting;
        waiting = Optional.empty();
        worker = task.map(work -> FileWorker.daemon(() -> deliver(work.get(), mine), "compute"));
        worker.ifPresent(Thread::start);
        isRunning.set(task.isPresent());
    }

    private void deliver(Runnable outcome, long mine) {
        Platform.runLater(() -> {
            if (mine == generation) {
                outcome.run();
            }
            if (mine == generation) {
                next();
            }
        });
    }
}
