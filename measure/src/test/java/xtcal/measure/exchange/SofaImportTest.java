package xtcal.measure.exchange;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static xtcal.measure.exchange.Pulses.assertRefused;
import static xtcal.measure.exchange.Pulses.assertSurvive;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import xtcal.measure.Ear;
import xtcal.measure.Fuzz;
import xtcal.measure.Geometry;
import xtcal.measure.Outside;
import xtcal.measure.Plant;
import xtcal.measure.Plants;

class SofaImportTest {
    private static final SofaChoice PAIR = SofaChoice.none().withAzimuthsDeg(List.of(30.0, -30.0));

    @TempDir
    Path folder;

    private final Map<String, Object> variables =
            new HashMap<>(Map.of("Data.SamplingRate", new double[] {Pulses.RATE_HZ}));

    private PlantImport written() {
        Path file = folder.resolve("made.sofa");
        try (WritableHdfFile hdf = HdfFile.write(file)) {
            variables.forEach(hdf::putDataset);
        }
        return PlantImport.of(List.of(file));
    }

    /** Emitters right, centre and left; the last of three listeners has the pulses, with their timing in Data.Delay. */
    private PlantImport room(boolean isEmitterLast) {
        double[][][][] responses = isEmitterLast ? new double[3][2][40][3] : new double[3][2][3][40];
        double[][][] delays = new double[3][2][3];
        for (int c = 0; c < 4; c++) {
            int emitter = c < 2 ? 2 : 0;
            responses[2][c % 2][isEmitterLast ? 5 : emitter][isEmitterLast ? emitter : 5] = Pulses.HEIGHT[c];
            delays[2][c % 2][emitter] = Pulses.TAP[c] + 0.5 * (c % 2);
        }
        variables.putAll(Map.of(
                "Data.IR",
                responses,
                "Data.Delay",
                delays,
                "ListenerPosition",
                new double[][] {{0, 0, 0}, {0, -0.1, 0}, {0, -0.1, 0}},
                "ListenerView",
                new double[][] {{1, 0, 0}, {1, 0, 0}, {1, 1, 0}},
                "EmitterPosition",
                new double[][][] {{{Math.sqrt(3)}, {-1}, {0}}, {{2}, {0}, {0}}, {{Math.sqrt(3)}, {1}, {0}}}));
        return written();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void loudspeakersAndListenerAreChosenOrListed(boolean isEmitterLast) {
        PlantImport room = room(isEmitterLast);
        assertRefused(room, "several listener positions", "offset +10 cm", "measurement 2, 3");
        assertRefused(room.withOffsetCm(-10), "no listener at offset -10 cm");
        assertRefused(room.withOffsetCm(10), "several head orientations", "yaw 45°");
        assertRefused(room.withOffsetCm(0), "3 loudspeaker positions", "emitter 3 (azimuth 30°, elevation 0°, 2.00 m)");
        assertSurvive(
                room.withOffsetCm(10).withChoice(PAIR.withYawDeg(45)).read().plant(), 0, 0.5, 0, 0.5);
        assertSurvive(
                room.withChoice(SofaChoice.none().withMeasurements(List.of(3)).withEmitters(List.of(3, 1)))
                        .read()
                        .plant(),
                0,
                0.5,
                0,
                0.5);
    }

    @Test
    void aPairNeedsNoChoiceAndIsOrderedFromTheLeft() {
        variables.put("Data.IR", new double[][][] {
            {Pulses.path(2, 400), Pulses.path(3, 400)}, {Pulses.path(0, 400), Pulses.path(1, 400)}
        });
        variables.put("SourcePosition", new double[][] {{330, 0, 2}, {30, 0, 2}});
        assertSurvive(written().read().plant());
        assertRefused(
                written().withChoice(PAIR.withAzimuthsDeg(List.of(25.0, -25.0))),
                "no loudspeaker at azimuth 25°",
                "azimuth 30°");
        assertRefused(written().withChoice(PAIR.withAzimuthsDeg(List.of(30.0, 30.0))), "chosen twice");
    }

    @ParameterizedTest
    @CsvSource({
        "heads/tu-berlin-kemar.sofa, false",
        "heads/ku100-150cm.sofa, false",
        "sofa/CIPIC_subject_008.sofa, true",
        "sofa/CIPIC_subject_003_hrir_final_itdInDelayField.sofa, false",
        "sofa/LISTEN_1002_IRC_1002_C_HRIR.sofa, false"
    })
    void publishedHeadsKeepTheirInterauralDelay(String name, boolean isMirrored) {
        ImportedPlant imported =
                PlantImport.of(List.of(Outside.data(name))).withChoice(PAIR).read();
        double leadS = imported.arrivalS(0, Ear.RIGHT).orElseThrow()
                - imported.arrivalS(0, Ear.LEFT).orElseThrow();
        // Woodworth's a(θ + sin θ)/c is 0.26 ms for a radius of 8.75 cm at 30°.
        assertThat(leadS).isCloseTo(isMirrored ? -0.26e-3 : 0.26e-3, within(0.1e-3));
        assertThat(imported.warnings()).hasSize(isMirrored ? 1 : 0).allMatch(warning -> warning.contains("mirrored"));
    }

    @Test
    void oneReceiverIsNotAHead() {
        assertRefused(PlantImport.of(List.of(Outside.data("sofa/FABIAN_ctf_inverted.sofa"))), "1 receiver");
    }

    private static Plant scanned(int offsetCm) {
        return new Plant(Plants.random(offsetCm + 10, 44_100, 2, 3, 20 + offsetCm));
    }

    private Path scan() {
        Path file = folder.resolve("scan.sofa");
        SofaFile.write(
                file,
                new TreeMap<>(Map.of(-4.0, scanned(-4), 0.0, scanned(0), 3.0, scanned(3))),
                Geometry.arc(3, 60, 2),
                "simulated",
                "1");
        return file;
    }

    @Test
    void aScanReadsBackUnchanged() {
        Path file = scan();
        for (int offsetCm : new int[] {-4, 0, 3}) {
            ImportedPlant imported =
                    PlantImport.of(List.of(file)).withOffsetCm(offsetCm).read();
            assertThat(imported.origin()).contains("simulated");
            for (int c = 0; c < 6; c++) {
                assertThat(imported.plant().matrix().toAudio().channel(c))
                        .isEqualTo(scanned(offsetCm).matrix().toAudio().channel(c));
            }
        }
        assertThat(PlantImport.of(List.of(file))
                        .withOffsetCm(-4)
                        .withChoice(PAIR)
                        .read()
                        .plant()
                        .path(1, Ear.LEFT))
                .isEqualTo(scanned(-4).path(2, Ear.LEFT));
    }

    @Test
    void netCdfSeesTheDimensionsAndTheListeners() throws IOException, InterruptedException {
        Outside.require(Files.isExecutable(Path.of("/usr/bin/ncdump")), "needs ncdump (Debian's netcdf-bin)");
        Process ncdump = new ProcessBuilder("/usr/bin/ncdump", "-v", "ListenerPosition", scan().toString())
                .redirectErrorStream(true)
                .start();
        String dump = new String(ncdump.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(ncdump.waitFor()).as(dump).isZero();
        assertThat(dump)
                .contains(
                        "M = 3",
                        "E = 3",
                        "C = 3",
                        "N = 23",
                        "Data.IR(M, R, E, N)",
                        "EmitterPosition(E, C, I)",
                        "ListenerPosition(M, C)",
                        "Data.Delay(I, R, E)",
                        "0, 0.04, 0,",
                        "0, -0.03, 0 ;")
                .doesNotContain("phony", "string ");
    }

    @Test
    void damagedFilesAreReadOrRefused() throws IOException {
        Fuzz.run(
                folder.resolve("fuzz.sofa"),
                Files.readAllBytes(scan()),
                300,
                file -> PlantImport.of(List.of(file)).withOffsetCm(3).read());
    }
}
