package xtcal.app.cli.common;

import java.io.BufferedReader;
import java.io.PrintWriter;
import xtcal.measure.quality.Provenance;
import xtcal.measure.rig.StopSignal;

/**
 * Where a command talks to its user.
 *
 * @param out takes results
 * @param err takes progress, warnings and errors
 * @param stop is requested by Ctrl-C
 * @param isInteractive whether a person watches {@code err}, so that a line of progress may be redrawn
 */
public record Terminal(BufferedReader in, PrintWriter out, PrintWriter err, StopSignal stop, boolean isInteractive) {
    /** Prints where a plant or a filter comes from, with the results. */
    public void note(Provenance known) {
        known.notes().forEach(note -> println("Note: " + note + "."));
    }

    public void println(String result) {
        out.println(result);
    }

    public void error(String message) {
        err.println("error: " + message);
    }

    public void warn(String message) {
        err.println("warning: " + message);
    }
}
