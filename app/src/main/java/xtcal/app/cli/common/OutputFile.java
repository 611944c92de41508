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
        return replaceableIf(existing -> false, inputs);
    }

    /**
     * The file, for something that can be computed again. It never replaces one of the command's inputs. Without
     * {@code --force} it replaces only an earlier result of the same kind, so a typing error cannot destroy a recording.
     */
    public Path replaceableIf(Predicate<Path> isEarlierResult, Path... inputs) {
        for (Path input : inputs) {
            if (FileAccess.isSame(file, input)) {
                throw new BadInputException(file + ": is also an input; name another file for --out");
            }
        }
        boolean mayReplace = (Files.isRegularFile(file) && isEarlierResult.test(file)) || force;
        if (!mayReplace && Files.exists(file)) {
            throw new BadInputException(file + ": already exists; name another file, or replace it with --force");
        }
        return file;
    }
}
