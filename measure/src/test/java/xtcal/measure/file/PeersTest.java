package xtcal.measure.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import xtcal.measure.Audio;
import xtcal.measure.BadInputException;
import xtcal.measure.Fuzz;
import xtcal.measure.file.internal.AudioReader;
import xtcal.measure.file.internal.AudioShape;
import xtcal.measure.file.internal.WavWriter;
import xtcal.measure.internal.AtomicFile;
import xtcal.measure.internal.Samples;

/** Files from libsndfile and ffmpeg go in, and xtcal's go out to them. */
class PeersTest {
    private static final int FRAMES = 9001;

    @TempDir
    static Path made;

    @TempDir
    Path folder;

    /** Beside each file lie its samples as the peer decodes them, in little-endian doubles. */
    @BeforeAll
    static void letThePeersWrite() throws Exception {
        Peers.python(made, """
                n = np.arange(9001)[:, None]
                x = 0.7 * np.sin(n * [0.01, 0.0101, 0.3]) + np.random.default_rng(1).uniform(-0.05, 0.05, (9001, 3))
                def keep(name, like=None): sf.read(like or name)[0].astype('<f8').tofile(name + '.raw')
                for form, endian in [('WAV', 'FILE'), ('WAV', 'BIG'), ('WAVEX', 'FILE'), ('RF64', 'FILE'), ('AIFF', 'FILE'), ('FLAC', 'FILE')]:
                    for kind in 'PCM_S8 PCM_U8 PCM_16 PCM_24 PCM_32 FLOAT DOUBLE'.split():
                        if sf.check_format(form, kind, endian):
                            name = f'{form}-{endian}-{kind}'
                            sf.write(name, x, 44100, kind, endian, form)
                            keep(name)
                sf.write('stereo.wav', x[:, :2], 44100, 'PCM_24')
                sf.write('sowt', x, 44100, 'PCM_16', 'LITTLE', 'AIFF')
                keep('sowt')
                for name, how in [('piped.wav', '-c:a pcm_s24le -f wav'), ('piped.rf64', '-c:a pcm_s24le -rf64 always -f wav'), ('piped.flac', '-f flac')]:
                    open(name, 'wb').write(ffmpeg(f'-i stereo.wav {how} -'))
                    keep(name, 'stereo.wav')
                open('tagged.flac', 'wb').write(b'ID3\\3\\0\\0\\0\\0\\1\\2' + bytes(130) + open('FLAC-FILE-PCM_16', 'rb').read() + b'TAG' + bytes(125))
                keep('tagged.flac', 'FLAC-FILE-PCM_16')
                sf.write('ulaw.wav', x, 8000, 'ULAW')
                for form in ['AIFF', 'FLAC', 'RF64', 'WAVEX']: sf.write('small-' + form, x[:200, :2], 44100, 'PCM_16', format=form)
                """);
    }

    /** Reads in blocks of an awkward size, and interleaves. */
    private static double[] streamed(Path file) {
        try (AudioReader reader = AudioReader.open(file)) {
            double[][] block = new double[reader.shape().channels()][780];
            DoubleStream.Builder samples = DoubleStream.builder();
            for (int count = 777; count == 777; ) {
                count = reader.read(block, 3, 777);
                for (int i = 0; i < count * block.length; i++) {
                    samples.add(block[i % block.length][3 + i / block.length]);
                }
            }
            return samples.build().toArray();
        }
    }

