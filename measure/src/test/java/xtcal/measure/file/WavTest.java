package xtcal.measure.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import xtcal.measure.Audio;
import xtcal.measure.BadInputException;
import xtcal.measure.Fuzz;
import xtcal.measure.Plant;
import xtcal.measure.Plants;

class WavTest {
    private static final String MONO_16_BIT = chunk("fmt ", "0100 0100 80bb0000 00770100 0200 1000");
    private static final String SAMPLES = "0040 00c0 ff7f 0080 0100 0000";
    private static final String DATA = chunk("data", SAMPLES);

    @TempDir
    Path folder;

    private static String hex(String letters) {
        return HexFormat.of().formatHex(letters.getBytes(StandardCharsets.US_ASCII));
    }

    private static String header(String id, int size) {
        return hex(id) + HexFormat.of().toHexDigits(Integer.reverseBytes(size));
    }

    private static String chunk(String id, String content) {
        return header(id, content.replace(" ", "").length() / 2) + content;
    }

    private Path file(String chunks) throws IOException {
        return Files.write(
                folder.resolve("in.wav"),
                HexFormat.of().parseHex(chunk("RIFF", hex("WAVE") + chunks).replace(" ", "")));
    }

    static Stream<String> layouts() {
        return Stream.of(
                MONO_16_BIT + DATA,
                DATA + MONO_16_BIT,
                chunk("bext", "010203") + "00" + MONO_16_BIT + DATA + chunk("iXML", "20"),
                chunk("note", "010203") + MONO_16_BIT + DATA,
                MONO_16_BIT + DATA + "00".repeat(500),
                MONO_16_BIT + DATA + hex("TAG") + "00".repeat(125),
                MONO_16_BIT + header("data", 0) + SAMPLES,
                MONO_16_BIT + header("data", -1) + SAMPLES,
                MONO_16_BIT + header("data", 0x7FFFF000) + SAMPLES);
    }

    @ParameterizedTest
    @MethodSource("layouts")
    void everyLayoutGivesTheSameSamples(String chunks) throws IOException {
        Path file = file(chunks);
        assertThat(Wav.read(file).channel(0)).containsExactly(0.5, -0.5, 32767 / 32768.0, -1, 1 / 32768.0, 0);
        assertThat(Wav.tags(file)).isEmpty();
    }

    static Stream<String[]> lies() {
        return Stream.of(
                new String[] {MONO_16_BIT + header("data", 2_000_000_000) + SAMPLES, "declares 1000000000 frames"},
                new String[] {MONO_16_BIT + header("data", 2) + SAMPLES, "10 bytes after the audio"},
                new String[] {MONO_16_BIT + header("data", 2) + "0000" + hex("abcdefghijkl"), "12 bytes after the audio"
                },
                new String[] {MONO_16_BIT + header("data", -1) + "004000", "cut off within frame 2"},
                new String[] {MONO_16_BIT + chunk("data", "") + chunk("LIST", "0000"), "no samples"},
                new String[] {MONO_16_BIT + DATA + DATA, "2 data chunks"},
                new String[] {MONO_16_BIT, "before its data chunk"},
                new String[] {chunk("JUNK", "").repeat(10_001), "more than 10000 chunks"},
                new String[] {chunk("fmt ", "0100 ffff 80bb0000 00770100 0200 1000") + DATA, "65535 channels"},
                new String[] {chunk("fmt ", "0100 0100 00000000 00770100 0200 1000") + DATA, "rate of 0 Hz"},
                new String[] {chunk("fmt ", "0100 0200 80bb0000 00770100 0200 1000") + DATA, "frames of 2 bytes"},
                new String[] {
                    chunk("fmt ", "0300 0200 80bb0000 00dc0500 0800 2000")
                            + chunk("data", "00".repeat(12) + "0000c07f"),
                    "channel 2 holds NaN at sample 1"
                });
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource("lies")
    void aFileWithAWrongHeaderIsRefused(String chunks, String said) throws IOException {
        Path file = file(chunks);
        assertThatThrownBy(() -> Wav.read(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("in.wav", said);
    }

    @Test
    void anotherProgramsCommentIsNotATag() throws IOException {
        Path file = file(MONO_16_BIT + chunk("LIST", hex("INFO") + chunk("ICMT", hex("kind=render\n"))) + DATA);
        assertThat(Wav.isKind(file, "render")).isFalse();
        assertThat(Wav.isKind(folder, "render")).isFalse();
        assertThat(Wav.isKind(folder.resolve("none"), "render")).isFalse();
    }

    @Property(tries = 40, seed = "7")
    void samplesAndTagsSurviveAndTheBytesRepeat(
            @ForAll @IntRange(min = 1, max = 9) int channels,
            @ForAll @IntRange(min = 1, max = 9000) int frames,
            @ForAll @StringLength(max = 30) String text)
            throws IOException {
        Audio audio = Plants.random(frames, 44100, channels, 1, frames).toAudio();
        Path file = Files.createTempFile("xtcal", ".wav");
        try {
            Map<String, String> tags = Map.of("a" + text, text + "\r\n=%0A\0", "b", "");
            Wav.write(file, audio, tags);
            byte[] first = Files.readAllBytes(file);
            assertThat(Wav.tags(file)).isEqualTo(tags);
            Audio back = Wav.read(file);
            assertThat(back.channel(channels - 1)).containsExactly(audio.channel(channels - 1), within(3e-8));
            Wav.write(file, back, new TreeMap<>(tags).descendingMap());
            assertThat(file).hasBinaryContent(first);
        } finally {
            Files.delete(file);
        }
    }

    @Test
    void aNanIsNeverWritten() {
        assertThatThrownBy(() ->
                        Wav.write(folder.resolve("out.wav"), new Audio(48000, new double[] {0, Double.NaN}), Map.of()))
                .hasMessageContaining("NaN at sample 1");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void damagedPlantsAreRefusedOrGiveNumbers() throws IOException {
        Path file = folder.resolve("plant.wav");
        PlantFile.write(file, new Plant(Plants.random(1, 48000, 2, 2, 6)), Map.of("origin", "50% model"));
        Fuzz.run(
                file,
                Files.readAllBytes(file),
                3000,
                damaged -> assertThat(PlantFile.read(damaged).matrix().toAudio().peak())
                        .isFinite());
    }
}
