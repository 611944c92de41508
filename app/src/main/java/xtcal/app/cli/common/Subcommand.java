package xtcal.app.cli.common;

import java.util.concurrent.Callable;
import picocli.CommandLine.ParentCommand;
import xtcal.app.cli.Main;
import xtcal.measure.BadInputException;
import xtcal.measure.rig.RigException;

/** A command of {@code xtcal}. It throws {@link BadInputException} or {@link RigException} to end with an error. */
public abstract class Subcommand implements Callable<Integer> {
    @ParentCommand
    private Main main;

    /** Does the work, and gives the {@link ExitStatus}. */
    protected abstract int run(Terminal terminal);

    @Override
    public final Integer call() {
        return run(main.terminal());
    }
}
