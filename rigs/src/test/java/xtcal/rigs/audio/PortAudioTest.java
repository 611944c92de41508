package xtcal.rigs.audio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.jna.Memory;
import com.sun.jna.NativeLong;
import com.sun.jna.Platform;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import xtcal.measure.Audio;
import xtcal.measure.Outside;
import xtcal.measure.rig.Playback;
import xtcal.measure.rig.RigException;
import xtcal.measure.rig.StopSignal;
import xtcal.rigs.ChildJvm;

@Execution(ExecutionMode.CONCURRENT)
class PortAudioTest {
    /** JACK has eight places for servers and frees a crashed one's only for the same name, so runs share one. */
    private static final String SERVER = "xtcal-test";

    @TempDir
    private Path folder;

    @Test
    void eightChannelsOnJack() throws Exception {
        requirePortAudio();
        Outside.require(Files.isExecutable(Path.of("/usr/bin/jackd")), "needs jackd");
        Path turn =
                Path.of(System.getProperty("java.io.tmpdir"), SERVER + "-" + System.getProperty("user.name") + ".lock");
        try (FileChannel file = FileChannel.open(turn, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            file.lock();
            String command = "/usr/bin/jackd -n " + SERVER + " -r -S -t 5000 -L 8 -d dummy -C 8 -P 8 -r 48000 -p 2048";
            Process server = isolated(new ProcessBuilder(command.split(" ", -1)), "jackd", "")
                    .start();
            try {
                assertThat(run("pcm.default { type null }", "jack", String.valueOf(server.pid())))
                        .containsExactly("done");
            } finally {
                server.destroy();
                if (!server.waitFor(20, TimeUnit.SECONDS)) {
                    server.destroyForcibly();
                }
            }
        }
    }

    @Test
    void emptyAlsaConfigurationDoesNotAbortTheProcess() throws Exception {
        requirePortAudio();
        assertThat(run("", "bare")).containsExactly("done");
    }

    @Test
    void missingLibraryComesWithTheWayToInstallIt() {
        assertThatThrownBy(() -> PortAudioLibrary.load(List.of(folder + "/a.so", folder + "/b.so")))
                .isExactlyInstanceOf(RigException.class)
                .hasMessageContainingAll("PortAudio was not found", "install", "javasound");
        assertThat(PortAudioLibrary.howToInstall("Windows 11")).contains("portaudio.dll");
        assertThat(PortAudioLibrary.howToInstall("Mac OS X")).contains("brew install portaudio");
        assertThat(PortAudioLibrary.howToInstall("Linux")).contains("libportaudio2");
    }

    @Test
    void takeWaitsForRealInputAndUsesTheChannelsAsNumbered() {
        AudioSettings settings =
                AudioSettings.defaults().withSpeakers(List.of(3, 1)).withEars(2, 3);
        Audio signal = new Audio(48_000, new double[] {0.25}, new double[] {-0.5});
        Audio heard = new Recording(new Playback("test", signal, 0), settings, new StopSignal())
                .through(PortAudioTest::callBackTwice);
        assertThat(List.of(heard.sample(0, 0), heard.sample(1, 0))).containsExactly(0.125, 0.75);
    }

    private static void callBackTwice(Transfer transfer) {
        DuplexCallback callback = new DuplexCallback(3, 3);
        callback.begin(transfer, 0);
        Memory input = new Memory(12);
        Memory output = new Memory(12);
        input.clear();
        callback.invoke(input, output, new NativeLong(1), null, new NativeLong(PortAudioApi.INPUT_UNDERFLOW), null);
        assertThat(output.getFloatArray(0, 3)).containsOnly(0);
        input.write(0, new float[] {1, 0.125f, 0.75f}, 0, 3);
        callback.invoke(input, output, new NativeLong(1), null, new NativeLong(0), null);
        assertThat(output.getFloatArray(0, 3)).containsExactly(-0.5f, 0, 0.25f);
    }

    private static void requirePortAudio() {
        Outside.require(Platform.isLinux(), "needs Linux");
        try {
            PortAudioLibrary.load(List.of("libportaudio.so.2"));
        } catch (RigException e) {
            Outside.require(false, "needs libportaudio2");
        }
    }

    /** Everything that the scenario printed, which shows any chatter too. */
    private List<String> run(String alsaConfiguration, String... arguments) throws Exception {
        Process child = isolated(ChildJvm.of(PortAudioScenario.class, arguments), "child", alsaConfiguration)
                .start();
        try {
            assertThat(child.waitFor(180, TimeUnit.SECONDS)).isTrue();
        } finally {
            child.destroyForcibly();
        }
        return Files.readAllLines(folder.resolve("child.log"));
    }

    /** Keeps a process away from the user's own sound servers. */
    private ProcessBuilder isolated(ProcessBuilder process, String name, String alsaConfiguration) throws IOException {
        Path alsa = Files.writeString(folder.resolve(name + ".conf"), alsaConfiguration);
        process.environment().keySet().removeAll(List.of("XTCAL_DEBUG", "XTCAL_PORTAUDIO", "JAVA_TOOL_OPTIONS"));
        process.environment()
                .putAll(Map.of(
                        "ALSA_CONFIG_PATH",
                        alsa.toString(),
                        "PULSE_SERVER",
                        "unix:" + folder.resolve("none"),
                        "DBUS_SESSION_BUS_ADDRESS",
                        "disabled:",
                        "JACK_DEFAULT_SERVER",
                        SERVER,
                        "JACK_NO_START_SERVER",
                        "1",
                        "JACK_NO_AUDIO_RESERVATION",
                        "1"));
        return process.redirectErrorStream(true)
                .redirectOutput(folder.resolve(name + ".log").toFile());
    }
}
