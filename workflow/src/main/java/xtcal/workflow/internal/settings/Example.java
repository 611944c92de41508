package xtcal.workflow.internal.settings;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.JarURLConnection;
import java.net.URI;
import java.net.URL;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import xtcal.measure.BadInputException;

/**
 * A bundled example: one rig file, or a folder of them.
 *
 * @param entry the name of that file or folder
 * @param texts its files by their place within it, which is the empty string for a single file
 */
public record Example(String entry, SortedMap<String, String> texts) {
    private static final String FOLDER = "/xtcal/rigs/examples";

    /** The examples' names, for shell completion. */
    public static final class Names implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return all().stream().map(Example::name).iterator();
        }
    }

    public static List<Example> all() {
        URL folder = Objects.requireNonNull(Example.class.getResource(FOLDER));
        try {
            if (folder.openConnection() instanceof JarURLConnection jar) {
                try (FileSystem inside = FileSystems.newFileSystem(path(jar.getJarFileURL()))) {
                    return within(inside.getPath(FOLDER));
                }
            }
            return within(path(folder));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static Example named(String name) {
        return all().stream()
                .filter(example -> name.equalsIgnoreCase(example.name()) || name.equalsIgnoreCase(example.entry()))
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        "there is no example named " + name + "; use one of " + String.join(", ", new Names())));
    }

    public String name() {
        return entry.replaceFirst("\\.toml$", "");
    }

    /** The first sentence of the comment that its first file opens with. */
    public String summary() {
        return texts.values()
                .iterator()
                .next()
                .lines()
                .takeWhile(line -> line.startsWith("#"))
                .map(line -> line.substring(1).strip())
                .collect(Collectors.joining(" "))
                .replaceFirst("\\. .*", ".");
    }

    /** Its text, unless it is a folder. */
    public Optional<String> text() {
        return Optional.ofNullable(texts.get(""));
    }

    /** Its files, with {@code target} in the place of its entry. */
    public Map<Path, String> at(Path target) {
        Map<Path, String> files = new LinkedHashMap<>();
        texts.forEach((place, text) -> files.put(target.resolve(place), text));
        return files;
    }

    private static Path path(URL url) {
        return Path.of(URI.create(url.toString()));
    }

    private static List<Example> within(Path folder) throws IOException {
        List<Example> examples = new ArrayList<>();
        try (Stream<Path> entries = Files.list(folder)) {
            for (Path entry : entries.sorted().toList()) {
                examples.add(read(entry));
            }
        }
        return examples;
    }

    private static Example read(Path entry) throws IOException {
        SortedMap<String, String> texts = new TreeMap<>();
        try (Stream<Path> files = Files.walk(entry)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                texts.put(entry.relativize(file).toString(), Files.readString(file));
            }
        }
        return new Example(entry.getFileName().toString(), texts);
    }
}
