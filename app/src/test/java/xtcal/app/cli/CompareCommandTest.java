package xtcal.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import xtcal.design.DesignSettings;
import xtcal.design.Designer;
import xtcal.design.Filter;
import xtcal.design.FilterFile;
import xtcal.measure.Geometry;
import xtcal.measure.Plant;
import xtcal.measure.file.PlantFile;
import xtcal.measure.file.Wav;
import xtcal.measure.head.Heads;

class CompareCommandTest {
    @TempDir
    Path folder;

    private static Plant plant(double offsetCm) {
        return Heads.kemar().plant(Geometry.of(List.of(32.0, -27.0), 1.4), offsetCm, 44_100);
    }

    private Path plantFile(String name, double offsetCm, Map<String, String> tags) {
        Path file = folder.resolve(name);
        PlantFile.write(file, plant(offsetCm), tags);
        return file;
    }

    private Path run() {
        for (int cm = -6; cm <= 6; cm += 2) {
            plantFile("run/plants/" + cm + ".wav", cm, Map.of("offset_cm", "" + cm, "origin", "measured"));
        }
        return folder.resolve("run");
    }

    private Path filterFile(int sampleRateHz) {
        Path file = folder.resolve("filter" + sampleRateHz + ".wav");
        Filter filter = Designer.design(plant(0), DesignSettings.defaults()).filter();
        FilterFile.write(file, new Filter(filter.matrix().atSampleRate(sampleRateHz)));
        return file;
    }

    private JsonNode json(String out) throws IOException {
        return new ObjectMapper()
                .readTree(folder.resolve(out).resolve("compare.json").toFile());
    }

    @Test
    void aRunIsComparedAtOneGainLimit() throws IOException {
        Invocation done = Invocation.of(
                        "compare",
                        run(),
                        "--methods=kirkeby,Flat-Envelope,robust,direct",
                        "--max-gain-db=6",
                        "--bands=200-4k",
                        "--out",
                        folder.resolve("run/compare"))
                .ending(0);
        assertThat(done.out())
                .contains("Predicted from the plants of a real rig", "200 Hz to 4 kHz", "No filter from direct")
                .contains("5 plants from -4 cm to +4 cm");
        JsonNode json = json("run/compare");
        assertThat(json.at("/source").asText()).isEqualTo("predicted");
        assertThat(json.get("filters"))
                .hasSize(3)
                .allMatch(each -> each.get("gain_db").asDouble() <= 6.05);
        assertThat(json.at("/filters/0/bands/0/offsets")).hasSize(7);
        assertThat(folder.resolve("run/compare/report.html")).content().contains("PREDICTED", "<svg");
    }

    @Test
    void aSinglePlantHasNoSweetSpotsAndSaysSo() throws IOException {
        Path plant = plantFile("p.wav", 0, Map.of());
        Wav.write(plant, Wav.read(plant), Map.of());
        assertThat(Invocation.of("compare", plant, "--methods=kirkeby,robust", "--out", folder.resolve("out"))
                        .ending(0)
                        .out())
                .contains("No sweet spots", "No filter from robust", "taken as measured");
        assertThat(json("out").at("/filters/0/bands/0").has("absolute")).isFalse();
    }

    @Test
    void untaggedPlantsNeedTheirOffsets() {
        Path centre = plantFile("a.wav", 0, Map.of());
        Path left = plantFile("b.wav", -3, Map.of());
        Path filter = filterFile(44_100);
        Function<String, Invocation> evaluate =
                flag -> Invocation.of("evaluate", "--filter", filter, left, centre, flag, "--out", folder.resolve("o"));
        assertThat(evaluate.apply("--simulated").ending(2).err()).contains("b.wav", "--offsets");
        assertThat(evaluate.apply("--offsets=0").ending(2).err()).contains("1 value for 2 plants");
        assertThat(evaluate.apply("--offsets=0,0").ending(2).err()).contains("one plant for each offset");
        assertThat(evaluate.apply("--offsets=1,2").ending(2).err()).contains("no plant at offset 0");
        assertThat(evaluate.apply("--offsets=-3,0").ending(0).out()).contains("lower bound");
    }

    @Test
    void aFilterAtAnotherRateIsConvertedAndSaysSo() throws IOException {
        Path run = run();
        Invocation.of("evaluate", "--filter", filterFile(44_100), run, "--out", folder.resolve("own"))
                .ending(0);
        assertThat(Invocation.of("evaluate", "--filter", filterFile(96_000), run, "--out", folder.resolve("other"))
                        .ending(0)
                        .out())
                .contains("converted from 96000 Hz");
        String width = "/filters/0/bands/1/absolute/width_cm";
        assertThat(json("other").at(width).asDouble())
                .isGreaterThan(3)
                .isCloseTo(json("own").at(width).asDouble(), within(0.02));
    }

    @Test
    void aRunsOwnResultsAreNeverReplaced() throws IOException {
        Path run = run();
        Files.writeString(run.resolve("report.html"), "signed");
        Files.writeString(run.resolve("result.json"), "{\"trusted\": false}");
        assertThat(Invocation.of("compare", run, "--out", run).ending(2).err()).contains("holds a run");
        assertThat(run.resolve("report.html")).hasContent("signed");
        assertThat(Invocation.of("compare", run, "--methods=kirkeby", "--out", folder.resolve("out"))
                        .ending(0)
                        .out())
                .contains("NOT TRUSTED");
    }

    @ParameterizedTest
    @CsvSource({
        "--head=kemar, --span and --distance",
        "--beta=0.1, Unknown option",
        "--methods=magic, use one of kirkeby",
        "--simulated, there are no plants"
    })
    void badArgumentsAreNamed(String flag, String message) {
        assertThat(Invocation.of("compare", flag, "--out", folder.resolve("out"))
                        .ending(2)
                        .err())
                .contains(message);
        assertThat(folder.resolve("out")).doesNotExist();
    }
}
