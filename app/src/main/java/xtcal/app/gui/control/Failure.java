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

    /** A message that names a flag is changed to name the window's button. */
    public static Failure of(Throwable thrown) {
        if (thrown instanceof StoppedException || thrown.getCause() instanceof StoppedException) {
            return new Failure(STOPPED, true);
        }
        if (thrown instanceof BadInputException || thrown instanceof RigException) {
            String message = String.valueOf(thrown.getMessage()).replaceAll("(by adding|with) --resume", "with Resume");
            String advice = "resume with .* as the rig file, or start a run in another folder";
            return new Failure(message.replaceFirst(advice, "change them back, or start a new run"), false);
        }
        return new Failure(
                ProgramFault.explain(thrown, new PrintWriter(System.err, true, Charset.defaultCharset())), false);
    }
}
