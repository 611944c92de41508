package xtcal.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import xtcal.measure.internal.ComplexArray;
import xtcal.measure.internal.Fft;

class MicrophoneCalibrationTest {
    @TempDir
    Path folder;

    private MicrophoneCalibration read(String text) throws IOException {
        return MicrophoneCalibration.read(Files.writeString(folder.resolve("mic.txt"), text));
    }

    /** The correction's response with its fixed delay taken out, as dB and degrees. */
    private static double[][] response(MicrophoneCalibration microphone, int rate, double... hz) {
        ComplexArray values = Fft.at(microphone.correction(rate).path(0, 0), rate, hz);
        double[][] response = new double[hz.length][];
        Arrays.setAll(response, k -> new double[] {
            20 * Math.log10(Math.hypot(values.re(k), values.im(k))),
            Math.IEEEremainder(
                    Math.toDegrees(Math.atan2(values.im(k), values.re(k)))
                            + 360 * hz[k] * MicrophoneCalibration.correctionDelay(rate) / rate,
                    360)
        });
        return response;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "100 -1.5\n1000.5 0\n10000 3\n",
                "\"Sens Factor =-0.8dB, SERNO: 1\"\r\n* note\r\n  100\t\t-1.5\r\n# note\r\n; note\r\n1000.5 0\r\n10000   3 // top\r\n\r\n",
                "*1000Hz\t-36.0\n\n100,-1.5\n1000.5,0\n10000,3",
                "90 degree incidence\n7005700\nHz;dB;\n100;-1,5;\n;;\n1000,5 ; 0;\n10000; 3;\nEnd of data\n",
                "100 -1,5\n1000,5 0\n10000 3",
                "S/N 12345\n１００,,-1.5\n1000.5,,0\n10000,,3",
                "100, -1,5\n1000,5, 0\n10000, 3",
                "Freq(Hz), SPL(dB), Phase(degrees)\n100, -1.5, 0\n1000.5, 0, 0\n10000, 3, 0",
                "\"100\",\"-1,5\"\n\"1.000,5\",0\n\"10 000\",3",
                "100\t−1.5\n1,000.5\t0\n1E+04\t+3.",
                "10000 Hz | 3 dB\n1000.5 Hz | 0 dB\n1000.5 Hz | 0 dB\n100 Hz | -1.5 dB"
            })
    void everyDialectGivesTheSameCurve(String text) throws IOException {
        MicrophoneCalibration microphone = read(text);
        assertThat(DoubleStream.of(0, 100, 1000.5, Math.sqrt(1000.5 * 10000), 10000, 24000)
                        .map(microphone::gainDb)
                        .toArray())
                .containsExactly(new double[] {-1.5, -1.5, 0, 1.5, 3, 3}, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '>',
            quoteCharacter = '`',
            value = {
                "20 0|50 O.3|2000 1 > mic.txt:2: cannot read",
                "20 0|oops|2000 1 > mic.txt:2: cannot read",
                "20 n/a|50 0|2000 1 > mic.txt:1: cannot read",
                "20 0|2000 1|4000 NaN > mic.txt:3: cannot read",
                "20,5 0,1|30,5|40,5 0,2|2000 1 > mic.txt:2: cannot read",
                "20;0;0|30;;5|2000;1;0 > mic.txt:2: cannot read",
                "20;0|;0,5|2000;1 > mic.txt:2: cannot read",
                "20;0;0|;0,5;3|2000;1;0 > mic.txt:2: cannot read",
                "20,0|#N/A,1|2000,1 > mic.txt:2: cannot read",
                "500 0|900 0|1,000 1|2,000 1 > mic.txt:3: 1 Hz follows 900 Hz",
                "20 0|20 1|2000 1 > mic.txt:2: 20 Hz follows",
                "0.02 0|20 1 > not kHz",
                "20 0|2000 1e999 > mic.txt:2:",
                "Hz,Left,Right|20,0,1|2000,1,2 > mic.txt:1: the third column",
                "Hz,dB,Phase (rad)|20,0,1|2000,1,2 > mic.txt:1: the third column",
                "20,5,0,1|2000,5,0,3 > mic.txt:1: cannot read",
                "NaN 0|50 0|2000 1 > mic.txt:1: cannot read",
                "about 20,0,0|50,0,0|2000,1,0 > mic.txt:1: cannot read",
                "20,,0|50,0,0|2000,1,0 > mic.txt:1: cannot read",
                "Hz,dB > has 0 rows"
            })
    void aBadRowIsNamedAndNeverSkipped(String lines, String said) {
        assertThatThrownBy(() -> read(lines.replace('|', '\n')))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(said);
    }

    @ParameterizedTest
    @ValueSource(ints = {44100, 192000})
    void threeDecibelsUpInTheFileAreThreeDownInTheResponseWithNoPhase(int rate) throws IOException {
        double[][] response = response(read("20 0\n1000 0\n10000 3\n"), rate, 500, 10000, 20000);
        assertThat(response[0]).containsExactly(new double[] {0, 0}, within(0.01));
        assertThat(response[1]).containsExactly(new double[] {-3, 0}, within(0.01));
        assertThat(response[2]).containsExactly(new double[] {-3, 0}, within(0.01));
    }

    @Test
    void aFlatCurveIsThePlainDelay() throws IOException {
        int delay = MicrophoneCalibration.correctionDelay(48000);
        double[] wanted = new double[2 * delay + 1];
        wanted[delay] = 1;
        assertThat(read("0 0\n20000 0").correction(48000).path(0, 0)).containsExactly(wanted, within(1e-12));
    }

    /** A second-order high-pass at 30 Hz that is 100 µs late, so that its phase wraps twice. */
    @Test
    void levelAndWrappedPhaseAreUndone() throws IOException {
        DoubleUnaryOperator db = hz -> -20 * Math.log10(1 + 900 / (hz * hz));
        DoubleUnaryOperator degrees = hz -> 2 * Math.toDegrees(Math.atan(30 / hz)) - 360 * hz * 1e-4;
        String text = DoubleStream.iterate(10, hz -> hz < 23000, hz -> hz * 1.02)
                .mapToObj(hz ->
                        hz + " " + db.applyAsDouble(hz) + " " + Math.IEEEremainder(degrees.applyAsDouble(hz), 360))
                .collect(Collectors.joining("\n"));
        double[] hz = DoubleStream.iterate(50, f -> f < 22000, f -> f * 1.013).toArray();
        double[][] response = response(read(text), 48000, hz);
        for (int k = 0; k < hz.length; k++) {
            assertThat(response[k][0]).isCloseTo(-db.applyAsDouble(hz[k]), within(0.02));
            assertThat(Math.IEEEremainder(response[k][1] + degrees.applyAsDouble(hz[k]), 360))
                    .isCloseTo(0, within(0.2));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "ears_L_RAW_8603591.txt, -4.3, -3.6",
        "ears_R_RAW_8603591.txt, -5.9, -2.5",
        "imm6c_cmm26181.txt, 0.2, -3.0",
        "umik1_7005700.txt, -7.2264, -0.4338",
        "umik2_8105623.txt, -4.7069, -1.73336"
    })
    void vendorsFilesAreUndoneToATenthOfADecibel(String name, double firstDb, double lastDb) {
        MicrophoneCalibration microphone = MicrophoneCalibration.read(Outside.data("microphones/" + name));
        assertThat(microphone.gainDb(1)).isEqualTo(firstDb);
        assertThat(microphone.gainDb(30000)).isEqualTo(lastDb);
        double[] hz = DoubleStream.iterate(50, f -> f < 24000, f -> f * 1.005).toArray();
        double[][] response = response(microphone, 48000, hz);
        for (int k = 0; k < hz.length; k++) {
            assertThat(response[k][0]).as("%s Hz", hz[k]).isCloseTo(-microphone.gainDb(hz[k]), within(0.1));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16"})
    void damagedFilesAreRefusedOrGiveNumbers(String charset) throws IOException {
        byte[] good = "\"Title\"\nHz;dB;°\n20;-1,5;10\n100;0;5\n1000,5;0,25;0\n10000;3;-20\n".getBytes(charset);
        Fuzz.run(
                folder.resolve("mic.txt"),
                good,
                1000,
                file -> assertThat(MicrophoneCalibration.read(file).gainDb(50)).isBetween(-150.0, 150.0));
    }
}
