package xtcal.app.gui.control;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javafx.application.Platform;

/** Short work on files, in order and off the JavaFX thread. Results come back on that thread. */
public final class FileWorker {
    private final ExecutorService executor = Executors.newSingleThreadExecutor(task -> daemon(task, "files"));

    static Thread daemon(Runnable task, String name) {
        Thread thread = new Thread(task, name);
        thread.setDaemon(true);
        return thread;
    }

    public <T> void run(Supplier<T> work, Consumer<T> done, Consumer<Failure> failed) {
        executor.execute(() -> Platform.runLater(attempt(work, done, failed)));
    }

    /** Completes once everything that was asked for so far is done. */
    public CompletableFuture<Void> drained() {
        return CompletableFuture.runAsync(() -> {}, executor);
    }

    /** Does the work, and gives what is to follow it. */
    static <T> Runnable attempt(Supplier<T> work, Consumer<T> done, Consumer<Failure> failed) {
        try {
            T result = work.get();
            return () -> done.accept(result);
        } catch (RuntimeException | OutOfMemoryError | LinkageError e) {
            return () -> failed.accept(Failure.of(e));
        }
    }
}
