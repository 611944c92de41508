package xtcal.app.cli.listen;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import xtcal.app.cli.common.ExitStatus;
import xtcal.app.cli.common.Subcommand;
import xtcal.app.cli.common.Terminal;
import xtcal.app.cli.common.TerminalProgress;
import xtcal.design.Target;
import xtcal.measure.BadInputException;
import xtcal.validate.listening.Direction;
import xtcal.workflow.internal.listening.ListeningTest;
import xtcal.workflow.internal.listening.TestPlan;
import xtcal.workflow.internal.settings.Backend;
import xtcal.workflow.internal.settings.RigFile;

@Command(
        name = "listen",
        header = "Run a blind localisation test through a filter, or analyse the answers.",
        customSynopsis = {
            "xtcal listen RIG.toml --filter=F.wav --out=DIR --listener=NAME --condition=NAME [OPTIONS]",
            "       xtcal listen analyse SOURCE... --out=DIR"
        },
        description = {
            "Plays bursts of pink noise from 12 virtual directions in a random order, after a level check that starts"
                    + " quietly and a training round. Each answer is saved as it is typed.",
            Direction.CONVENTION
        },
        footer = {
            "%nExample:",
            "  xtcal listen rig.toml --filter run/filter.wav --listener L1 --condition span-60 \\",
            "      --offsets 0,5,10 --out tests/L1-span-60"
        },
        subcommands = ListenAnalyseCommand.class)
public final class ListenCommand extends Subcommand {
    // Picocli would ask for required arguments before `analyse` too, so they are checked in run.
    @Parameters(arity = "0..1", paramLabel = "RIG.toml", description = "The rig file.")
    private @Nullable Path rigFile;

    @Option(names = "--filter", paramLabel = "F.wav", description = "The canceller to listen through.")
    private @Nullable Path filter;

    @Option(names = "--out", paramLabel = "DIR", description = "A new folder for this listener and condition.")
    private @Nullable Path folder;

    @Option(names = "--listener", paramLabel = "NAME", description = "Who listens; the same in every condition.")
    private @Nullable String listener;

    @Option(names = "--condition", paramLabel = "NAME", description = "What is being tested, such as span-60.")
    private @Nullable String condition;

    @Option(
            names = "--offsets",
            split = ",",
            paramLabel = "CM",
            defaultValue = "0",
            description = "Where the listener sits, in this order; positive to the listener's right. Default: 0.")
    private List<Double> offsetsCm = List.of();

    @Option(
            names = "--repeats",
            paramLabel = "N",
            description = "How often each direction is played at each offset. Default: 2.")
    private int repeats = 2;

    @Option(
            names = "--head",
            paramLabel = "HEAD",
            description = "Renders the directions: kemar (the default), sphere, point or a SOFA file.")
    private String head = "kemar";

    @Option(
            names = "--target",
            paramLabel = "natural|flat",
            description = "What the filter was designed for. Default: found from the filter.")
    private @Nullable Target target;

    @Option(names = "--seed", paramLabel = "N", description = "Fixes the order. Default: a new one, which is stored.")
    private @Nullable Long seed;

    @Option(names = "--resume", description = "Continue the test in that folder; the settings must be the same.")
    private boolean resume;

    @Override
    protected int run(Terminal terminal) {
        if (rigFile == null || filter == null || folder == null || listener == null || condition == null) {
            throw new BadInputException(
                    "a listening test needs RIG.toml, --filter, --out, --listener and --condition; see xtcal listen --help");
        }
        RigFile rig = RigFile.read(rigFile);
        Optional<Target> chosen = Optional.ofNullable(target);
        TestPlan plan =
                new TestPlan(listener, condition, filter, head, chosen, offsetsCm, repeats, Optional.ofNullable(seed));
        TerminalProgress progress = new TerminalProgress(terminal, /* asksQuestions= */ true);
        try (ListeningTest test = ListeningTest.open(rig, plan, folder, resume, progress.opener(rig), progress)) {
            boolean isSimulated = rig.hardware().backend() == Backend.SIMULATED;
            if (isSimulated) {
                terminal.warn("the rig is simulated, so there is nothing to hear, and the answers are marked as such");
            }
            boolean isComplete =
                    runDialogue(terminal, test, rig.hardware().stageKind().isMotorised());
            terminal.println((isComplete ? "Finished: " : "Stopped: ") + test.answered() + " of " + test.trials()
                    + " answers, on a " + (isSimulated ? "simulated" : "real") + " rig.");
            if (isComplete) {
                terminal.println("Report: " + test.writeReport());
            }
        }
        return ExitStatus.DONE;
    }

    private static boolean runDialogue(Terminal terminal, ListeningTest test, boolean isMotorised) {
        try {
            return new ListenDialogue(terminal, test, isMotorised).run();
        } finally {
            if (test.isResumable()) {
                terminal.err().println("Every answer so far is saved. To continue, repeat the command with --resume.");
            }
            if (isMotorised) {
                terminal.err().println("Stay seated: the stage returns to the centre if it can.");
                if (!test.returnToCentre()) {
                    terminal.warn(
                            "the stage is not at the centre; put it there before the next start, unless it homes");
                }
            }
        }
    }
}
