package xtcal.measure.internal;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import xtcal.measure.BadInputException;

/** The system's file errors in words that name the file and what to do. */
public final class FileErrors {
    private FileErrors() {}

    public static BadInputException reading(Path file, IOException cause) {
        String problem;
        if (Files.isDirectory(file)) {
            problem = "is a folder; name a file";
        } else if (cause instanceof NoSuchFileException) {
            problem = "no such file; check the name and the folder";
        } else {
            problem = "cannot be read (" + reason(cause) + "); check the file and its permissions";
        }
        return new BadInputException(file + ": " + problem, cause);
    }

    public static BadInputException writing(Path file, IOException cause) {
        return new BadInputException(
                file + ": cannot be written (" + reason(cause) + "); free some space or choose a writable folder",
                cause);
    }

    private static String reason(IOException cause) {
        if (cause instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (cause instanceof FileAlreadyExistsException exists) {
            return exists.getFile() + " is in the way";
        }
        String reason = cause instanceof FileSystemException system ? system.getReason() : cause.getMessage();
        return reason == null ? "no such folder" : reason;
    }
}
