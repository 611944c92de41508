package xtcal.app.cli.common;

import java.util.function.Supplier;
import xtcal.measure.rig.Stage;
import xtcal.rigs.stage.ManualStage;
import xtcal.validate.Result;
import xtcal.validate.Verdict;
import xtcal.workflow.internal.Progress;
import xtcal.workflow.internal.acquire.Rig;
import xtcal.workflow.internal.analyse.Outcome;
import xtcal.workflow.internal.settings.RigFile;
import xtcal.workflow.internal.settings.StageKind;

/** Shows progress on standard error: on one line that is redrawn for a person, and line by line for a log. */
public final class TerminalProgress implements Progress {
    private final Terminal terminal;
    private int drawn;

    public TerminalProgress(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public void note(String what) {
        show(what);
    }

    @Override
    public void warn(String message) {
        clear();
        terminal.warn(message);
    }

    private void show(String line) {
        if (terminal.isInteractive()) {
            clear();
            terminal.err().print(line);
            terminal.err().flush();
            drawn = line.length();
        } else {
            terminal.err().println(line);
        }
    }

    /** Wipes the line of progress, before something else is printed. */
    public void clear() {
        if (drawn > 0) {
            terminal.err().print("\r" + " ".repeat(drawn) + "\r");
            terminal.err().flush();
            drawn = 0;
        }
    }

    /** Opens a rig whose manual stage, if it has one, asks on this terminal. */
    public Supplier<Rig> opener(RigFile settings) {
        Supplier<Stage> manual = () -> {
            clear();
            return new ManualStage(terminal.in(), terminal.err());
        };
        return () -> Rig.open(settings.hardware(), manual, this, terminal.stop());
    }

    /** Progress for a rig. A manual stage asks questions, so no line may be left unfinished for it. */
    public static TerminalProgress of(Terminal terminal, RigFile settings) {
        boolean redraws = terminal.isInteractive() && settings.hardware().stageKind() != StageKind.MANUAL;
        return new TerminalProgress(
                new Terminal(terminal.in(), terminal.out(), terminal.err(), terminal.stop(), redraws));
    }

    /** Does the work, prints how it ended, and gives the exit status. */
    public int finish(Supplier<Outcome> work) {
        Outcome outcome;
        try {
            outcome = work.get();
        } finally {
            clear();
        }
        terminal.out().println(outcome.summary().stripTrailing());
        terminal.out().println("Report: " + outcome.report());
        outcome.distrust().forEach(reason -> terminal.err().println("error: the result cannot be trusted: " + reason));
        if (!outcome.distrust().isEmpty()) {
            return ExitStatus.RIG_FAILED;
        }
        return outcome.result().map(Result::verdict).orElse(Verdict.NONE) == Verdict.FAIL
                ? ExitStatus.FAILED_ACCEPTANCE
                : ExitStatus.DONE;
    }
}
