package xtcal.app.released;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import xtcal.measure.Outside;

/** The files that the released build wrote. The README beside them says how. */
final class Release {
    static final Path FILES = Outside.root().resolve("app/src/test/resources/xtcal/app/released");
    static final Path CALIBRATION = FILES.resolveSibling("run").resolve("format-1");

    private static final String PACKED = ".gz";

    private Release() {}

    /** Copies every stored format into a folder, where the commands may change it. */
    static void unpack(Path folder) throws IOException {
        copy(FILES.resolve("stored"), folder);
        copy(CALIBRATION, folder.resolve("calibrate"));
    }

    static void copy(Path from, Path to) throws IOException {
        for (Path file : filesIn(from)) {
            String name = from.relativize(file).toString();
            boolean isPacked = name.endsWith(PACKED);
            Path target = to.resolve(isPacked ? name.substring(0, name.length() - PACKED.length()) : name);
            Files.createDirectories(target.getParent());
            try (InputStream in =
                    isPacked ? new GZIPInputStream(Files.newInputStream(file)) : Files.newInputStream(file)) {
                Files.copy(in, target);
            }
        }
    }

    /** In all subfolders too. */
    static List<Path> filesIn(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(Files::isRegularFile).sorted().toList();
        }
    }

    /** The lines of a listing, without its comments. */
    static List<String> listing(String name) throws IOException {
        return Files.readAllLines(FILES.resolve(name)).stream()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .toList();
    }
}
