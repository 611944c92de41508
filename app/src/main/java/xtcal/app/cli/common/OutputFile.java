package xtcal.app.cli.common;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Predicate;
import picocli.CommandLine.Option;
import xtcal.measure.BadInputException;
import xtcal.measure.internal.FileAccess;

/** The flags that name the one file a command writes. */
public final class OutputFile {
    @Option(names = "--out", required = true, paramLabel = "FILE", description = "The file to write.")
    private Path file;

    @Option(names = "--force", description = "Replace that file if it exists.")
    private boolean force;

    /** The file, for a measurement or something typed by hand: only {@code --force} replaces one. */
    public Path fresh(Path... inputs) {
        Path checked = replaceable(inputs);
        if (!force && Files.exists(checked)) {
            throw new BadInputException(checked + ": already exists; name another file, or replace it with --force");
        }
        return checked;
    }

    /**
     * The file, for something that can be computed again. It may replace an earlier result, but never one of the
     * command's inputs.
     */
    Path replaceable(Path... inputs) {
        for (Path input : inputs) {
            if (FileAccess.isSame(file, input)) {
                throw new BadInputException(file + ": is also an input; name another file for --out");
            }
        }
        return file;
    }

    /**
     * As {@link #replaceable}, for a WAV file: without {@code --force} it replaces only a file that xtcal computed as
     * the same kind, so a slip of the hand cannot cost a recording.
     */
    public Path replaceableIf(Predicate<Path> isEarlierResult, Path... inputs) {
        Path checked = replaceable(inputs);
        return Files.isRegularFile(checked) && isEarlierResult.test(checked) ? checked : fresh(inputs);
    }
}
