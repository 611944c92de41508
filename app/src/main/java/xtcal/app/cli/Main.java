package xtcal.app.cli;

import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import xtcal.app.cli.common.ExitStatus;
import xtcal.app.cli.common.Terminal;
import xtcal.measure.BadInputException;
import xtcal.measure.rig.RigException;
import xtcal.measure.rig.StopSignal;
import xtcal.workflow.internal.ProgramFault;
import xtcal.workflow.internal.Version;

/** The entry point: runs one command, and turns whatever goes wrong into a message and an exit status. */
@Command(
        name = "xtcal",
        header = "Measures and calibrates loudspeaker crosstalk cancellation.",
        customSynopsis = "xtcal COMMAND [ARGUMENTS]",
        mixinStandardHelpOptions = true,
        versionProvider = Main.VersionProvider.class,
        exitCodeListHeading = "%nExit status:%n",
        exitCodeList = {"0:done, or passed", "1:failed acceptance", "2:bad input", "3:the rig or a measurement failed"},
        footer = {
            "%nTo try it without hardware:",
            "  xtcal init --example kemar",
            "  xtcal calibrate kemar.toml --out run",
            "%nEach command has its own help: xtcal COMMAND --help"
        })
public final class Main {
    private static final Duration TIME_TO_STOP = Duration.ofSeconds(5);

    private final Terminal terminal;

    Main(Terminal terminal) {
        this.terminal = terminal;
    }

    public Terminal terminal() {
        return terminal;
    }

    public static void main(String[] arguments) {
        System.setProperty("java.awt.headless", "true");
        // Picocli would look for these by reflection at every start.
        System.setProperty("picocli.converters.excludes", "java.sql.*");
        System.setProperty("picocli.disable.closures", "true");
        Charset charset = Charset.defaultCharset().equals(StandardCharsets.US_ASCII)
                ? StandardCharsets.UTF_8
                : Charset.defaultCharset();
        Terminal terminal = new Terminal(
                new BufferedReader(new InputStreamReader(System.in, charset)),
                new PrintWriter(System.out, true, charset),
                new PrintWriter(System.err, true, charset),
                new StopSignal(),
                hasConsole());
        CountDownLatch finished = new CountDownLatch(1);
        Runtime.getRuntime().addShutdownHook(new Thread(() -> stopAndWait(terminal.stop(), finished)));
        int status = run(terminal, arguments);
        finished.countDown();
        System.exit(status);
    }

    @SuppressWarnings("SystemConsoleNull") // On Java 17, null is what a redirected stream gives.
    private static boolean hasConsole() {
        return System.console() != null;
    }

    /** On Ctrl-C, keeps the process alive until the sound has faded and the stage has stopped. */
    private static void stopAndWait(StopSignal stop, CountDownLatch finished) {
        stop.request();
        try {
            finished.await(TIME_TO_STOP.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    static int run(Terminal terminal, String... arguments) {
        CommandLine commands = Commands.neededFor(new Main(terminal), arguments)
                .setOut(terminal.out())
                .setErr(terminal.err())
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler((e, given) -> badArguments(terminal, e))
                .setExecutionExceptionHandler((e, command, parsed) -> failure(terminal, e));
        if (arguments.length == 0) {
            commands.usage(terminal.err());
            return ExitStatus.BAD_INPUT;
        }
        try {
            return commands.execute(arguments);
        } catch (OutOfMemoryError e) {
            terminal.error(ProgramFault.explain(e, terminal.err()));
            return ExitStatus.BAD_INPUT;
        } finally {
            terminal.out().flush();
            terminal.err().flush();
        }
    }

    private static int badArguments(Terminal terminal, CommandLine.ParameterException e) {
        terminal.error(explanation(e));
        CommandLine.UnmatchedArgumentException.printSuggestions(e, terminal.err());
        terminal.err().println("See " + e.getCommandLine().getCommandSpec().qualifiedName() + " --help");
        return ExitStatus.BAD_INPUT;
    }

    private static String explanation(CommandLine.ParameterException e) {
        if (e instanceof CommandLine.UnmatchedArgumentException unmatched
                && !unmatched.isUnknownOption()
                && e.getCommandLine().getParent() == null) {
            return "there is no command named " + unmatched.getUnmatched().get(0);
        }
        return String.valueOf(e.getMessage());
    }

    private static int failure(Terminal terminal, Exception e) {
        if (e instanceof BadInputException || e instanceof RigException) {
            String.valueOf(e.getMessage()).lines().forEach(terminal::error);
            return e instanceof BadInputException ? ExitStatus.BAD_INPUT : ExitStatus.RIG_FAILED;
        }
        terminal.error(ProgramFault.explain(e, terminal.err()));
        return ExitStatus.RIG_FAILED;
    }

    /** The version in the jar's manifest. */
    static final class VersionProvider implements CommandLine.IVersionProvider {

        @Override
        public String[] getVersion() {
            return new String[] {Version.text()};
        }
    }
}
