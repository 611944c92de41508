package xtcal.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import xtcal.measure.Outside;

/** What all commands share: the list, the help and completion. */
class FrameTest {
    private static final Pattern LISTED = Pattern.compile("(?m)^  (?!xtcal)([a-z]+) ");

    @TempDir
    Path folder;

    private static List<String> listed() {
        return LISTED.matcher(Invocation.of("--help").ending(0).out())
                .results()
                .map(found -> found.group(1))
                .toList();
    }

    @Test
    void everyListedCommandHasAHelpOfItsOwn() {
        assertThat(listed())
                .contains("calibrate", "design", "gui", "completion")
                .doesNotHaveDuplicates();
        for (String command : listed()) {
            assertThat(Invocation.of(command, "--help").ending(0).out())
                    .contains("Usage: xtcal " + command, "--help")
                    .doesNotContain("--version", "Measures and calibrates");
        }
        assertThat(Invocation.of("listen", "analyze", "-h").ending(0).out()).contains("xtcal listen analyse");
    }

    @Test
    void aMistypedCommandGetsASuggestion() {
        assertThat(Invocation.of("calibrat").ending(2).err()).contains("no command named calibrat", "xtcal calibrate");
    }

    @Test
    void versionAndNoArgumentsAnswer() {
        assertThat(Invocation.of("--version").ending(0).out()).startsWith("xtcal ");
        assertThat(Invocation.of().ending(2).err()).contains("calibrate");
    }

    @Test
    void theStartupTrainingRunsEveryOneOfItsCommands() {
        assertThat(StartupTraining.run(folder)).isZero();
        assertThat(folder.resolve("rendered.wav")).isNotEmptyFile();
    }

    @Test
    void bashCompletesCommandsOptionsAndValues() throws Exception {
        Outside.require(Files.isExecutable(Path.of("/bin/bash")), "needs bash");
        Files.writeString(
                folder.resolve("script"), Invocation.of("completion").ending(0).out());
        assertThat(completed("xtcal cali")).containsExactlyInAnyOrder("calibrate", "calibrator");
        assertThat(completed("xtcal calibrate --res")).containsExactly("--resume");
        assertThat(completed("xtcal init --example ke")).containsExactly("kemar");
        assertThat(completed("xtcal init --backend po")).containsExactly("portaudio");
    }

    private List<String> completed(String line) throws Exception {
        Process bash = new ProcessBuilder("/bin/bash", "-c", """
                source ./script
                COMP_LINE=$1 COMP_WORDS=($1)
                COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
                complete -p xtcal | grep -q _complete_xtcal && _complete_xtcal
                printf '%s\\n' "${COMPREPLY[@]}"
                """, "bash", line)
                .directory(folder.toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        try (BufferedReader out = bash.inputReader(StandardCharsets.UTF_8)) {
            return out.lines().map(String::strip).toList();
        }
    }
}
