package xtcal.workflow.internal.settings;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import xtcal.measure.BadInputException;
import xtcal.measure.Outside;
import xtcal.measure.Pose;
import xtcal.measure.internal.take.Levels;

class RigFileTest {
    private static final String LEAST = """
            [geometry]
            span_deg = 60
            distance_m = 1.4
            [audio]
            backend = "javasound"
            """;

    @TempDir
    Path folder;

    private RigFile read(String text) throws IOException {
        return RigFile.read(Files.writeString(folder.resolve("rig.toml"), text));
    }

    private List<String> problems(String text) {
        try {
            read(text);
        } catch (BadInputException | IOException e) {
            return e.getMessage()
                    .replace(folder + folder.getFileSystem().getSeparator(), "")
                    .lines()
                    .toList();
        }
        return List.of();
    }

    @Test
    void theGeometryAndTheBackEndAreEnough() throws IOException {
        RigFile rig = read(LEAST);
        assertThat(rig.scan().poses()).extracting(Pose::offsetCm).containsExactly(0.0);
        assertThat(rig.sweeps().levels().ceilingDbfs()).isEqualTo(-12);
        assertThat(read(LEAST + "[stage]\nkind = \"grbl\"\nport = \"COM3\"")
                        .scan()
                        .poses())
                .extracting(Pose::offsetCm)
                .hasSize(21)
                .startsWith(-10.0);
    }

    @Test
    void everyProblemIsNamedAtOnceWithItsLine() {
        assertThat(problems(LEAST + """
                        sample_rate = 48000
                        [sweep]
                        level_dbfs = 3
                        repeats = "two"
                        beta = 12
                        [desing]
                        taps = 1
                        """))
                .containsExactly(
                        "rig.toml:6: audio.sample_rate is not a key; did you mean sample_rate_hz?",
                        "rig.toml:8: sweep.level_dbfs is 3, above full scale; use a negative level such as -20",
                        "rig.toml:9: sweep.repeats must be a whole number; for example repeats = 1",
                        "rig.toml:10: sweep.beta is not a key; move it under [design]",
                        "rig.toml:11: there is no table [desing]; use "
                                + String.join(
                                        ", ",
                                        Keys.all().stream()
                                                .map(Key::table)
                                                .distinct()
                                                .toList()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            scan.offsets_cm = [-4, 4]                                           | add a [stage]
            stage = { kind = "grbl", port = "COM3", travel_cm = [-5, 5] }       | outside stage.travel_cm
            stage = { kind = "zaber", port = "COM3" }                           | stage.microstep_um is missing
            stage = { port = "COM3" }                                           | stage.kind is missing
            stage = { kind = "grbl", port = "COM3", homing = true }             | stage.centre_mm is missing
            safety.max_spl_db = 80                                              | xtcal calibrator
            sweep.level_dbfs = -6                                               | above the ceiling
            sweep.band_hz = [200, 20000]                                        | reaches outside the sweep
            sweep.duration_s = nan                                              | must be a number
            design = { beta = 0.1, max_gain_db = 9 }                            | leave one out
            design.method = "direct"                                            | virtual loudspeakers
            microphones.left_calibration = "gone.txt"                           | gone.txt: no such file
            microphones.left_calibration = "C:\\temp\\new.txt"                  | single quotes
            format = 2                                                          | use a newer xtcal
            """)
    void whatCannotWorkIsRefusedBeforeAnythingMoves(String line, String cure) {
        assertThat(problems(line + "\n" + LEAST)).anyMatch(problem -> problem.contains(cure));
    }

    @Test
    void aFileFromAWordProcessorOnWindowsReadsLikeACleanOne() throws IOException {
        String typed =
                "\ufeff[Geometry]\r\nSpan_Deg = 60\r\ndistance_m\u00a0= 1,4  # Meter\r\n[AUDIO]\r\nbackend = “JavaSound”\r\n[safety]\r\nmax_level_dbfs = −12\r\n[scan]\r\nrefine = False";
        Path file = Files.write(folder.resolve("typed.toml"), typed.getBytes(StandardCharsets.UTF_16LE));
        assertThat(RigFile.read(file).resolved()).isEqualTo(read(LEAST).resolved());
    }

    @Test
    void resolvedSettingsReadBackAsThemselvesWithUsersTextIntact() throws IOException {
        RigFile rig = read(
                LEAST
                        + "device = 'Bob \"s\" \\ Kärtchen # 2'\n[stage]\nkind = \"manual\"\n[design]\nband_hz = \"FULL\"\nbeta = 1e-4\n[scan]\nrange_cm = [-3, 5]");
        assertThat(rig.scan().poses()).extracting(Pose::offsetCm).containsExactly(-3.0, -2.0, 0.0, 2.0, 4.0, 5.0);
        assertThat(read(rig.resolvedToml()).resolved()).isEqualTo(rig.resolved());
    }

    @Test
    void aListenerGetsLowerLimitsAndRepeats() throws IOException {
        SweepSettings sweeps = read(LEAST + "[microphones]\nworn_by = \"listener\"\nsensitivity_dbfs = [-20, -21]")
                .sweeps();
        assertThat(sweeps.levels()).isEqualTo(new Levels(-20, OptionalDouble.empty(), OptionalDouble.of(85)));
        assertThat(sweeps.repeats()).isEqualTo(2);
    }

    @Test
    void theTemplateAndEveryExampleAreValid() throws IOException {
        assertThat(read(Template.text(Backend.PORTAUDIO, StageKind.GRBL))
                        .hardware()
                        .stageKind())
                .isEqualTo(StageKind.GRBL);
        try (Stream<Path> files = Files.walk(Outside.root().resolve("rigs/examples"))) {
            assertThat(files.filter(file -> file.toString().endsWith(".toml")).map(RigFile::read))
                    .isNotEmpty();
        }
    }

    @Property(tries = 150, seed = "5")
    void aDamagedFileIsReadOrRefusedInWords(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        List<String> odd = List.of(
                "-1",
                "0",
                "1e300",
                "[]",
                "[0, 0]",
                "[1, 1, 1]",
                "[[0, 0]]",
                "\"\"",
                "\"x\"",
                "true",
                "0.001",
                "[-60, 900]",
                "{}",
                "1979-05-27");
        Map<String, String> lines = new LinkedHashMap<>(Map.of(
                "geometry.span_deg",
                "60",
                "geometry.distance_m",
                "1.4",
                "audio.backend",
                seed % 2 == 0 ? "\"simulated\"" : "\"portaudio\""));
        for (int n = 0; n < 12; n++) {
            Key<?> key = Keys.all().get(random.nextInt(Keys.all().size()));
            lines.put(key.name(), random.nextBoolean() ? key.example() : odd.get(random.nextInt(odd.size())));
        }
        Path file = Files.createTempFile("rig", ".toml");
        try {
            Files.write(
                    file,
                    lines.entrySet().stream()
                            .map(line -> line.getKey() + " = " + line.getValue())
                            .toList());
            assertThat(RigFile.read(file).resolved()).isNotEmpty();
        } catch (BadInputException e) {
            assertThat(e.getMessage().lines()).allMatch(line -> line.startsWith(file.toString()));
        } finally {
            Files.delete(file);
        }
    }
}
