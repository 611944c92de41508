package xtcal.app.gui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import xtcal.app.cli.Invocation;
import xtcal.app.gui.plot.Plot;
import xtcal.app.listening.ListeningTest;
import xtcal.app.listening.TestPlan;
import xtcal.app.rigfile.Example;
import xtcal.app.rigfile.RigFile;
import xtcal.design.DesignSettings;
import xtcal.design.Designer;
import xtcal.design.FilterFile;
import xtcal.measure.Geometry;
import xtcal.measure.head.Heads;
import xtcal.measure.internal.take.Measurement;
import xtcal.measure.rig.Stage;
import xtcal.measure.rig.StopSignal;
import xtcal.validate.listening.Direction;

/** The ways through the window that lie off a plain calibration. */
class WindowPathsTest {
    private static final String RIG = WindowTest.RIG.replace("[-6, -2, 0, 2, 6]", "[-6, 0, 3]");

    @TempDir
    Path home;

    private Path write(String name, String text) throws IOException {
        return Files.writeString(home.resolve(name), text);
    }

    private Path runs(String name) {
        return home.resolve("runs/rig").resolve(name);
    }

    private static JsonNode json(Path file) throws IOException {
        return new ObjectMapper().readTree(file.toFile());
    }

    private static int curves(Desk desk) {
        return Desk.get(() -> ((Plot) desk.node("#scan-curve")).traces().size());
    }

    private Path filter() {
        Path file = home.resolve("filter.wav");
        FilterFile.write(
                file,
                Designer.design(Heads.kemar().plant(Geometry.pair(50, 1.4), 0, 48_000), DesignSettings.defaults())
                        .filter());
        return file;
    }

    @Test
    void aWholeScanHoldsThePlantsOfARobustDesignToo() throws Exception {
        try (Desk desk = new Desk(home)) {
            desk.open(write("rig.toml", RIG + "[design]\nmethod = \"robust\"\noffsets_cm = [-2, 0, 3]\n"));
            desk.click("#tab-2");
            desk.click("#whole-scan");
            desk.click("#measure");
            desk.await("the plants", () -> desk.bench.plants.cut.get().isPresent());
            assertThat(Desk.get(() -> desk.bench.plants.cut.get().orElseThrow().takes()))
                    .extracting(Measurement::offsetCm)
                    .containsExactly(-6.0, -2.0, 0.0, 3.0);
            desk.click("#to-design");
            desk.awaitWords("#design-figures", "Current: robust");
            assertThat(Desk.get(() -> desk.words("#design-figures"))).containsPattern("\\d cm");
            desk.photograph("robust");

            desk.click("#to-validate");
            desk.click("#validate");
            desk.await("the verdict", () -> desk.isShown("#verdict"));
            Invocation.of("calibrate", home.resolve("rig.toml"), "--out", home.resolve("by-command"));
            assertThat(runs("run-1/result.json")).hasSameTextualContentAs(home.resolve("by-command/result.json"));
        }
    }

    @Test
    void aFilterFileIsValidatedAndGivesAPdfAndItsPlants() throws Exception {
        Path filter = filter();
        try (Desk desk = new Desk(home)) {
            desk.open(write("rig.toml", RIG.replace("min_centre_db = 20", "min_centre_db = 10")));
            desk.click("#tab-4");
            desk.willChoose(filter);
            desk.click("#validate-file");
            desk.awaitWords("#verdict", "PASS");
            assertThat(curves(desk)).isEqualTo(5);
            assertThat(FilterFile.read(runs("run-1/filter.wav"))
                            .matrix()
                            .toAudio()
                            .channel(1))
                    .isEqualTo(FilterFile.read(filter).matrix().toAudio().channel(1));
            String result = Files.readString(runs("run-1/result.json"));
            desk.click("#pdf");
            desk.await("the PDF", () -> desk.viewed.contains(runs("run-1/report.pdf")));
            assertThat(runs("run-1/report.pdf"))
                    .content(StandardCharsets.ISO_8859_1)
                    .startsWith("%PDF-");
            assertThat(runs("run-1/SHA256SUMS")).content().contains("filter.wav");
            assertThat(runs("run-1/result.json")).hasContent(result);
            desk.photograph("pdf");
            desk.pick("#export", "96000 Hz");
            desk.pick("#export", "For any signal");
            desk.pick("#export", "Coefficients as WAV");
            desk.awaitWords(".root", "at 96000 Hz");
            Invocation.of(
                            "export",
                            filter,
                            "--to",
                            "wav",
                            "--sample-rate",
                            96_000,
                            "--headroom",
                            "peak",
                            "--out",
                            home.resolve("wav"))
                    .ending(0);
            assertThat(Files.readAllLines(runs("run-1/exports/wav/README.txt")).subList(0, 3))
                    .isEqualTo(
                            Files.readAllLines(home.resolve("wav/README.txt")).subList(0, 3));

            desk.pick("#export", "Plants as SOFA");
            desk.awaitWords(".root", "MultiSpeakerBRIR, 3 simulated plants");
        }
    }

