package xtcal.measure.exchange;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static xtcal.measure.exchange.Pulses.assertRefused;
import static xtcal.measure.exchange.Pulses.assertSurvive;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import xtcal.measure.Audio;
import xtcal.measure.Ear;
import xtcal.measure.Outside;
import xtcal.measure.Plants;
import xtcal.measure.file.Wav;

class WavImportTest {
    @TempDir
    Path folder;

    private Path wav(String name, int rateHz, double[]... channels) {
        Path file = folder.resolve(name + ".wav");
        Wav.write(file, new Audio(rateHz, channels), Map.of());
        return file;
    }

    private Path stereo(int left, int right) {
        return wav(left + "-" + right, Pulses.RATE_HZ, Pulses.path(left, 2000), Pulses.path(right, 2000));
    }

    private static PlantImport of(Path... files) {
        return PlantImport.of(List.of(files));
    }

    @Test
    void rightLoudspeakerSevenSamplesLateIsStillSevenAfterWindowingAndConversion() {
        PlantImport settings = of(stereo(0, 1), stereo(2, 3));
        assertThat(settings.read().warnings()).isEmpty();
        assertThat(settings.read().plant().path(1, Ear.RIGHT)[307]).isEqualTo(0.4f);
        ImportedPlant windowed = settings.withWindowMs(10).read();
        assertThat(windowed.plant().taps()).isEqualTo(240 + 480);
        assertThat(windowed.arrivalS(1, Ear.RIGHT).orElseThrow() * Pulses.RATE_HZ)
                .isCloseTo(7, within(0.01));
        assertSurvive(windowed.plant());
        assertSurvive(settings.withWindowMs(10).withSampleRateHz(96_000).read().plant());
        assertRefused(settings.withWindowMs(0.3), "would cut the direct sound");
    }

    @Test
    void monoFilesOfUnequalLengthAreFilled() {
        ImportedPlant imported = PlantImport.of(IntStream.range(0, 4)
                        .mapToObj(c -> wav("m" + c, Pulses.RATE_HZ, Pulses.path(c, 400 + 100 * c)))
                        .toList())
                .read();
        assertSurvive(imported.plant());
        assertThat(imported.warnings()).singleElement().asString().contains("400 to 700 samples");
    }

    @Test
    void setsThatDoNotFitAreRefused() {
        Path mono = wav("mono", Pulses.RATE_HZ, Pulses.path(0, 400));
        assertRefused(
                of(stereo(0, 1), wav("cd", 44_100, Pulses.path(2, 400), Pulses.path(3, 400))),
                "cd.wav",
                "44.1 kHz",
                "48 kHz");
        assertRefused(of(stereo(0, 1), mono), "mono.wav: has 1 channel");
        assertRefused(of(mono, mono, mono), "3 responses");
        assertRefused(
                of(wav("dead", Pulses.RATE_HZ, Pulses.path(0, 400), new double[400])),
                "dead.wav, channel 2: is silent");
        assertRefused(of(wav("long", Pulses.RATE_HZ, new double[(1 << 20) + 1])), "the limit is 1048576");
        assertRefused(of(stereo(0, 1)).withChoice(SofaChoice.none().withYawDeg(0)), "is not a SOFA file");
    }

    @Test
    void swapsAreNamedAndLeft() {
        ImportedPlant crossed = of(stereo(2, 3), stereo(0, 1)).read();
        assertThat(crossed.warnings()).singleElement().asString().contains("left and right are swapped");
        assertThat(crossed.plant().path(0, Ear.RIGHT)[307]).isEqualTo(0.4f);
        PlantImport ears = of(stereo(1, 0), stereo(3, 2));
        assertThat(ears.read().warnings()).singleElement().asString().contains("--swap-ears");
        assertSurvive(ears.withEarsSwapped().read().plant());
        assertThat(ears.withEarsSwapped().read().warnings()).isEmpty();
    }

    @Test
    void aTallerReflectionAtTheFarEarIsNotASwap() {
        double[] far = Pulses.path(1, 2000);
        far[500] = 0.6;
        assertThat(of(wav("left", Pulses.RATE_HZ, Pulses.path(0, 2000), far), stereo(2, 3))
                        .read()
                        .warnings())
                .isEmpty();
    }

    @Test
    void noiseHasNoDelay() {
        ImportedPlant imported = of(
                        wav("left", Pulses.RATE_HZ, Pulses.path(0, 400), Plants.noise(1, 400, 0.01)), stereo(2, 3))
                .read();
        assertThat(imported.arrivalS(0, Ear.RIGHT)).isEmpty();
        assertThat(imported.warnings()).anyMatch(warning -> warning.contains("channel 2 has no sound"));
    }

    @Test
    void filesNormalisedAndAlignedByThemselvesAreNamed() {
        List<Path> files = IntStream.range(0, 4)
                .mapToObj(c -> {
                    double[] taps = new double[2000];
                    taps[100] = 1;
                    taps[900 + c] = 0.1;
                    return wav("n" + c, Pulses.RATE_HZ, taps);
                })
                .toList();
        assertThat(String.join("\n", PlantImport.of(files).read().warnings()))
                .contains("normalised by itself", "aligned by itself");
    }

    @Test
    void aMeasuredRoomComesInUnchanged() {
        Path left = Outside.data("room/BBCRD_LR_M+030.wav");
        Path right = Outside.data("room/BBCRD_LR_M-030.wav");
        ImportedPlant imported = of(left, right).read();
        assertThat(imported.warnings()).isEmpty();
        assertThat(imported.plant().path(1, Ear.LEFT)).isEqualTo(Wav.read(right).channel(0));
        assertThat(of(right, left).read().warnings()).singleElement().asString().contains("swapped");
        assertThat(of(left, right, Outside.data("room/BBCRD_LR_M+000.wav"))
                        .read()
                        .warnings())
                .singleElement()
                .asString()
                .contains("loudspeaker 2 is heard to the right");
    }
}
