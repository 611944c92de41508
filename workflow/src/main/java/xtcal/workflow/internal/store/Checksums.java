package xtcal.workflow.internal.store;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import xtcal.measure.internal.FileErrors;

/** The SHA-256 of a run's filter, its settings, and every recording that it keeps, the rejected ones included. */
public final class Checksums {
    private Checksums() {}

    /** By each file's name within the run folder, with forward slashes. */
    public static Map<String, String> of(RunFolder folder) {
        Map<String, String> sums = new LinkedHashMap<>();
        Path takes = folder.path().resolve("takes");
        try (Stream<Path> recordings = Files.walk(takes, FileVisitOption.FOLLOW_LINKS)) {
            Stream.concat(
                            Stream.concat(
                                    Stream.of(folder.filter(), folder.wanted(), folder.settings()),
                                    RunFolder.list(folder.path().resolve("inputs")).stream()),
                            recordings
                                    .filter(file -> file.toString().endsWith(".wav"))
                                    .sorted(Comparator.comparingInt(Path::getNameCount)
                                            .thenComparing(Comparator.naturalOrder())))
                    .filter(Files::isRegularFile)
                    .forEach(file ->
                            sums.put(folder.path().relativize(file).toString().replace('\\', '/'), sha256(file)));
        } catch (IOException e) {
            throw FileErrors.reading(takes, e);
        }
        return sums;
    }

    /** As {@code sha256sum --check} reads it. */
    public static String text(Map<String, String> sums) {
        return sums.entrySet().stream()
                .map(sum -> sum.getValue() + "  " + sum.getKey() + "\n")
                .collect(Collectors.joining());
    }

    private static String sha256(Path file) {
        try (DigestInputStream bytes =
                new DigestInputStream(Files.newInputStream(file), MessageDigest.getInstance("SHA-256"))) {
            bytes.transferTo(OutputStream.nullOutputStream());
            return HexFormat.of().formatHex(bytes.getMessageDigest().digest());
        } catch (IOException e) {
            throw FileErrors.reading(file, e);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java runtime has SHA-256", e);
        }
    }
}
