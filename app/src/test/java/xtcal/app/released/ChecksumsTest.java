package xtcal.app.released;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The released files are never made again: if a test against them fails, the program is what must change. */
class ChecksumsTest {
    private static final Path LIST = Release.FILES.resolve("SHA256SUMS");
    private static final String SHA_256_OF_LIST = "463dbb6c073e865d5c414276af0219fd9905a5a4142a326b60622e60bdb4b7a8";

    @Test
    void noReleasedFileIsChangedAddedOrRemoved() throws IOException, NoSuchAlgorithmException {
        List<String> lines = new ArrayList<>();
        for (Path folder : List.of(Release.FILES, Release.CALIBRATION)) {
            for (Path file : Release.filesIn(folder)) {
                String name = Release.FILES.relativize(file).toString().replace('\\', '/');
                if (!name.matches("SHA256SUMS|README\\.md|(.*/)?\\.[^/]*")) {
                    lines.add(sha256(file) + "  " + name);
                }
            }
        }
        assertThat(lines).containsExactlyInAnyOrderElementsOf(Files.readAllLines(LIST));
        assertThat(sha256(LIST)).isEqualTo(SHA_256_OF_LIST);
    }

    private static String sha256(Path file) throws IOException, NoSuchAlgorithmException {
        return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(file)));
    }
}
