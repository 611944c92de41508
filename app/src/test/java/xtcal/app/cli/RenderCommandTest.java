package xtcal.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import xtcal.measure.Audio;
import xtcal.measure.file.Wav;

class RenderCommandTest {
    @TempDir
    Path folder;

    private Path in;
    private Path filter;
    private Path out;

    @BeforeEach
    void writeFiles() {
        in = folder.resolve("in.wav");
        filter = folder.resolve("filter.wav");
        out = folder.resolve("out.wav");
        Wav.write(in, new Audio(48000, new double[] {0.5, 0, 0}, new double[] {0, 0, 0.25}), Map.of());
        writeFilter(48000);
    }

    private void writeFilter(int rate) {
        Wav.write(filter, new Audio(rate, new double[][] {{1, 0}, {0, 4}, {0, 3}, {2, 0}}), Map.of());
    }

    private Invocation render(Object... more) {
        return Invocation.of(Stream.concat(Stream.of("render", in, "--filter", filter, "--out", out), Stream.of(more))
                .toArray());
    }

    @Test
    void noPathIsSwappedAndTheAdviceOnAnOverloadWorks() {
        Invocation loud = render().ending(0);
        assertThat(Wav.read(out).channel(0)).containsExactly(new double[] {0.5, 0, 0, 0.75}, within(1e-6));
        assertThat(Wav.read(out).channel(1)).containsExactly(new double[] {0, 2, 0.5, 0}, within(1e-6));
        assertThat(loud.out()).contains("2 channels", "peak +6.02 dBFS");
        assertThat(loud.err()).contains("exceeds full scale by 6.02 dB", "1 sample over", "--gain-db -6.1");
        assertThat(render("--gain-db", -6.1).ending(0).err()).isEmpty();
    }

    @Test
    void aRecordingIsReplacedOnlyByForceAndAnInputNever() {
        Wav.write(out, new Audio(48000, new double[] {0.125}), Map.of());
        assertThat(render().ending(2).err()).contains("already exists");
        assertThat(Wav.read(out).channel(0)).containsExactly(0.125);
        render("--force").ending(0);
        out = in;
        assertThat(render("--force").ending(2).err()).contains("also an input");
    }

    @Test
    void aConversionIsAnnounced() {
        writeFilter(44100);
        assertThat(render().ending(0).err()).contains("converted from 44.1 kHz to the programme's 48 kHz");
    }

    @Test
    void whatCannotBeRenderedIsNamed() {
        assertThat(render("--inputs", 1).ending(2).err()).contains("has 2 channels, but the filter has 1 input");
        assertThat(render("--gain-db", "NaN").ending(2).err()).contains("out of range");
        out = folder.resolve("out.flac");
        assertThat(render().ending(2).err()).contains("only WAV");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("in.wav", "filter.wav");
    }
}
