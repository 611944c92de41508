package xtcal.app.gui;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.scene.control.Button;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.MenuButton;
import javafx.scene.control.Slider;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import xtcal.app.gui.plot.Plot;
import xtcal.app.listening.TestFolder;
import xtcal.design.DesignSettings;
import xtcal.design.Designer;
import xtcal.design.FilterFile;
import xtcal.measure.Geometry;
import xtcal.measure.head.Heads;
import xtcal.measure.rig.Stage;
import xtcal.measure.rig.StopSignal;
import xtcal.validate.listening.AnswerSet;

class WindowTest {
    static final String RIG = """
        # An uneven pair.
        [geometry]
        span_deg = 50 # by protractor
        distance_m = 1.4

        [audio]
        backend = "simulated"

        [simulation]
        speaker_gains_db = [0, -1]
        speaker_delays_us = [0, 40]

        [sweep]
        duration_s = 0.3
        gap_s = 0.2

        [scan]
        offsets_cm = [-6, -2, 0, 2, 6]

        [acceptance]
        min_centre_db = 20
        """;

    @TempDir
    Path home;

    private Path rig(String text) throws IOException {
        return Files.writeString(home.resolve("rig.toml"), text);
    }

    private Path runs(String name) {
        return home.resolve("runs/rig").resolve(name);
    }

