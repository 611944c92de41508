package xtcal.design.render;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import xtcal.design.Filter;
import xtcal.measure.Audio;
import xtcal.measure.BadInputException;
import xtcal.measure.ImpulseMatrix;
import xtcal.measure.Plants;
import xtcal.measure.file.Wav;
import xtcal.measure.internal.Samples;
import xtcal.measure.rig.StopSignal;
import xtcal.measure.rig.StoppedException;

class RendererTest {
    @TempDir
    Path folder;

    private Path programme(Audio audio) {
        Path file = folder.resolve("in.wav");
        Wav.write(file, audio, Map.of());
        return file;
    }

    private Path out() {
        return folder.resolve("out.wav");
    }

    private static Audio noise(int rate, int channels, int frames) {
        return Plants.random(5, rate, channels, 1, frames).toAudio();
    }

    /** The lengths fall on and beside the ends of blocks, which take 2·(65 536 − 29) frames with 30 taps. */
    @ParameterizedTest
    @CsvSource({
        "2, 2, 300, 1",
        "2, 2, 30, 131014",
        "2, 2, 30, 131015",
        "2, 2, 30, 130985",
        "2, 2, 30, 130986",
        "3, 2, 100, 400000",
        "2, 5, 33, 70000",
        "1, 1, 1, 131072",
        "2, 2, 20000, 500",
        "16, 5, 40, 20000"
    })
    void equalsConvolutionByItsDefinitionToMinus110Db(int loudspeakers, int inputs, int taps, int frames) {
        ImpulseMatrix matrix = Plants.random(1, 48000, loudspeakers, inputs, taps);
        Audio in = noise(48000, inputs, frames);
        Rendering rendering = Renderer.of(new Filter(matrix)).render(programme(in), out());
        Audio got = Wav.read(out());
        assertThat(got.channelCount()).isEqualTo(loudspeakers);
        assertThat(rendering.frames()).isEqualTo(got.frames()).isEqualTo(frames + taps - 1);
        assertThat(rendering.peak()).isEqualTo(got.peak());
        for (int loudspeaker = 0; loudspeaker < loudspeakers; loudspeaker++) {
            double[] error = got.channel(loudspeaker);
            for (int input = 0; input < inputs; input++) {
                Samples.addInto(error, 0, Plants.convolve(in.channel(input), matrix.path(loudspeaker, input)), -1);
            }
            assertThat(Samples.peak(error)).isLessThan(3e-6 * got.peak());
        }
    }

    @Test
    void samplesAboveFullScaleAreKeptCountedAndPlaced() {
        double[] in = new double[70000];
        in[100] = 0.3;
        in[50000] = -0.9;
        Filter filter = new Filter(ImpulseMatrix.of(48000, new double[][][] {{{0.1, 0}}, {{0, 0.4}}}));
        Rendering rendering = Renderer.of(filter).withGainDb(20).render(programme(new Audio(48000, in)), out());
        assertThat(rendering.peakFrame()).isEqualTo(50001);
        assertThat(rendering.samplesOverFullScale()).isEqualTo(2);
        assertThat(Wav.read(out()).sample(1, 50001)).isCloseTo(-3.6, within(1e-5));
    }

    @Test
    void aFilterAtAnotherRateKeepsItsGain() {
        double[] tone = new double[48000];
        Arrays.setAll(tone, i -> Math.sin(2 * Math.PI * i / 48));
        Filter filter = new Filter(ImpulseMatrix.of(96000, new double[][][] {{{0, 0.5}}}));
        Renderer.of(filter).render(programme(new Audio(48000, tone)), out());
        Audio got = Wav.read(out());
        assertThat(got.sampleRateHz()).isEqualTo(48000);
        assertThat(Samples.energy(got.slice(0, 4800, 4800)) / 4800).isCloseTo(0.125, within(1e-4));
    }

    @Test
    void aFaultLateInTheProgrammeLeavesTheEarlierResult() throws IOException {
        Renderer renderer = Renderer.of(new Filter(Plants.random(1, 48000, 2, 2, 10)));
        Path in = programme(noise(48000, 2, 400000));
        renderer.render(in, out());
        byte[] earlier = Files.readAllBytes(out());
        renderer.render(in, out());
        byte[] bytes = Files.readAllBytes(in);
        Arrays.fill(bytes, bytes.length - 4, bytes.length, (byte) -1);
        Files.write(in, bytes);
        assertThatThrownBy(() -> renderer.render(in, out()))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("channel 2 holds NaN at sample 399999");
        assertThat(out()).hasBinaryContent(earlier);
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("in.wav", "out.wav");
    }

    @Test
    void aStopOrAnOverflowLeavesNoFile() {
        StopSignal stop = new StopSignal();
        stop.request();
        Renderer renderer = Renderer.of(new Filter(Plants.random(1, 48000, 2, 1, 10)));
        Path in = programme(new Audio(48000, new double[] {1e35}));
        assertThatThrownBy(() -> renderer.withStop(stop).render(in, out())).isInstanceOf(StoppedException.class);
        assertThatThrownBy(() -> renderer.withGainDb(200).render(in, out())).hasMessageContaining("too loud");
        assertThat(folder.toFile().list()).containsExactly("in.wav");
    }
}
