package xtcal.app.cli.common;

import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that name a filter to replay. */
public final class FilterFlags {
    @Option(
            names = "--filter",
            paramLabel = "F.wav",
            description = "The filter; for a pair, the channels LL, LR, RL, RR.")
    private @Nullable Path file;

    @Mixin
    private InputsFlag inputs;

    public Optional<Path> file() {
        return Optional.ofNullable(file);
    }

    public OptionalInt inputs() {
        return inputs.count();
    }
}