    @Test
    void aBlackBoxThatCancelsNothingFailsAndHasNoPrediction() throws Exception {
        try (Desk desk = new Desk(home)) {
            desk.open(write("rig.toml", RIG + "[processor]\nblack_box = true\npre_ring_ms = 45\n"));
            desk.click("#tab-4");
            desk.click("#validate");
            desk.awaitWords("#verdict", "FAIL");
            assertThat(curves(desk)).isEqualTo(2);
            assertThat(Desk.get(() -> desk.node("#export").isDisabled())).isTrue();
            desk.photograph("black-box");
            desk.open(runs("run-1"));
            desk.awaitWords("#verdict", "FAIL");
            assertThat(curves(desk)).isEqualTo(2);
        }
    }

    @Test
    void runsOfTheCommandLineAreOpenedAndTheirSpansCompared() throws Exception {
        Path narrow = home.resolve("narrow");
        Path wide = home.resolve("wide");
        Path rig = write("rig.toml", RIG);
        Invocation.of("calibrate", rig, "--out", wide).ending(0);
        Invocation.of("calibrate", write("narrow.toml", RIG.replace("span_deg = 50", "span_deg = 30")), "--out", narrow)
                .ending(0);
        try (Desk desk = new Desk(home)) {
            desk.open(rig);
            desk.willChoose(narrow);
            desk.pick("#open", "Run folder…");
            desk.click("#tab-4");
            desk.awaitWords("#verdict", "PASS");
            assertThat(curves(desk)).isEqualTo(5);
            assertThat(Desk.get(() -> desk.bench.draft.given("geometry.span_deg")))
                    .isEqualTo("30");
            desk.click("#tab-3");
            desk.awaitWords("#design-figures", "Current: kirkeby");

            desk.click("#tab-1");
            desk.pick("#open", rig.toString());
            desk.await(
                    "the recent file",
                    () -> desk.bench.draft.checked.get().text().file().equals(rig));
            assertThat(Desk.get(desk.bench.run::get)).isEmpty();

            desk.click("#tab-5");
            for (Path run : List.of(wide, narrow)) {
                desk.willChoose(run);
                desk.click("#add-run");
            }
            desk.click("#study-runs");
            desk.await("the study", () -> desk.isShown("#span-report"));
            desk.photograph("span-runs");
            assertThat(json(runs("spans-1/spans.json"))
                            .path("spans")
                            .valueStream()
                            .map(span -> span.path("span_deg").asInt()))
                    .containsExactly(50, 30);
        }
    }

