package xtcal.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import xtcal.design.FilterFile;
import xtcal.measure.Ear;
import xtcal.measure.Geometry;
import xtcal.measure.ImpulseMatrix;
import xtcal.measure.Plant;
import xtcal.measure.Plants;
import xtcal.measure.file.PlantFile;
import xtcal.measure.file.Wav;
import xtcal.measure.head.Heads;
import xtcal.measure.internal.Samples;

class DesignCommandTest {
    @TempDir
    Path folder;

    private Path plant;
    private Path filter;

    @BeforeEach
    void writePlant() {
        plant = plant(1);
        filter = folder.resolve("filter.wav");
    }

    private Path plant(double offsetCm) {
        Path file = folder.resolve("plant" + offsetCm + ".wav");
        PlantFile.write(
                file,
                Heads.kemar().plant(Geometry.pair(40, 1.4), offsetCm, 44_100),
                Map.of("offset_cm", Double.toString(offsetCm)));
        return file;
    }

    private Invocation design(String flags, Object... more) {
        return Invocation.of(Stream.of(new Object[] {"design", "--out", filter}, flags.split(" "), more)
                .flatMap(Arrays::stream)
                .toArray());
    }

    @Test
    void flagsReachTheFilterAndItsFacts() {
        Invocation run = design(
                        "--target FLAT --taps 2048 --delay 1000 --max-gain-db 7.5 --band 200-8000 --shelves"
                                + " 10,200,400,4000,8000,6",
                        plant)
                .ending(0);

        assertThat(run.out()).contains("flat", "1000 samples (22.7 ms)", "200 Hz to 8 kHz", "+6 dB at 8 kHz");
        assertThat(FilterFile.read(filter).taps()).isEqualTo(2048);
        assertThat(FilterFile.read(filter).gainDb()).isBetween(7.0, 7.5);
    }

    @Test
    void robustTakesSeveralPlants() {
        assertThat(design("--method robust --shape 100:6,1000:0", plant(-2), plant, plant(3))
                        .ending(0)
                        .out())
                .containsPattern("plants +3");
    }

    @Test
    void reportIsOnThePlantNearestTheCentreAndReplacesOnlyAnEarlierReport() throws IOException {
        Path report = folder.resolve("design.html");
        design("--taps 512 --report", report, plant).ending(0);

        assertThat(design("--method robust --report", report, plant, plant(-2), plant(3))
                        .ending(0)
                        .out())
                .contains("predicted on " + plant);
        assertThat(Files.readString(report)).contains("Filter design: robust");
        assertThat(design("--report", plant, plant).ending(2).err()).contains("not an earlier result");
    }

    @ParameterizedTest
    @ValueSource(strings = {"least-squares --cross-weight 10", "minimax --max-deviation-db 12"})
    void timeDomainMethodsHoldTheLimit(String method) {
        design("--taps 128 --max-gain-db 9 --method " + method, plant).ending(0);

        assertThat(FilterFile.read(filter).taps()).isEqualTo(128);
        assertThat(FilterFile.read(filter).gainDb()).isLessThanOrEqualTo(9);
    }

    @Test
    void surroundLayoutGivesAnInputForEachChannel() {
        design("--method direct --virtual-azimuths 5.1 --head kemar --taps 512", plant)
                .ending(0);

        assertThat(FilterFile.read(filter).inputs()).isEqualTo(6);
    }

    @Test
    void singleFilterFollowedByTheAdjugateIsTheMatrix() {
        Path single = folder.resolve("single.wav");
        design("--method single-filter --target flat --band full --taps 128 --single-filter-out", single, plant)
                .ending(0);

        double[] g = Wav.read(single).channel(0);
        Plant paths = PlantFile.read(plant);
        ImpulseMatrix matrix = FilterFile.read(filter).matrix();
        assertThat(matrix.path(0, 0)).containsExactly(Plants.convolve(g, paths.path(1, Ear.RIGHT)), within(1e-5));
        assertThat(Samples.scaled(matrix.path(0, 1), -1))
                .containsExactly(Plants.convolve(g, paths.path(1, Ear.LEFT)), within(1e-5));
        assertThatThrownBy(() -> FilterFile.read(single)).hasMessageContaining("not a filter matrix");
    }

    @Test
    void geometryAloneGivesChoueirisExample() {
        String flags = "--method flat-envelope --distance 1.6 --speed-of-sound 340.3 --max-gain-db 7";

        assertThat(design(flags + " --span 18").ending(0).out()).contains("g = 0.9855, τ = 68.9 µs", "band 6");
        assertThat(design(flags + " --cutoff 6000").ending(0).out())
                .contains("18.6°, chosen for the cut-off", "exact inverse (P)")
                .doesNotContain("band 3");
    }

    @Test
    void replacesAnEarlierFilterButNothingElse() throws IOException {
        design("--taps 512", plant).ending(0);
        design("--taps 1024", plant).ending(0);
        assertThat(FilterFile.read(filter).taps()).isEqualTo(1024);

        Files.copy(plant, filter, StandardCopyOption.REPLACE_EXISTING);
        assertThat(design("--taps 512", plant).ending(2).err()).contains("--force");
        assertThat(design("--force", filter).ending(2).err()).contains("is also an input");
        assertThat(filter).hasSameBinaryContentAs(plant);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--method best | use one of kirkeby, flat-envelope",
                "--band 6k | --band: cannot read",
                "--band 6000-100 | is empty",
                "--taps 0 | --taps: the number of taps is 0",
                "--beta 0.1 --max-gain-db 6 | leave one out",
                "--cross-weight 30 | no use for a cross-path weight",
                "--shape 100,200 | Hz:dB",
                "--span 60 | in place of a plant",
                "--method direct | needs virtual loudspeakers",
                "--method direct --head sphere | add --virtual-layout",
                "--virtual-azimuths 5.1 --head kemar | no use for virtual",
                "--single-filter-out g.wav | needs --method single-filter"
            })
    void badFlagsAreRefusedAndNothingIsWritten(String flags, String message) {
        assertThat(design(flags, plant).ending(2).err()).contains(message);
        assertThat(filter).doesNotExist();
    }

    @Test
    void earSpacingInMetresIsCaught() {
        assertThat(design("--span 20 --distance 1.5 --ear-spacing 0.15")
                        .ending(2)
                        .err())
                .contains("in centimetres");
        assertThat(design("--taps 512").ending(2).err()).contains("name a plant file");
    }
}
