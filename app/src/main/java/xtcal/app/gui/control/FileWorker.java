package xtcal.app.gui.control;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javafx.application.Platform;
import xtcal.measure.BadInputException;
import xtcal.measure.rig.RigException;

/** Short work on files, in order and off the JavaFX thread. Results come back on that thread. */
public final class FileWorker {
    private final ExecutorService executor = Executors.newSingleThreadExecutor(task -> daemon(task, "files"));

    static Thread daemon(Runnable task, String name) {
        Thread thread = new Thread(task, name);
        thread.setDaemon(true);
        return thread;
    }

    public <T> void run(Supplier<T> work, Consumer<T> done, Consumer<String> failed) {
        executor.execute(() -> Platform.runLater(attempt(work, done, failed)));
    }

    /** Completes once everything that was asked for so far is done. */
    public CompletableFuture<Void> drained() {
        return CompletableFuture.runAsync(() -> {}, executor);
    }

    /** Does the work, and gives what is to follow it. */
    static <T> Runnable attempt(Supplier<T> work, Consumer<T> done, Consumer<String> failed) {
        try {
            T result = work.get();
            return () -> done.accept(result);
        } catch (RuntimeException | OutOfMemoryError | LinkageError e) {
            return () -> failed.accept(explain(e));
        }
    }

    /** A failure in the window's words, where the command line's name a flag. */
    public static String explain(Throwable failure) {
        if (failure instanceof BadInputException || failure instanceof RigException) {
            return String.valueOf(failure.getMessage())
                    .replace("by adding --resume", "with Resume")
                    .replace("with --resume", "with Resume")
                    .replaceFirst(
                            "resume with .* as the rig file, or start a run in another folder",
                            "change them back, or start afresh");
        }
        if (failure instanceof OutOfMemoryError) {
            return "out of memory; ask for less, or allow more with XTCAL_JAVA_OPTIONS=-Xmx8g";
        }
        if (System.getenv("XTCAL_DEBUG") != null) {
            failure.printStackTrace(System.err);
        }
        return "a fault in xtcal itself (" + failure + "); please report it, with what XTCAL_DEBUG=1 prints";
    }
}