    @Test
    void everyCodingGivesThePeersSamplesExactly() throws IOException {
        List<Path> references;
        try (Stream<Path> files = Files.list(made)) {
            references = files.filter(file -> file.toString().endsWith(".raw")).toList();
        }
        assertThat(references).hasSizeGreaterThan(35);
        for (Path reference : references) {
            Path file = Path.of(reference.toString().replaceFirst("\\.raw$", ""));
            ByteBuffer raw = ByteBuffer.wrap(Files.readAllBytes(reference)).order(ByteOrder.LITTLE_ENDIAN);
            double[] wanted = new double[raw.limit() / Double.BYTES];
            raw.asDoubleBuffer().get(wanted);
            assertThat(Arrays.mismatch(streamed(file), wanted)).as("%s", file).isEqualTo(-1);
            try (AudioReader reader = AudioReader.open(file)) {
                assertThat(reader.shape().sampleRateHz()).isEqualTo(44100);
                assertThat(reader.shape().frames().orElse(FRAMES)).isEqualTo(FRAMES);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "WAV-FILE-PCM_16",
                "RF64-FILE-FLOAT",
                "AIFF-FILE-PCM_24",
                "FLAC-FILE-PCM_24",
                "piped.flac",
                "piped.wav"
            })
    void aCutOffFileIsReported(String name) throws IOException {
        byte[] bytes = Files.readAllBytes(made.resolve(name));
        Path cut = Files.write(folder.resolve("cut"), Arrays.copyOf(bytes, bytes.length - 1001));
        assertThatThrownBy(() -> streamed(cut))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("cut off");
    }

    @ParameterizedTest
    @CsvSource({"30, MD5", "20000, corrupt after"})
    void aFlippedBitInFlacIsReported(int at, String said) throws IOException {
        byte[] bytes = Files.readAllBytes(made.resolve("FLAC-FILE-PCM_16"));
        bytes[at] ^= 1;
        Path flipped = Files.write(folder.resolve("flipped"), bytes);
        assertThatThrownBy(() -> streamed(flipped))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(said);
    }

    @Test
    void compressionIsNamed() {
        assertThatThrownBy(() -> Wav.read(made.resolve("ulaw.wav"))).hasMessageContaining("mu-law");
    }

    @ParameterizedTest
    @ValueSource(strings = {"AIFF", "FLAC", "RF64", "WAVEX"})
    void damagedFilesAreRefusedOrGiveNumbers(String form) throws IOException {
        PrintStream out = System.out;
        System.setOut(new PrintStream(OutputStream.nullOutputStream())); // jFLAC prints a line for some damaged blocks.
        try {
            Fuzz.run(
                    folder.resolve("damaged"),
                    Files.readAllBytes(made.resolve("small-" + form)),
                    1500,
                    file -> assertThat(Samples.peak(streamed(file))).isFinite());
        } finally {
            System.setOut(out);
        }
    }

    @Test
    void peersOpenWhatIsWrittenWithoutComplaint() throws Exception {
        Audio audio =
                new Audio(96000, new double[] {1, 5}, new double[] {2, 6}, new double[] {3, 7}, new double[] {4, -0.5});
        Wav.write(folder.resolve("short.wav"), audio, Map.of("kind", "plant", "room", "Hörraum"));
        Wav.write(folder.resolve("long.wav"), audio, Map.of("note", "x".repeat(31_000)));
        assertThat(Peers.python(folder, """
                for name in ['short.wav', 'long.wav']:
                    wanted = [[1, 2, 3, 4], [5, 6, 7, -0.5]]
                    rate, samples = scipy.io.wavfile.read(name)
                    assert rate == 96000 and samples.tolist() == wanted == sf.read(name)[0].tolist()
                    assert np.frombuffer(ffmpeg(f'-i {name} -f f32le -'), '<f4').reshape(2, 4).tolist() == wanted
                assert 'kind=plant' in sf.SoundFile('short.wav').comment
                assert 'should' not in sf.info('short.wav').extra_info
                """)).isEmpty();
    }

    /** The file is sparse, so it takes no room. */
    @Test
    void aboveFourGigabytesTheFileIsRf64() throws Exception {
        Path file = folder.resolve("big.wav");
        long frames = 600_000_000;
        AtomicFile.write(file, channel -> {
            WavWriter writer = new WavWriter(
                    file, channel, new AudioShape(48000, 2, OptionalLong.of(frames)), Map.of("kind", "render"));
            writer.write(
                    frames - 1,
                    ByteBuffer.allocate(8)
                            .order(ByteOrder.LITTLE_ENDIAN)
                            .putFloat(0.25f)
                            .putFloat(-2)
                            .flip());
            writer.finish(frames);
        });
        assertThat(Peers.python(
                        folder, "print(sf.info('big.wav').format, sf.read('big.wav', start=599_999_999)[0].tolist())"))
                .isEqualTo("RF64 [[0.25, -2.0]]\n");
        assertThat(Wav.isKind(file, "render")).isTrue();
        assertThatThrownBy(() -> Wav.read(file)).hasMessageContaining("holds 1200000000 samples");
    }
}
