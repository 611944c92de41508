package xtcal.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import xtcal.measure.Audio;
import xtcal.measure.ImpulseMatrix;
import xtcal.measure.Outside;
import xtcal.measure.SpectrumMatrix;
import xtcal.measure.file.PlantFile;
import xtcal.measure.file.Wav;

class PlantCommandTest {
    @TempDir
    Path folder;

    private Path out() {
        return folder.resolve("plant.wav");
    }

    private Invocation plant(Object head, String flags) {
        return Invocation.of(
                Stream.concat(Stream.of("plant", "--head", head, "--out", out()), Arrays.stream(flags.split(" ")))
                        .toArray());
    }

    @Test
    void everyFlagReachesTheFile() {
        plant("Point", "--azimuths 50,-10 --distance 1 --offset -12.5 --sample-rate 96000 --speed-of-sound 320")
                .ending(0);
        Audio paths = Wav.read(out());
        assertThat(paths.sampleRateHz()).isEqualTo(96_000);
        SpectrumMatrix spectrum = ImpulseMatrix.of(paths, 4).spectrum(200);
        double[] pathsM = new double[4];
        for (int c = 0; c < 4; c++) {
            double azimuth = Math.toRadians(c < 2 ? 50 : -10);
            pathsM[c] = Math.hypot(Math.sin(azimuth) - 0.125 + (c % 2 - 0.5) * 0.1449, Math.cos(azimuth));
            assertThat(Math.sqrt(spectrum.power(c, 0, 0))).isCloseTo(1 / pathsM[c], within(1e-4));
            double lag = phase(spectrum, 0) - phase(spectrum, c) - 2 * Math.PI * 200 * (pathsM[c] - pathsM[0]) / 320;
            assertThat(Math.IEEEremainder(lag, 2 * Math.PI)).isCloseTo(0, within(1e-4));
        }
        assertThat(Wav.tags(out())).containsEntry("origin", "model").containsEntry("offset_cm", "-12.5");
    }

    private static double phase(SpectrumMatrix spectrum, int channel) {
        return Math.atan2(spectrum.imaginary(channel, 0, 0), spectrum.real(channel, 0, 0));
    }

    @Test
    void anArcComesAtTheHeadsOwnRate() {
        assertThat(plant("kemar", "--span 70 --loudspeakers 8 --distance 2")
                        .ending(0)
                        .out())
                .contains("MIT KEMAR", "8 loudspeakers", "44100 Hz");
        assertThat(PlantFile.read(out()).loudspeakers()).isEqualTo(8);
    }

    @Test
    void onlyAModelPlantIsReplaced() {
        plant("point", "--span 60 --distance 1").ending(0);
        plant("sphere", "--span 60 --distance 1").ending(0);
        PlantFile.write(out(), PlantFile.read(out()), Map.of("origin", "measured"));
        assertThat(plant("point", "--span 60 --distance 1").ending(2).err()).contains("--force");
        assertThat(Wav.tags(out())).containsEntry("origin", "measured");
        plant("point", "--span 60 --distance 1 --force").ending(0);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--distance 1|--span DEG or --azimuths",
                "--distance 1 --span 60 --azimuths 30,-30|leave out --span",
                "--distance 140 --span 60|in metres",
                "--distance 1 --span 60 --offset 80|50 cm",
                "--distance 1 --span 60 --sample-rate 48|sample rate"
            })
    void badFlagsLeaveNoFile(String flags, String advice) {
        assertThat(plant("kemar", flags).ending(2).err()).contains(advice);
        assertThat(out()).doesNotExist();
    }

    @Test
    void loudspeakersListedFromTheRightGiveAWarning() {
        assertThat(plant("point", "--azimuths -30,30 --distance 1").ending(0).err())
                .contains("positive to the left");
    }

    @Test
    void aMirroredHeadAndAnEarlessFileAreNamed() {
        assertThat(plant(Outside.data("sofa/CIPIC_subject_008.sofa"), "--span 60 --distance 1")
                        .ending(0)
                        .err())
                .contains("mirrored");
        assertThat(plant(Outside.data("sofa/FABIAN_ctf_inverted.sofa"), "--span 60 --distance 1")
                        .ending(2)
                        .err())
                .contains("FABIAN_ctf_inverted.sofa: has 1 receiver");
    }
}
