package xtcal.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import xtcal.measure.internal.TextFile;

class SpansCommandTest {
    @TempDir
    Path folder;

    private JsonNode json() throws IOException {
        return new ObjectMapper().readTree(folder.resolve("study/spans.json").toFile());
    }

    private Invocation spans(String flags, Path... runs) {
        return Invocation.of(Stream.of(
                        Stream.of("spans", "--out", folder.resolve("study")),
                        Stream.of(runs),
                        Stream.of(flags.split(" ")))
                .flatMap(each -> each)
                .toArray());
    }

    @Test
    void modelStudyKeepsTheOrderAndSaysThatItIsPredicted() throws IOException {
        Invocation done = spans(
                        "--head point --distance 1.4 --spans 120,10:60:50 --offsets -3:3:0.1 --band full --beta 0.01577")
                .ending(0);

        JsonNode spans = json().path("spans");
        assertThat(spans.valueStream().map(span -> span.path("span_deg").asDouble()))
                .containsExactly(120.0, 10.0, 60.0);
        // From an independent calculation in NumPy.
        assertThat(spans.at("/2/bands/1/absolute/width_cm").asDouble()).isCloseTo(2.4, within(0.1));
        assertThat(spans.at("/2/bands/1/offsets")).hasSize(61);
        assertThat(json().path("source").asText()).isEqualTo("predicted");
        assertThat(done.out()).startsWith("Predicted on a model");
        assertThat(folder.resolve("study/report.html"))
                .content(StandardCharsets.UTF_8)
                .contains("PREDICTED", "Ringing frequencies");
        Map.of("spans.csv", 3 * 3, "spans-offsets.csv", 3 * 3 * 61, "spans-frequencies.csv", 3 * 256)
                .forEach((name, rows) -> {
                    List<String> lines = TextFile.read(folder.resolve("study").resolve(name), 1 << 20)
                            .lines()
                            .toList();
                    assertThat(lines.subList(1, lines.size()))
                            .hasSize(rows)
                            .allMatch(line -> line.endsWith(",predicted,true,true,1")
                                    && line.split(",", -1).length
                                            == lines.get(0).split(",", -1).length);
                });
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--spans 10;60 | such as 10,60:120:15",
                "--spans 60:10:5 | rises by a positive step",
                "--spans 10:60:0 | rises by a positive step",
                "--spans 190 | up to 180",
                "--spans 1:180:0.000001 | use a larger step",
                "--spans 1:180:1 --offsets -20:20:0.1 | more than 15000 points",
                "--spans 60 --offsets 70 | reaches 50 cm",
                "--spans 60 --equal-power --beta 0.1 | the power sets",
                "--spans 60 --power-db 3 --max-gain-db 9 | takes the place",
                "--spans 60 --method direct | no separation to study",
                "--spans 60 --design-offsets 2 | only for --method robust",
                "--spans 10 60 | runs have their own",
                "--taps 512 | needs --head, --distance and --spans"
            })
    void badInputIsRefusedWithAdvice(String flags, String advice) {
        assertThat(spans("--head point --distance 1.4 " + flags).ending(2).err())
                .contains(advice);
        assertThat(folder.resolve("study")).doesNotExist();
    }

    @Test
    void runIsComparedWithItsModelAndLeftAsItWas() throws IOException {
        Path rig = Files.writeString(folder.resolve("rig.toml"), """
                geometry = {span_deg = 20, distance_m = 1.2}
                audio.backend = "simulated"
                simulation.head = "sphere"
                sweep.duration_s = 0.5
                scan.offsets_cm = [0, 3]
                design.max_gain_db = 9
                """);
        Path run = folder.resolve("run");
        Invocation.of("calibrate", rig, "--out", run).ending(0);
        List<String> before = listing(run);

        spans("--absolute-db 15", run).ending(0);

        JsonNode span = json().at("/spans/0");
        JsonNode own = new ObjectMapper().readTree(run.resolve("result.json").toFile());
        assertThat(span.at("/bands/1/offsets")).isEqualTo(own.at("/bands/1/offsets"));
        assertThat(span.path("source").asText()).isEqualTo("replayed");
        assertThat(span.at("/model/source").asText()).isEqualTo("predicted");
        assertThat(span.at("/model/gain_db").asDouble()).isCloseTo(9, within(0.1));
        assertThat(span.at("/model/bands/1/absolute/threshold_db").asDouble()).isEqualTo(15);
        assertThat(span.at("/differences/1/rms_db").asDouble(99)).isLessThan(1);
        assertThat(Invocation.of("spans", run, "--out", run).ending(2).err()).contains("holds a run");
        assertThat(spans("--head kemar", folder).ending(2).err()).contains("is not a run folder");
        assertThat(listing(run)).isEqualTo(before);
    }

    private static List<String> listing(Path run) throws IOException {
        try (Stream<Path> files = Files.walk(run)) {
            return files.sorted()
                    .map(file -> file + " " + file.toFile().lastModified())
                    .toList();
        }
    }
}
