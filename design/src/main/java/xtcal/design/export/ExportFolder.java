package xtcal.design.export;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import xtcal.measure.BadInputException;
import xtcal.measure.internal.AtomicFile;
import xtcal.measure.internal.FileAccess;
import xtcal.measure.internal.TextFile;

/**
 * A folder that takes an export. Its manifest lists the SHA-256 of each file, and only a file that still has its
 * listed sum is ever replaced or removed, so a configuration that was edited by hand is safe too.
 */
final class ExportFolder {
    private static final String MANIFEST = "xtcal-export.sha256";
    private static final String TITLE = "# xtcal export, format 1";
    private static final Pattern ENTRY = Pattern.compile("([0-9a-f]{64}) {2}(\\w[\\w.-]*)");

    private final Path folder;
    private final Map<String, String> sums = new TreeMap<>();

    ExportFolder(Path folder) {
        this.folder = folder;
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new BadInputException(folder + ": is a file; name a folder for the export");
        }
        Path manifest = folder.resolve(MANIFEST);
        if (Files.exists(manifest)) {
            List<String> lines = TextFile.read(manifest, 1 << 20).lines().toList();
            if (lines.isEmpty() || !lines.get(0).equals(TITLE)) {
                throw new BadInputException(manifest + ": is not a list that this xtcal wrote; name another folder");
            }
            lines.stream()
                    .map(ENTRY::matcher)
                    .filter(Matcher::matches)
                    .forEach(entry -> sums.put(entry.group(2), entry.group(1)));
        }
    }

    /** Whether a file belongs to the export that is there now. */
    boolean holds(Path file) {
        return sums.keySet().stream().anyMatch(name -> FileAccess.isSame(folder.resolve(name), file));
    }

    /** Puts files in place of the earlier export. If writing fails, the manifest still lists what is there. */
    void replace(Map<String, Consumer<Path>> files) {
        files.keySet().forEach(this::requireReplaceable);
        sums.keySet().stream().filter(name -> !files.containsKey(name)).forEach(this::requireReplaceable);
        sums.keySet().forEach(name -> FileAccess.delete(folder.resolve(name)));
        StringBuilder manifest = new StringBuilder(TITLE + "\n");
        try {
            files.forEach((name, writer) -> {
                writer.accept(folder.resolve(name));
                manifest.append(FileAccess.sha256(folder.resolve(name)) + "  " + name + "\n");
            });
        } finally {
            AtomicFile.write(folder.resolve(MANIFEST), manifest.toString());
        }
    }

    private void requireReplaceable(String name) {
        Path file = folder.resolve(name);
        if (Files.exists(file)
                && !(sums.containsKey(name) && FileAccess.sha256(file).equals(sums.get(name)))) {
            String reason =
                    sums.containsKey(name) ? "was changed since it was exported" : "is not part of an earlier export";
            throw new BadInputException(
                    file + ": " + reason + ", so nothing was replaced; move it away, or name another folder");
        }
    }
}
