package xtcal.app.gui.control;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import javafx.application.Platform;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.DoubleProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleDoubleProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import xtcal.measure.rig.StopSignal;

/** Everything that plays or moves: one job at a time, off the JavaFX thread, and under one Stop. */
public final class Jobs {

    /** The name of the job under way, or nothing. */
    public final StringProperty active = new SimpleStringProperty("");
    /** Whether a job is under way that others must wait for. */
    public final BooleanProperty isBusy = new SimpleBooleanProperty();

    public final StringProperty status = new SimpleStringProperty("");
    /** From 0 to 1, or negative while that is not known. */
    public final DoubleProperty share = new SimpleDoubleProperty(-1);

    private final ExecutorService executor = Executors.newSingleThreadExecutor(task -> FileWorker.daemon(task, "rig"));
    private final List<Runnable> onStop = new ArrayList<>();
    private volatile StopSignal current = new StopSignal();

    /** Work that the user waits for. It ends a meter or a sound, and is refused while other such work runs. */
    public <T> void start(String name, Function<StopSignal, T> work, Consumer<T> done, Consumer<Failure> failed) {
        begin(name, true, work, done, failed);
    }

    /** A meter or a sound, which ends when anything else is started. */
    public void sound(String name, Consumer<StopSignal> work, Consumer<Failure> failed) {
        Function<StopSignal, String> playing = stop -> {
            work.accept(stop);
            return name;
        };
        begin(name, false, playing, ended -> {}, reason -> {
            if (!reason.isStop()) {
                failed.accept(reason);
            }
        });
    }

    private <T> void begin(
            String name, boolean blocks, Function<StopSignal, T> work, Consumer<T> done, Consumer<Failure> failed) {
        if (isBusy.get()) {
            return;
        }
        current.request();
        StopSignal stop = new StopSignal();
        current = stop;
        isBusy.set(blocks);
        active.set(name);
        status.set(name);
        share.set(-1);
        executor.execute(() -> {
            Supplier<T> unlessStopped = () -> {
                stop.check();
                return work.apply(stop);
            };
            Runnable outcome = FileWorker.attempt(unlessStopped, done, failed);
            Platform.runLater(() -> {
                if (current.equals(stop)) {
                    status.set(stop.isRequested() && blocks ? Failure.STOPPED : "");
                    active.set("");
                    isBusy.set(false);
                }
                outcome.run();
            });
        });
    }

    public void show(Failure failure) {
        status.set(failure.message());
    }

    /** Ends a meter or a sound, and leaves other work alone. */
    public void endSound() {
        if (!isBusy.get()) {
            current.request();
        }
    }

    public void stop() {
        current.requestAtOnce();
        if (isBusy.get()) {
            status.set("Stopping…");
        }
        onStop.forEach(Runnable::run);
    }

    /** Stops the job under way, and completes once the action has followed it. Any thread may call it. */
    public CompletableFuture<Void> halt(Runnable action) {
        current.request();
        return CompletableFuture.runAsync(action, executor).exceptionally(failure -> null);
    }

    public void onStop(Runnable action) {
        onStop.add(action);
    }
}
