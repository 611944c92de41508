package xtcal.app.released;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import xtcal.app.cli.Invocation;
import xtcal.measure.Outside;

/**
 * A rig file that the release read means the same today, defaults included. A run stores its settings before it opens
 * the rig, so each is interrupted there. No file names a device or a port that exists.
 */
class RigKeysTest {
    private static final Path RIGS = Release.FILES.resolve("rig-files");
    private static final Path SETTINGS = Release.FILES.resolve("rig-settings");

    @TempDir
    Path folder;

    static List<String> rigs() throws IOException {
        return Release.filesIn(SETTINGS).stream()
                .map(file -> file.getFileName().toString())
                .toList();
    }

    private Path settingsOf(Path rig) {
        Invocation.of("check", rig, "--file-only").ending(0);
        String command = rig.getFileName().toString().startsWith("black-box") ? "validate" : "measure";
        Invocation.interrupted(command, rig, "--out", folder.resolve("run"));
        return folder.resolve("run/settings.toml");
    }

    @ParameterizedTest
    @MethodSource("rigs")
    void givesTheSettingsThatItGave(String name) throws IOException {
        Figures.assertKept(SETTINGS.resolve(name), settingsOf(RIGS.resolve(name)));
    }

    @Test
    void theFilesHoldEveryReleasedKey() throws IOException {
        Set<String> keys = new HashSet<>();
        for (Path file : Release.filesIn(SETTINGS)) {
            Figures.read(file)
                    .properties()
                    .forEach(table -> table.getValue()
                            .fieldNames()
                            .forEachRemaining(key -> keys.add(table.getKey() + "." + key)));
        }
        assertThat(keys).containsExactlyInAnyOrderElementsOf(Release.listing("rig-keys.txt"));
    }

    @Test
    void aHeadMayBeASofaFileBesideTheRigFile() throws IOException {
        Path head = Files.copy(Outside.data("heads/ku100-150cm.sofa"), folder.resolve("Head.sofa"));
        Path rig = Files.writeString(
                folder.resolve("rig.toml"),
                Files.readString(RIGS.resolve("head-sphere.toml")).replace("sphere", "Head.sofa"));
        Path file = settingsOf(rig);
        JsonNode settings = Figures.read(file);
        for (String key : List.of("/simulation/head", "/design/virtual_head")) {
            assertThat(file.resolveSibling(settings.at(key).asText())).hasSameBinaryContentAs(head);
        }
    }
}
