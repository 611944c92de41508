package xtcal.measure.exchange;

import static org.assertj.core.api.Assertions.assertThat;
import static xtcal.measure.exchange.Pulses.assertRefused;
import static xtcal.measure.exchange.Pulses.assertSurvive;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import xtcal.measure.Fuzz;

class RewImportTest {
    private static final double[] LATER_SAMPLES = {0, 0.25, -0.6, 0.125};

    @TempDir
    Path folder;

    /** As REW does, it puts every peak on one index, and the delay in the start time. */
    private static String text(int channel, boolean isNormalised) {
        double height = Pulses.HEIGHT[channel];
        return "* Impulse Response data saved by REW V5.31\n* IR is " + (isNormalised ? "" : "not ") + "normalised\n"
                + "* IR is not the min phase version\n* Measurement: Hörraum, is not normalised\n"
                + Math.abs(height) + " // Peak value before normalisation\n10 // Peak index\n30 // Response length\n"
                + "2.0833333333333333E-5 // Sample interval (seconds)\n"
                + (Pulses.TAP[channel] + LATER_SAMPLES[channel] - 400.3) / Pulses.RATE_HZ
                + " // Start time (seconds)\n* Data start\n"
                + "0.0\n".repeat(10) + (isNormalised ? Math.signum(height) : height) + "\n" + "0.0\n".repeat(19);
    }

    private PlantImport saved(Charset charset, IntFunction<String> texts) throws IOException {
        List<Path> files = new ArrayList<>();
        for (int c = 0; c < 4; c++) {
            files.add(Files.writeString(folder.resolve(c + ".txt"), texts.apply(c), charset));
        }
        return PlantImport.of(files);
    }

    private PlantImport edited(String from, String to) throws IOException {
        return saved(StandardCharsets.UTF_8, c -> c == 2 ? text(c, true).replace(from, to) : text(c, true));
    }

    @Test
    void normalisationAndFractionalStartsAreUndone() throws IOException {
        ImportedPlant imported =
                saved(StandardCharsets.UTF_8, c -> text(c, c != 1)).read();
        assertSurvive(imported.plant(), LATER_SAMPLES);
        assertThat(imported.warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16", "windows-1252", "UTF-8"})
    void asWindowsSavesThemWithDecimalCommas(String charset) throws IOException {
        assertSurvive(
                saved(
                                Charset.forName(charset),
                                c -> text(c, true).replace('.', ',').replace("\n", "\r\n"))
                        .read()
                        .plant(),
                LATER_SAMPLES);
    }

    @Test
    void whatCannotBeUndoneIsNamed() throws IOException {
        assertRefused(edited("is not the min", "is the min"), "2.txt", "minimum-phase");
        assertRefused(edited("30 //", "31 //"), "cut off after 30 of 31");
        assertRefused(edited("30 //", "29 //"), "2.txt:40: comes after");
        assertRefused(edited("30 //", "2000000000 //"), "1048576");
        assertRefused(edited("-1.0\n", "1.0 2.0\n"), "2.txt:21:", "not one number");
        assertRefused(edited("Start time", "Other"), "does not give its start time");
        assertRefused(edited("2.0833333333333333E-5", "1.0416666666666666E-5"), "96 kHz");
        assertThat(edited("* Data", "* Excitation: 256k Log Swept Sine with no timing reference\n* Data")
                        .read()
                        .warnings())
                .singleElement()
                .asString()
                .contains("2.txt was measured with no timing reference");
    }

    @Test
    void damagedFilesAreReadOrRefused() throws IOException {
        Fuzz.run(
                folder.resolve("fuzz.txt"),
                text(2, true).getBytes(StandardCharsets.UTF_8),
                1500,
                file -> PlantImport.of(List.of(file, file)).read());
    }
}
