package xtcal.app.cli.setup;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import xtcal.app.cli.Main;
import xtcal.rigs.audio.AudioDevice;
import xtcal.rigs.stage.SerialPorts;

class DevicesCommandTest {
    @Test
    void namesArePrintedAsARigFileTakesThem() {
        assertThat(DevicesCommand.soundRows(List.of(
                        new AudioDevice("12\" \\ Card [ASIO]", 18, 20, false, true),
                        new AudioDevice("Mic", 2, 0, false, false))))
                .containsExactly(
                        " 18 in  20 out  \"12\\\" \\\\ Card [ASIO]\"  (default output)", "  2 in   0 out  \"Mic\"");
        assertThat(DevicesCommand.portRows(List.of(new SerialPorts.Port("COM3", "USB Serial"))))
                .containsExactly("\"COM3\"  USB Serial");
    }

    @Test
    void listsTheRestWithoutPortAudioOrASoundSystem(@TempDir Path folder) throws Exception {
        Path said = folder.resolve("said.txt");
        ProcessBuilder command = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "devices")
                .redirectErrorStream(true)
                .redirectOutput(said.toFile());
        command.environment().put("XTCAL_PORTAUDIO", folder.resolve("missing").toString());
        command.environment()
                .put(
                        "ALSA_CONFIG_PATH",
                        Files.createFile(folder.resolve("alsa.conf")).toString());
        Process process = command.start();
        try {
            assertThat(process.waitFor(120, TimeUnit.SECONDS)).isTrue();
            assertThat(process.exitValue()).isZero();
        } finally {
            process.destroyForcibly();
        }
        assertThat(Files.readString(said, StandardCharsets.ISO_8859_1))
                .containsSubsequence("Java Sound", "PortAudio", "not available", "XTCAL_PORTAUDIO", "Serial ports");
    }
}
