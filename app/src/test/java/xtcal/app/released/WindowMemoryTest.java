package xtcal.app.released;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import xtcal.app.gui.workspace.WindowMemory;
import xtcal.workflow.internal.settings.RigText;

class WindowMemoryTest {
    @TempDir
    Path folder;

    @Test
    void theReleasedWindowsMemoryOpensWholeAndSurvivesBeingWritten() throws IOException {
        Path released = Release.FILES.resolve("stored/window.json");
        WindowMemory memory = new WindowMemory(Files.copy(released, folder.resolve("window.json")), folder);

        assertThat(List.of("rig", "theme", "stage", "measurement", "run"))
                .map(key -> memory.get(key).orElseThrow())
                .containsExactly("rigs/validate.toml", "dark", "away", "measure", "validate");
        assertThat(memory.recent()).hasSize(3);
        Path rig = Path.of("rigs/validate.toml");
        assertThat(new RigText(rig, memory.draft(rig, "text").orElseThrow())
                        .read()
                        .resolved())
                .containsEntry("acceptance.min_centre_db", "18");
        assertThat(new ObjectMapper().readTree(memory.write().toFile()))
                .isEqualTo(new ObjectMapper().readTree(released.toFile()));
    }
}
