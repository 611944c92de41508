package xtcal.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.util.Arrays;
import picocli.CommandLine;
import xtcal.app.cli.common.Terminal;
import xtcal.measure.rig.StopSignal;

/** One run of the command line inside the test's own process. */
public record Invocation(int status, String out, String err) {
    /** Runs {@code xtcal} with these arguments, which may be paths or numbers. */
    public static Invocation of(Object... arguments) {
        return typing("", arguments);
    }

    /** As {@link #of}, with what the operator types. */
    public static Invocation typing(String input, Object... arguments) {
        return run(input, new StopSignal(), arguments);
    }

    /** As {@link #of}, with Ctrl-C pressed before the first sound. */
    public static Invocation interrupted(Object... arguments) {
        StopSignal stop = new StopSignal();
        stop.request();
        return run("", stop, arguments);
    }

    /** The parser with every command, for its model alone. */
    public static CommandLine parser() {
        return Commands.all(new Main(null));
    }

    private static Invocation run(String input, StopSignal stop, Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        Terminal terminal = new Terminal(
                new BufferedReader(new StringReader(input)), new PrintWriter(out), new PrintWriter(err), stop, false);
        int status =
                Main.run(terminal, Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
        assertThat(err.toString()).doesNotContain("a fault in xtcal itself", "\tat ");
        return new Invocation(status, out.toString(), err.toString());
    }

    /** Asserts the exit status, and shows what was said if it is another. */
    public Invocation ending(int wanted) {
        assertThat(status).as(err).isEqualTo(wanted);
        return this;
    }
}
