package xtcal.app.gui;

import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import javafx.application.Application;
import javafx.application.HostServices;
import javafx.application.Platform;
import javafx.stage.Stage;
import xtcal.app.gui.control.Failure;
import xtcal.app.gui.workspace.WindowMemory;
import xtcal.app.gui.workspace.Workspace;
import xtcal.measure.BadInputException;
import xtcal.measure.rig.StopSignal;
import xtcal.workflow.internal.acquire.Rig;

/** Starts JavaFX and shows the window. Nothing outside this package touches JavaFX. */
public final class Gui {
    /** A field, or its level would be lost. JavaFX warns of being on the class path, but it works there. */
    private static final Logger FX_LOG = Logger.getLogger("javafx");

    private Gui() {}

    /** Returns once the window has closed or a stop is requested, with the rig at rest. The program should then end. */
    public static void run(Optional<Path> rigOrRun, StopSignal stop) {
        FX_LOG.setLevel(Level.SEVERE);
        WindowMemory memory = WindowMemory.ofUser();
        CompletableFuture<MainWindow> opened = new CompletableFuture<>();
        try {
            Platform.startup(() -> opened.completeAsync(() -> open(memory, rigOrRun), Runnable::run));
        } catch (RuntimeException | LinkageError e) {
            throw new BadInputException(
                    "the window cannot open (" + e.getMessage()
                            + "); it needs a display, and on Linux GTK 3. Every other command works without them",
                    e);
        }
        MainWindow shell = opened.join();
        while (!shell.closed().isDone() && !stop.isRequested()) {
            LockSupport.parkNanos(50_000_000);
        }
        shell.shutDown().join();
    }

    private static MainWindow open(WindowMemory memory, Optional<Path> rigOrRun) {
        Platform.setImplicitExit(false);
        Application host = new Application() {
            @Override
            public void start(Stage unused) {}
        };
        HostServices services = host.getHostServices();
        Workspace workspace = new Workspace(
                memory, file -> services.showDocument(file.toUri().toString()), Supplier::get, Rig::openAudio);
        Thread.currentThread().setUncaughtExceptionHandler((thread, e) -> workspace.jobs.show(Failure.of(e)));
        MainWindow shell = new MainWindow(new Stage(), workspace);
        rigOrRun.ifPresentOrElse(workspace::open, workspace::restore);
        return shell;
    }
}
