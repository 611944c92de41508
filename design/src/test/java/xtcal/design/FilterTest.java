package xtcal.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import xtcal.measure.BadInputException;
import xtcal.measure.ImpulseMatrix;
import xtcal.measure.Plants;
import xtcal.measure.SpectrumMatrix;
import xtcal.measure.file.Wav;

class FilterTest {
    @TempDir
    Path folder;

    @Property(tries = 30, seed = "2")
    void gainIsTheLargestSingularValue(
            @ForAll @IntRange(max = 1000) int seed,
            @ForAll @IntRange(min = 1, max = 9) int loudspeakers,
            @ForAll @IntRange(min = 1, max = 8) int inputs) {
        Filter filter = new Filter(Plants.random(seed, 48_000, loudspeakers, inputs, 12));
        SpectrumMatrix spectrum = filter.matrix().spectrum(7000);
        RealMatrix real = MatrixUtils.createRealMatrix(2 * loudspeakers, 2 * inputs);
        for (int s = 0; s < loudspeakers; s++) {
            for (int i = 0; i < inputs; i++) {
                double re = spectrum.real(s, i, 0);
                double im = spectrum.imaginary(s, i, 0);
                real.setSubMatrix(new double[][] {{re, -im}, {im, re}}, 2 * s, 2 * i);
            }
        }

        assertThat(filter.gainDb(new double[] {7000})[0])
                .isCloseTo(20 * Math.log10(new SingularValueDecomposition(real).getNorm()), within(1e-6));
        double[] dense = filter.gainDb(
                IntStream.rangeClosed(0, 600).mapToDouble(k -> 40.0 * k).toArray());
        assertThat(filter.gainDb()).isCloseTo(Arrays.stream(dense).max().orElseThrow(), within(0.01));
    }

    @Test
    void peakBetweenThePointsOfTheGridIsFound() {
        double[] tone = new double[1024];
        Arrays.setAll(tone, n -> Math.cos(2 * Math.PI * 2048.5 * n / 8192) / 512);

        assertThat(new Filter(ImpulseMatrix.of(48_000, new double[][][] {{tone}})).gainDb())
                .isCloseTo(0, within(0.01));
    }

    @Test
    void neverHoldsANaN() {
        assertThatThrownBy(() -> new Filter(ImpulseMatrix.of(48_000, new double[][][] {{{1, Double.NaN, 2}}})))
                .isInstanceOf(BadInputException.class);
    }

    @Test
    void fileIsInputFirstAndRemembersItsInputs() {
        Filter filter = new Filter(Plants.random(1, 44_100, 2, 3, 20));
        Path file = folder.resolve("f.wav");
        FilterFile.write(file, filter);

        assertThat(Wav.read(file).channel(2 * 2 + 1))
                .containsExactly(filter.matrix().path(1, 2), within(1e-7));
        assertThat(FilterFile.read(file).inputs()).isEqualTo(3);
        assertThatThrownBy(() -> FilterFile.read(file, 2)).hasMessageContaining("designed for 3 inputs");
    }

    @Test
    void anotherProgramsFileHasTwoInputsUnlessTold() {
        Path file = stored(6, Map.of());

        assertThat(FilterFile.read(file).loudspeakers()).isEqualTo(3);
        assertThat(FilterFile.read(file, 3).loudspeakers()).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource({
        "2, title, x, cross paths are missing",
        "3, title, x, has 3 channels",
        "4, kind, plant, is a plant",
        "4, kind, take, is a take",
        "4, format, 2, newer xtcal",
        "4, inputs, two, not a count"
    })
    void otherFilesAreRefusedByName(int channels, String tag, String value, String message) {
        Path file = stored(channels, Map.of(tag, value));

        assertThatThrownBy(() -> FilterFile.read(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll(file.toString(), message);
    }

    private Path stored(int channels, Map<String, String> tags) {
        Path file = folder.resolve("other.wav");
        Wav.write(file, Plants.random(1, 48_000, 1, channels, 10).toAudio(), tags);
        return file;
    }
}
