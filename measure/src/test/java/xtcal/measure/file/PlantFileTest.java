package xtcal.measure.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import xtcal.measure.Audio;
import xtcal.measure.BadInputException;
import xtcal.measure.Ear;
import xtcal.measure.Plant;

class PlantFileTest {
    @TempDir
    Path folder;

    @Test
    void channelsGoSourceFirstAtTheirTrueGain() {
        Path file = folder.resolve("plant.wav");
        Plant plant = Plant.of(48000, new double[][][] {{{1, 0}, {3, 0}}, {{2, 0}, {4, -0.5}}});
        PlantFile.write(file, plant, Map.of("note", "a=b\n%41 ü"));
        Audio stored = Wav.read(file);
        assertThat(IntStream.range(0, 4).mapToObj(c -> stored.sample(c, 0))).containsExactly(1.0, 2.0, 3.0, 4.0);
        assertThat(PlantFile.read(file).path(1, Ear.RIGHT)).containsExactly(4, -0.5);
        assertThat(Wav.tags(file)).isEqualTo(Map.of("kind", "plant", "format", "1", "note", "a=b\n%41 ü"));
    }

    @ParameterizedTest
    @CsvSource({
        "3, 8, 1, plant, 1, has 3 channels",
        "34, 8, 1, plant, 1, has 34 channels",
        "4, 8, 0, plant, 1, is silent",
        "2, 1048577, 1, plant, 1, at most 1048576",
        "4, 8, 1, filter, 1, is a filter",
        "2, 8, 1, take, 1, deconvolve",
        "4, 8, 1, plant, 2, newer xtcal"
    })
    void aFileThatIsNotAPlantIsRefused(int channels, int taps, double level, String kind, String format, String said) {
        Path file = folder.resolve("other.wav");
        double[][] samples = new double[channels][taps];
        samples[0][0] = level;
        Wav.write(file, new Audio(48000, samples), Map.of("kind", kind, "format", format));
        assertThatThrownBy(() -> PlantFile.read(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("other.wav", said);
    }
}
