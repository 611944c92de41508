package xtcal.app.cli.run;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import xtcal.app.cli.common.ExitStatus;
import xtcal.app.cli.common.Subcommand;
import xtcal.app.cli.common.Terminal;
import xtcal.app.gui.Gui;
import xtcal.measure.BadInputException;

@Command(
        name = "gui",
        header = "Open the window.",
        description =
                "Goes through a calibration step by step, with the same rig files and run folders as the other commands. Without an argument it continues where it was closed.",
        footer = {"%nExample:", "  xtcal gui rig.toml"})
public final class GuiCommand extends Subcommand {
    @Parameters(arity = "0..1", paramLabel = "RIG.toml|RUN", description = "A rig file or a run folder to open.")
    private @Nullable Path rigOrRun;

    @Override
    protected int run(Terminal terminal) {
        if (rigOrRun != null && !Files.exists(rigOrRun)) {
            throw new BadInputException(rigOrRun + ": there is no such file or folder; name a rig file or a run");
        }
        if (System.getProperty("os.name").equals("Linux")
                && Objects.requireNonNullElse(System.getenv("DISPLAY"), "").isEmpty()) {
            throw new BadInputException(
                    "there is no display to open the window on; run it from a desktop or over ssh -X, or use xtcal calibrate");
        }
        Gui.run(Optional.ofNullable(rigOrRun), terminal.stop());
        return ExitStatus.DONE;
    }
}
