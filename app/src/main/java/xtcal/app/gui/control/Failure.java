package xtcal.app.gui.control;

import java.io.PrintWriter;
import java.nio.charset.Charset;
import xtcal.measure.BadInputException;
import xtcal.measure.rig.RigException;
import xtcal.measure.rig.StoppedException;
import xtcal.workflow.internal.ProgramFault;

/**
 * Why work did not end well.
 *
 * @param isStop whether the user asked for that
 */
public record Failure(String message, boolean isStop) {
    static final String STOPPED = "Stopped.";

    /** In the window's words, where the command line's name a flag. */
    public static Failure of(Throwable thrown) {
        if (thrown instanceof StoppedException || thrown.getCause() instanceof StoppedException) {
            return new Failure(STOPPED, true);
        }
        if (thrown instanceof BadInputException || thrown instanceof RigException) {
            return new Failure(
                    String.valueOf(thrown.getMessage())
                            .replaceAll("(by adding|with) --resume", "with Resume")
                            .replaceFirst(
                                    "resume with .* as the rig file, or start a run in another folder",
                                    "change them back, or start afresh"),
                    false);
        }
        return new Failure(
                ProgramFault.explain(thrown, new PrintWriter(System.err, true, Charset.defaultCharset())), false);
    }
}