    @Test
    void tablesOfBandsSurviveEditsSaveAndSaveAs() throws Exception {
        String example = Example.named("acceptance").text().orElseThrow();
        Path rig = write("rig.toml", example);
        Path copy = home.resolve("copy.toml");
        String edited = example.replace("min_centre_db = 25", "min_centre_db = 22");
        try (Desk desk = new Desk(home)) {
            desk.open(rig);
            desk.scrollToEnd("#acceptance-min_centre_db");
            desk.enter("#acceptance-min_centre_db", "22");
            desk.click("#save");
            desk.await("the save", desk.bench.draft.isSaved::get);
            assertThat(rig).content().isEqualTo(edited).contains("min_centre_db = 30");

            // Taken out and put back, a key must land in its own table and not in the band's.
            for (String typed : List.of("", "4")) {
                desk.enter("#acceptance-min_absolute_width_cm", typed);
                desk.await(
                        "the edit",
                        () -> desk.bench
                                .draft
                                .given("acceptance.min_absolute_width_cm")
                                .equals(typed));
                desk.awaitIdle();
            }
            desk.willChoose(copy);
            desk.click("#save-as");
            desk.await(
                    "the copy",
                    () -> desk.bench.draft.checked.get().text().file().equals(copy));
            assertThat(copy)
                    .content()
                    .isEqualTo(edited.replace("min_absolute_width_cm = 5\n", "")
                            .replace(
                                    "max_distortion_percent = 1\n",
                                    "max_distortion_percent = 1\nmin_absolute_width_cm = 4\n"));
            assertThat(rig).content().isEqualTo(edited);
            assertThat(Desk.get(desk.bench.folder::get)).isEqualTo(home.resolve("runs/copy"));

            desk.pick("#open", "acceptance");
            desk.await("the example", () -> desk.bench.draft.text.get().text().equals(example));
        }
    }

    @Test
    void allListeningTestsAreAnalysedTogether() throws Exception {
        Path rig = write("rig.toml", RIG);
        Path filter = filter();
        try (Desk desk = new Desk(home)) {
            desk.open(rig);
            desk.click("#tab-6");
            desk.click("#analyse");
            desk.awaitWords(".root", "holds no test yet");
            List<String> listeners = List.of("L1", "L2");
            for (int i = 0; i < listeners.size(); i++) {
                listen(desk, RigFile.read(rig), filter, listeners.get(i));
                desk.viewed.clear();
                desk.click("#analyse");
                desk.await("the analysis", () -> desk.viewed.contains(runs("listening-analysis/report.html")));
                assertThat(json(runs("listening-analysis/listening.json"))
                                .path("sources")
                                .valueStream()
                                .map(test -> test.path("answers").asInt()))
                        .hasSize(i + 1)
                        .containsOnly(2);
            }
        }
    }

    /** A test that was broken off after two answers. */
    private void listen(Desk desk, RigFile rig, Path filter, String listener) {
        Feed feed = Desk.get(() -> new Feed(desk.bench.jobs, new Notices()));
        TestPlan plan =
                new TestPlan(listener, "A", filter, "kemar", Optional.empty(), List.of(0.0), 1, Optional.empty());
        try (ListeningTest test = ListeningTest.open(
                rig,
                plan,
                runs("listening/" + listener),
                false,
                () -> desk.bench.rig.open(rig, feed, new StopSignal()),
                feed)) {
            test.playLevel();
            test.acceptLevel();
            List<Direction> directions = List.copyOf(test.untrained());
            directions.forEach(test::train);
            test.startTrials();
            for (Direction judged : directions.subList(0, 2)) {
                test.play();
                test.answer(judged);
            }
        }
    }

    @Test
    void aMoveByHandIsAskedForAgainOnlyOnceThePositionIsDoubted() throws Exception {
        try (Desk desk = new Desk(home)) {
            Stage manual = desk.bench.prompt.stage();
            for (int asked = 0; asked < 2; asked++) {
                CompletableFuture<Void> move = CompletableFuture.runAsync(() -> manual.moveTo(3, new StopSignal()));
                desk.await("the prompt", () -> move.isDone() || desk.isShown("#prompt"));
                assertThat(move).isNotDone();
                desk.robot.type(KeyCode.SPACE);
                desk.await("the answer", () -> move.isDone() && !desk.isShown("#prompt"));
                StopSignal stopped = new StopSignal();
                stopped.request();
                assertThatCode(() -> manual.moveTo(3, stopped))
                        .as("a move that needs no asking")
                        .doesNotThrowAnyException();
                manual.doubtPosition();
            }
        }
    }
}
