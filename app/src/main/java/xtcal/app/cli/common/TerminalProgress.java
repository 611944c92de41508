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
    private final boolean redraws;
    private int drawn;

    public TerminalProgress(Terminal terminal) {
        this(terminal, false);
    }

    /** Where the user is asked questions, no line may be left unfinished, so none is redrawn. */
    public TerminalProgress(Terminal terminal, boolean asksQuestions) {
        this.terminal = terminal;
        redraws = terminal.isInteractive() && !asksQuestions;
    }

    @Override
    public void warn(String message) {
        clear();
        terminal.warn(message);
    }

    @Override
    public void note(String line) {
        if (redraws) {
            clear();
            terminal.err().print(line);
            terminal.err().flush();
            drawn = line.length();
        } else {
            terminal.err().println(line);
        }
    }

    /** Erases the line of progress, before something else is printed. */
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

    /** Progress for a rig, whose stage asks questions if it is manual. */
    public static TerminalProgress of(Terminal terminal, RigFile settings) {
        return new TerminalProgress(terminal, settings.hardware().stageKind() == StageKind.MANUAL);
    }

    /** Does the work, and erases the line of progress however it ends. */
    public <T> T during(Supplier<T> work) {
        try {
            return work.get();
        } finally {
            clear();
        }
    }

    /** Does the work, prints how it ended, and gives the exit status. */
    public int finish(Supplier<Outcome> work) {
        Outcome outcome = during(work);
        terminal.println(outcome.summary().stripTrailing());
        terminal.println("Report: " + outcome.report());
        outcome.distrust().forEach(reason -> terminal.error("the result cannot be trusted: " + reason));
        if (!outcome.distrust().isEmpty()) {
            return ExitStatus.RIG_FAILED;
        }
        Verdict verdict = outcome.result().map(Result::verdict).orElse(Verdict.NONE);
        return verdict == Verdict.FAIL ? ExitStatus.FAILED_ACCEPTANCE : ExitStatus.DONE;
    }
}
