package xtcal.rigs.stage;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import xtcal.measure.internal.Text;
import xtcal.measure.rig.RigException;
import xtcal.measure.rig.Stage;
import xtcal.measure.rig.StopSignal;
import xtcal.measure.rig.StoppedException;

/** Asks a person to move the manikin or the listener. The head is taken to start at offset 0. */
public final class ManualStage implements Stage {
    private final BufferedReader in;
    private final PrintWriter prompt;
    private final boolean isKeyboard;

    /** Not a number while a move has been asked for and not confirmed. */
    private double atCm;

    /** A read cannot be cancelled, so one that a stop left waiting serves the next question. */
    private @Nullable FutureTask<Boolean> answer;

    /** Asks on {@code prompt}, and takes a line from {@code in} as confirmation that the head is in place. */
    @SuppressWarnings("SystemConsoleNull") // On Java 17, null is how a redirected stream shows.
    public ManualStage(BufferedReader in, PrintWriter prompt) {
        this(in, prompt, System.console() != null);
    }

    ManualStage(BufferedReader in, PrintWriter prompt, boolean isKeyboard) {
        this.in = in;
        this.prompt = prompt;
        this.isKeyboard = isKeyboard;
    }

    @Override
    public synchronized void moveTo(double offsetCm, StopSignal stop) {
        stop.check();
        if (Math.abs(offsetCm - atCm) < 1e-9) {
            return;
        }
        try {
            forgetEarlyKeys();
            atCm = Double.NaN;
            prompt.println("Move the head to " + place(offsetCm) + ", still facing forward, then press Enter.");
            prompt.flush();
            if (!awaitLine(stop)) {
                throw new RigException("the input ended before the move to " + Text.offset(offsetCm)
                        + " was confirmed; a manual stage needs someone at the keyboard");
            }
            atCm = offsetCm;
        } catch (IOException | ExecutionException e) {
            throw new RigException("cannot read the keyboard; run xtcal in a terminal", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new StoppedException();
        }
    }

    private static String place(double offsetCm) {
        return offsetCm == 0
                ? "the centre (offset 0 cm)"
                : Text.plain(Math.abs(offsetCm)) + " cm to the listener's " + (offsetCm > 0 ? "right" : "left")
                        + " of the centre (offset " + Text.offset(offsetCm) + ")";
    }

    /** An Enter pressed twice must not confirm a move that nobody has made. A script's lines all count. */
    private void forgetEarlyKeys() throws IOException {
        if (isKeyboard && (answer == null || answer.isDone())) {
            answer = null;
            boolean more = true;
            while (more && in.ready()) {
                more = in.read() >= 0;
            }
        }
    }

    private boolean awaitLine(StopSignal stop) throws ExecutionException, InterruptedException {
        FutureTask<Boolean> line = answer;
        if (line == null) {
            line = new FutureTask<>(() -> in.readLine() != null);
            answer = line;
            Thread reader = new Thread(line, "manual stage");
            reader.setDaemon(true);
            reader.start();
        }
        while (true) {
            try {
                boolean isLine = line.get(50, TimeUnit.MILLISECONDS);
                answer = null;
                return isLine;
            } catch (TimeoutException e) {
                stop.check();
            }
        }
    }

    @Override
    public synchronized void doubtPosition() {
        atCm = Double.NaN;
    }

    @Override
    public boolean isManual() {
        return true;
    }

    @Override
    public String description() {
        return "moved by hand";
    }

    @Override
    public void close() {}
}
