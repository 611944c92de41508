package xtcal.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import xtcal.design.DesignSettings;
import xtcal.design.Designer;
import xtcal.design.Filter;
import xtcal.design.FilterFile;
import xtcal.measure.Geometry;
import xtcal.measure.head.Heads;
import xtcal.measure.internal.AtomicFile;

/** All answers here are synthetic. */
class ListenCommandTest {
    /** Enter for the first sound, for the level, after each of 12 directions, and to start. */
    private static final String TO_THE_TRIALS = "\n".repeat(15);

    private static final Filter FILTER = Designer.design(
                    Heads.kemar().plant(Geometry.pair(60, 1.4), 0, 48_000), DesignSettings.defaults())
            .filter();

    @TempDir
    Path folder;

    @BeforeEach
    void rigAndFilter() {
        AtomicFile.write(
                folder.resolve("rig.toml"),
                "[geometry]\nspan_deg = 60\ndistance_m = 1.4\n[audio]\nbackend = \"simulated\"\n");
        FilterFile.write(folder.resolve("f.wav"), FILTER);
    }

    private Invocation listen(String typed, String out, Object... more) {
        return Invocation.typing(
                typed,
                Stream.concat(
                                Stream.of(
                                        "listen",
                                        folder.resolve("rig.toml"),
                                        "--filter",
                                        folder.resolve("f.wav"),
                                        "--out",
                                        folder.resolve(out),
                                        "--listener",
                                        "synthetic",
                                        "--repeats",
                                        1),
                                Stream.of(more))
                        .toArray());
    }

    private JsonNode json(String file) throws IOException {
        return new ObjectMapper().readTree(folder.resolve(file).toFile());
    }

    @Test
    void whatIsPrintedDoesNotDependOnTheOrderAndTheTestsCanBeAnalysed() throws IOException {
        String typed = TO_THE_TRIALS + "9\n".repeat(12);
        Invocation first = listen(typed, "a", "--condition", "x", "--seed", 1).ending(0);
        Invocation second = listen(typed, "b", "--condition", "y", "--seed", 2).ending(0);
        assertThat(first.err()).isEqualTo(second.err());
        assertThat(first.out()).startsWith("Finished: 12 of 12 answers, on a simulated rig.");
        assertThat(json("a/test.json").findValues("target_deg"))
                .isNotEqualTo(json("b/test.json").findValues("target_deg"));

        Invocation analysis = Invocation.of(
                        "listen", "analyse", folder.resolve("a"), folder.resolve("b"), "--out", folder.resolve("all"))
                .ending(0);
        assertThat(analysis.out()).contains("24 answers", "from a simulated rig", "the grades tie in every block");
        JsonNode row = json("all/listening.json").at("/summary/0");
        // Always answering 90° hits one target, and is 30° from two.
        assertThat(Stream.of("grade_5", "grade_4", "grade_1")
                        .map(key -> row.get(key).asInt()))
                .containsExactly(1, 2, 9);
        assertThat(Invocation.of(
                                "listen",
                                "analyse",
                                folder.resolve("a"),
                                folder.resolve("a/."),
                                "--out",
                                folder.resolve("all"))
                        .ending(2)
                        .err())
                .contains("named twice");
    }

    @Test
    void anInterruptedTestKeepsItsAnswersAndContinues() throws IOException {
        assertThat(listen(TO_THE_TRIALS + "45\n\nr\nr\n3\nfix 60 left\n-30\n", "a", "--condition", "x")
                        .ending(3)
                        .err())
                .contains("not one of the 12 directions", "--resume");
        JsonNode first = json("a/test.json").at("/answers/0");
        assertThat(Stream.of("judged_deg", "first_judged_deg", "replays")
                        .map(key -> first.get(key).asInt()))
                .containsExactly(60, -90, 2);
        assertThat(listen("", "a", "--condition", "x").ending(2).err()).contains("--resume");
        assertThat(listen("", "a", "--condition", "y", "--head", "sphere", "--resume")
                        .ending(2)
                        .err())
                .contains("condition was x and is now y", "head was kemar and is now sphere");
        assertThat(listen("\n\n\n12\nq\n", "a", "--condition", "x", "--resume")
                        .ending(0)
                        .out())
                .contains("Stopped: 3 of 12");

        Path file = folder.resolve("a/test.json");
        String good = Files.readString(file);
        for (String bad : List.of(
                good.substring(0, 200),
                "null",
                "",
                good.replace("\"listener\" : \"synthetic\"", "\"listener\" : null"))) {
            AtomicFile.write(file, bad);
            assertThat(listen("", "a", "--condition", "x", "--resume").ending(2).err())
                    .contains("is damaged");
        }
        AtomicFile.write(file, good.replace("\"format\" : 1", "\"format\" : 2"));
        assertThat(listen("", "a", "--condition", "x", "--resume").ending(2).err())
                .contains("newer xtcal");
    }

    @Test
    void badRequestsAreRefusedBeforeAnySound() {
        assertThat(listen("", "a").ending(2).err()).contains("--condition");
        assertThat(listen("", "a", "--condition", "x", "--offsets", "0,80")
                        .ending(2)
                        .err())
                .contains("within 50");
        assertThat(listen("", "a", "--condition", "x", "--offsets", "0,-0")
                        .ending(2)
                        .err())
                .contains("different");
        assertThat(listen("", "a", "--condition", "x", "--resume").ending(2).err())
                .contains("no listening test");
        assertThat(listen("", ".", "--condition", "x").ending(2).err()).contains("not empty");
        assertThat(folder.resolve("a")).doesNotExist();
    }
}
