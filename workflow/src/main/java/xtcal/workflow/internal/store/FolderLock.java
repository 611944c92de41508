package xtcal.workflow.internal.store;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import xtcal.measure.BadInputException;
import xtcal.measure.internal.FileErrors;

/** Keeps two runs out of one folder. The system lets go of it when the process ends, however that happens. */
public final class FolderLock implements AutoCloseable {
    /** Closing any channel to a file drops the whole process's lock on it, so a second one must not even be opened. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path file;
    private final FileChannel channel;

    private FolderLock(Path file, FileChannel channel) {
        this.file = file;
        this.channel = channel;
    }

    /** Makes the folder if need be. */
    public static FolderLock on(Path folder) {
        if (Files.isRegularFile(folder)) {
            throw new BadInputException(folder + ": is a file; name a folder for the run");
        }
        try {
            Path file = (Files.isDirectory(folder) ? folder : Files.createDirectories(folder))
                    .toRealPath()
                    .resolve(".lock");
            if (HELD.add(file)) {
                boolean locked = false;
                try {
                    FileChannel channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
                    locked = channel.tryLock() != null;
                    if (locked) {
                        return new FolderLock(file, channel);
                    }
                    channel.close();
                } finally {
                    if (!locked) {
                        HELD.remove(file);
                    }
                }
            }
        } catch (IOException e) {
            throw FileErrors.writing(folder, e);
        }
        throw new BadInputException(folder + ": another xtcal is working in this folder; wait for it, or name another");
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException e) {
            throw FileErrors.writing(file, e);
        } finally {
            HELD.remove(file);
        }
    }
}
