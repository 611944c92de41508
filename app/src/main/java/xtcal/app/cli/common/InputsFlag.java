package xtcal.app.cli.common;

import java.nio.file.Path;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import xtcal.design.Filter;
import xtcal.workflow.internal.analyse.RunFiles;

/** The flag that says how many inputs another program's filter has. */
public final class InputsFlag {
    @Option(
            names = "--inputs",
            paramLabel = "N",
            description = "How many inputs the filter has (default: what xtcal stored with it, or 2).")
    private @Nullable Integer inputs;

    public OptionalInt count() {
        return inputs == null ? OptionalInt.empty() : OptionalInt.of(inputs);
    }

    public Filter read(Path file) {
        return RunFiles.filter(file, count());
    }
}
