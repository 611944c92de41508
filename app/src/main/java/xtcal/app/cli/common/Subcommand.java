package xtcal.app.cli.common;

import java.util.concurrent.Callable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;
import xtcal.app.cli.Main;
import xtcal.measure.BadInputException;
import xtcal.measure.rig.RigException;

/** A command of {@code xtcal}. It throws {@link BadInputException} or {@link RigException} to end with an error. */
public abstract class Subcommand implements Callable<Integer> {
    @Spec
    protected CommandSpec spec;

    /** Does the work, and gives the {@link ExitStatus}. */
    protected abstract int run(Terminal terminal);

    @Override
    public final Integer call() {
        return run(((Main) spec.root().userObject()).terminal());
    }
}
