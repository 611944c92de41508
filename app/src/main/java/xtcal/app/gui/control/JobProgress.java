package xtcal.app.gui.control;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import javafx.application.Platform;
import xtcal.design.time.internal.SolveWatch;
import xtcal.measure.internal.check.TakeObservation;
import xtcal.measure.rig.StopSignal;
import xtcal.workflow.internal.Progress;

/** Carries a job's progress to the status bar, and its warnings to a screen. */
public class JobProgress implements Progress {
    private final Jobs jobs;
    private final Notices notices;

    private final StopSignal stop;

    public JobProgress(Jobs jobs, Notices notices) {
        this(jobs, notices, new StopSignal());
    }

    /** Ends the job on Stop where no rig would: between the takes that it analyses, and within a design. */
    public JobProgress(Jobs jobs, Notices notices, StopSignal stop) {
        this.jobs = jobs;
        this.notices = notices;
        this.stop = stop;
    }

    @Override
    public <T> T computing(Supplier<T> work) {
        SolveWatch.Listener watch = (number, most) -> {
            if (!stop.isRequested()) {
                note("Designing the filter: solve " + number + " of at most " + most);
            }
        };
        CompletableFuture<T> result = new CompletableFuture<>();
        Thread worker = FileWorker.daemon(
                () -> result.completeAsync(() -> SolveWatch.during(work, watch), Runnable::run), "compute");
        worker.start();
        try {
            while (!result.isDone()) {
                stop.pause(Duration.ofMillis(20));
            }
            return result.join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        } finally {
            worker.interrupt();
        }
    }

    @Override
    public void note(String what) {
        Platform.runLater(() -> jobs.status.set(what));
    }

    @Override
    public void take(String what, int number, int total, Optional<Duration> remaining) {
        stop.check();
        note(what + " (" + number + " of " + total + ")" + Progress.left(remaining));
        Platform.runLater(() -> jobs.share.set((number - 1.0) / total));
    }

    @Override
    public void warn(String message) {
        Platform.runLater(() -> notices.warn(message));
    }

    @Override
    public void found(String before, TakeObservation seen) {
        Platform.runLater(() -> notices.found(before + seen.message()));
    }
}