    /** What the command line makes of a rig file. */
    private String resultOfCommandLine(Path rig) throws Exception {
        Path out = home.resolve("by-command");
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        "-Xlog:class+load:file=classes.log",
                        "xtcal.app.cli.Main",
                        "calibrate",
                        rig.toString(),
                        "--out",
                        out.toString())
                .directory(home.toFile())
                .redirectErrorStream(true)
                .start();
        String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(said).isZero();
        assertThat(Files.readString(home.resolve("classes.log")))
                .contains("xtcal.app.run.Workflow")
                .doesNotContain(" javafx.");
        return Files.readString(out.resolve("result.json"));
    }

    @Test
    void aCalibrationThatIsStoppedAndResumedAgreesWithTheCommandLine() throws Exception {
        Path rig = rig(RIG);
        try (Desk desk = new Desk(home)) {
            desk.open(rig);
            desk.click("#check");
            desk.awaitWords(".root", "The rig is ready.");
            assertThat(Desk.get(() -> desk.node("#checks").lookupAll(".ok"))).hasSizeGreaterThanOrEqualTo(8);
            desk.photograph("rig");
            measureAndDragTheWindow(desk);
            design(desk);
            desk.click("#to-validate");
            stopAndResume(desk);
            desk.click("#report");
            desk.await("the report", () -> desk.viewed.contains(runs("run-1/report.html")));
            Desk.run(() -> ((MenuButton) desk.node("#export")).getItems().get(0).fire());
            desk.awaitWords(".root", "Wrote " + runs("run-1/exports/camilladsp"));
            desk.robot.push(KeyCode.SHORTCUT, KeyCode.S);
            desk.await("the save", desk.bench.draft.isSaved::get);
        }
        assertThat(Files.readString(rig)).contains("# by protractor", "max_gain_db = 9", "window_ms = ");
        assertThat(Files.readString(runs("run-1/result.json"))).isEqualTo(resultOfCommandLine(rig));
        try (Desk desk = new Desk(home)) {
            Desk.run(desk.bench::restore);
            desk.click("#tab-4");
            desk.awaitWords("#verdict", "PASS");
            desk.click("#tab-3");
            desk.awaitWords("#design-figures", "Kept 1");
        }
    }

    private void measureAndDragTheWindow(Desk desk) throws IOException {
        desk.click("#to-measure");
        desk.click("#measure");
        desk.awaitWords("#measure", "Retake");
        desk.awaitIdle();
        Plot impulse = (Plot) Desk.get(() -> desk.node("#impulse"));
        desk.enter("#sweep-window_ms", "15");
        desk.await(
                "the shorter plant",
                () -> desk.bench
                        .plants
                        .cut
                        .get()
                        .filter(cut -> cut.windowMs().isPresent())
                        .isPresent());
        desk.await("the window's end", () -> impulse.handle().stream().anyMatch(ms -> Math.abs(ms - 15) < 0.05));
        desk.photograph("measure");
        desk.robot.drag(Desk.get(() -> impulse.onScreen(15))).dropTo(Desk.get(() -> impulse.onScreen(12)));
        desk.await(
                "the dragged window",
                () -> Math.abs(Double.parseDouble(desk.bench.draft.given("sweep.window_ms")) - 12) < 0.2);
        desk.awaitIdle();
    }

    private void design(Desk desk) throws IOException {
        desk.click("#to-design");
        desk.awaitWords("#design-figures", "Current: kirkeby");
        desk.click("#keep");
        desk.awaitWords("#design-figures", "Kept 1");
        Desk.run(() -> {
            Button cancel = (Button) desk.node("#cancel-design");
            cancel.getParent().visibleProperty().addListener((property, before, now) -> {
                if (now) {
                    Platform.runLater(cancel::fire);
                }
            });
        });
        desk.select("#method", "least-squares");
        desk.awaitWords(".root", "The design was cancelled.");
        desk.select("#method", "kirkeby");
        desk.awaitIdle();
        Desk.run(() -> ((Slider) desk.node("#design-max_gain_db-slider")).setValue(9));
        desk.awaitWords("#design-figures", "9.0 dB");
        desk.photograph("design");
    }

    private void stopAndResume(Desk desk) throws IOException {
        // Pressed from a listener, since a simulated scan could be over before a robot got there.
        Desk.run(() -> desk.bench.jobs.status.addListener((property, before, now) -> {
            if (now.startsWith("Replaying at -2 cm") && !Files.exists(home.resolve("stopped"))) {
                ((Button) desk.node("#stop")).fire();
            }
        }));
        desk.click("#validate");
        desk.await("the stop", () -> desk.isShown("#resume"));
        Files.createFile(home.resolve("stopped"));
        assertThat(runs("run-1/result.json")).doesNotExist();
        byte[] firstTake = Files.readAllBytes(runs("run-1/takes/replay_-6.00cm.wav"));
        desk.photograph("stopped");
        desk.click("#resume");
        desk.awaitWords("#verdict", "PASS");
        assertThat(runs("run-1/takes/replay_-6.00cm.wav")).hasBinaryContent(firstTake);
        assertThat(Desk.get(() -> ((Plot) desk.node("#scan-curve")).traces()))
                .hasSize(5)
                .allMatch(trace -> trace.values().count() == 5);
        desk.photograph("validate");
    }

    @Test
    void aBadRigFileShowsEachErrorBesideItsFieldAndEditsOutliveTheWindow() throws Exception {
        Path rig = rig(RIG.replace("span_deg = 50", "span_deg = 500").replace("gap_s", "gap"));
        try (Desk desk = new Desk(home)) {
            desk.open(rig);
            desk.awaitWords("#geometry-span_deg-error", "the span is 500°");
            desk.awaitWords("#problems", "line 15: sweep.gap is not a key");
            assertThat(Desk.get(() -> Stream.of("#check", "#measure", "#validate", "#meter")
                            .allMatch(id -> desk.node(id).isDisabled())))
                    .isTrue();
            desk.photograph("bad-rig");
            desk.enter("#geometry-span_deg", "40");
            desk.await("the error to go", () -> !desk.isShown("#geometry-span_deg-error"));
            desk.type("#geometry-distance_m", "1,25");
        }
        assertThat(Files.readString(rig)).contains("span_deg = 500");
        try (Desk desk = new Desk(home)) {
            Desk.run(desk.bench::restore);
            desk.await(
                    "the edits",
                    () -> desk.bench
                            .draft
                            .text
                            .get()
                            .text()
                            .contains("span_deg = 40 # by protractor\ndistance_m = 1,25"));
        }
    }

    @Test
    void theExampleOpensFirstAndItsSignalsAndStageObeyTheControls() throws Exception {
        try (Desk desk = new Desk(home)) {
            Desk.run(desk.bench::restore);
            desk.click("#test-1");
            desk.awaitWords("#meter-left-ear", "dBFS");
            desk.robot.type(KeyCode.ESCAPE);
            desk.awaitIdle();
            desk.click("#jog-right");
            desk.awaitWords("#offset", "+1 cm");
            desk.click("#zero");
            desk.await("the new zero", () -> desk.words("#offset").equals("0 cm"));

            Stage manual = desk.bench.prompt.stage();
            CompletableFuture<Void> move = CompletableFuture.runAsync(() -> manual.moveTo(-4, new StopSignal()));
            desk.awaitWords("#prompt", "4 cm left");
            desk.photograph("prompt");
            assertThat(move).isNotDone();
            desk.robot.type(KeyCode.SPACE);
            desk.await("the answer", move::isDone);
            assertThat(move).isCompleted();
        }
    }

    @Test
    void aSpanStudyIsPlottedAndWritten() throws Exception {
        try (Desk desk = new Desk(home)) {
            desk.open(rig(RIG));
            desk.robot.push(KeyCode.SHORTCUT, KeyCode.DIGIT5);
            desk.type("#span-step", "wide");
            desk.click("#study");
            desk.awaitWords("#span-step-error", "give a number from 1 to 180");
            desk.type("#span-step", "55");
            desk.click("#study");
            desk.await("the study", () -> desk.isShown("#span-report"));
            desk.photograph("spans");
            assertThat(new ObjectMapper()
                            .readTree(runs("spans-1/spans.json").toFile())
                            .path("spans")
                            .valueStream()
                            .map(span -> span.path("span_deg").asInt()))
                    .containsExactly(10, 65, 120, 175);
        }
    }

    @Test
    void aListeningTestKeepsTheDirectionsThatWereClickedAcrossAStop() throws Exception {
        Path filter = home.resolve("filter.wav");
        FilterFile.write(
                filter,
                Designer.design(Heads.kemar().plant(Geometry.pair(50, 1.4), 0, 48_000), DesignSettings.defaults())
                        .filter());
        try (Desk desk = new Desk(home)) {
            desk.open(rig(RIG));
            desk.click("#tab-6");
            desk.type("#listener", "L1");
            desk.type("#condition", "span-50");
            desk.type("#listen-filter", filter.toString());
            desk.select("#repeats", 1);
            desk.click("#listen");
            Consumer<String> press = id -> {
                desk.await("the sound to end", () -> ((ListenerPanel) desk.node("#listener-panel")).isReady.get());
                // One answer goes through the mouse; thirty would only take time.
                if (id.equals("#direction-9")) {
                    desk.click(id);
                } else {
                    Desk.run(() -> ((ButtonBase) desk.node(id)).fire());
                }
            };
            Stream.of("#play-level", "#louder", "#accept-level").forEach(press);
            IntStream.rangeClosed(1, 5).forEach(hour -> press.accept("#direction-" + hour));
            desk.photograph("listening");
            IntStream.rangeClosed(6, 12).forEach(hour -> press.accept("#direction-" + hour));
            Stream.of("#start-trials", "#play-trial", "#direction-9", "#correct")
                    .forEach(press);
            IntStream.range(0, 5).forEach(trial -> press.accept("#direction-3"));
            desk.await("the next trial", () -> ((ListenerPanel) desk.node("#listener-panel")).isReady.get());
            desk.robot.type(KeyCode.ESCAPE);
            desk.awaitWords("#instruction", "Every answer so far is saved");
            desk.click("#listen");
            desk.awaitWords("#instruction", "level of -39 dBFS");
            Stream.of("#play-level", "#louder", "#accept-level", "#start-trials")
                    .forEach(press);
            desk.awaitWords("#instruction", "6 of 12");
            press.accept("#play-trial");
            IntStream.range(5, 12).forEach(trial -> press.accept("#direction-3"));
            desk.await("the report", () -> desk.isShown("#listen-report"));
            assertThat(TestFolder.answers(List.of(runs("listening/L1_span-50")), AnswerSet.Positive.LEFT)
                            .get(0)
                            .answers())
                    .hasSize(12)
                    .allMatch(answer -> answer.judged().azimuthDeg() == -90);
        }
    }
}
