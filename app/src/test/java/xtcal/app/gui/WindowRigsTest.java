package xtcal.app.gui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javafx.scene.control.Button;
import javafx.scene.control.ListView;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import xtcal.app.cli.Invocation;
import xtcal.app.gui.plot.Plot;
import xtcal.measure.file.Wav;
import xtcal.measure.rig.Playback;
import xtcal.measure.rig.StopSignal;
import xtcal.rigs.simulated.SimulatedRig;
import xtcal.workflow.internal.analyse.StoredRun;
import xtcal.workflow.internal.settings.RigFile;

/** The window on rigs that need more of it than a click: moved by hand, played by another program, or disturbed. */
class WindowRigsTest {
    private static final String SIMULATED = WindowTest.RIG.replace("[-6, -2, 0, 2, 6]", "[-6, 0, 3]");

    @TempDir
    Path home;

    private Path write(String name, String text) throws IOException {
        return Files.writeString(home.resolve(name), text);
    }

    private Path runs(String name) {
        return home.resolve("runs/rig").resolve(name);
    }

    private SimulatedRig room() throws IOException {
        return RigFile.read(write("room.toml", SIMULATED))
                .hardware()
                .simulation()
                .get()
                .rig();
    }

    private static String on(String backend) {
        return SIMULATED.replace("simulated", backend).replaceAll("\\[simulation].*\n.*\n.*\n", "");
    }

    /** Puts the head where each prompt says, in the prompt's own words, until something else is seen. */
    private static List<Double> obeyUntil(WindowDriver driver, SimulatedRig room, BooleanSupplier isOver) {
        List<Double> moves = new ArrayList<>();
        while (true) {
            driver.await("a prompt", () -> driver.isShown("#prompt") || isOver.getAsBoolean());
            if (WindowDriver.get(isOver::getAsBoolean)) {
                return moves;
            }
            String words = WindowDriver.get(() -> driver.words("#prompt"));
            Matcher place = Pattern.compile("(\\d+) cm (left|right)").matcher(words);
            moves.add(
                    place.find()
                            ? Double.parseDouble(place.group(1))
                                    * (place.group(2).equals("left") ? -1 : 1)
                            : 0);
            room.stage().moveTo(moves.get(moves.size() - 1), new StopSignal());
            driver.robot.type(KeyCode.SPACE);
            driver.await("the answer", () -> !driver.words("#prompt").equals(words));
        }
    }

    @Test
    void aScanByHandIsStoppedAtAPromptAndResumed() throws Exception {
        SimulatedRig room = room();
        try (WindowDriver driver = new WindowDriver(home)) {
            driver.sound = hardware -> room.audio();
            driver.open(write("rig.toml", on("javasound") + "[stage]\nkind = \"manual\"\n"));
            driver.awaitIdle();
            driver.click("#tab-4");
            driver.click("#validate");
            assertThat(obeyUntil(driver, room, () -> driver.words("#prompt").contains("3 cm right")))
                    .containsExactly(-6.0, 0.0);
            driver.robot.type(KeyCode.ESCAPE);

            // Resume continues with the run's own design, whatever has been tried since.
            driver.await("the stop", () -> driver.isShown("#resume"));
            WindowDriver.run(() -> driver.workspace.draft.set("design.max_gain_db", "3"));
            driver.awaitIdle();
            driver.click("#resume");
            assertThat(obeyUntil(driver, room, () -> driver.isShown("#verdict")))
                    .containsExactly(0.0, 3.0, 0.0);
            driver.awaitWords("#verdict", "PASS");
            assertThat(runs("run-1/settings.toml")).content().contains("max_gain_db = 12");
        }
    }

    private static void choose(WindowDriver driver, int take) {
        driver.await("the plants", () -> driver.workspace.plants.cut.get().isPresent());
        WindowDriver.run(
                () -> ((ListView<?>) driver.node("#takes")).getSelectionModel().select(take));
    }

    @Test
    void aMeasurementIsResumedAndOneOfItsTakesIsMadeAgainInACopy() throws Exception {
        try (WindowDriver driver = new WindowDriver(home)) {
            driver.open(write("rig.toml", SIMULATED));
            AtomicBoolean isStopped = new AtomicBoolean();
            List<String> takes = new ArrayList<>();
            WindowDriver.run(() -> driver.workspace.jobs.status.addListener((property, before, now) -> {
                if (now.startsWith("Measuring -6 cm") && !isStopped.getAndSet(true)) {
                    ((Button) driver.node("#stop")).fire();
                } else if (now.startsWith("Measuring ")) {
                    takes.add(now.replaceAll(" \\(.*", ""));
                }
            }));
            driver.click("#tab-2");
            driver.click("#whole-scan");
            driver.click("#measure");
            driver.await("the stop", () -> driver.isShown("#resume-measure"));
            driver.scrollToEnd("#sweep-window_ms");
            WindowDriver.run(() -> driver.workspace.draft.set("sweep.window_ms", "15"));
            driver.awaitIdle();
            driver.scrollToStart("#resume-measure");
            driver.click("#resume-measure");
            driver.await(
                    "the end",
                    () -> driver.workspace
                            .measurement
                            .get()
                            .filter(StoredRun::isFinished)
                            .isPresent());
            assertThat(runs("plant-2")).doesNotExist();

            choose(driver, 1);
            assertThat(WindowDriver.get(() -> driver.isShown("#retake"))).isFalse();
            choose(driver, 0);
            driver.awaitWords("#retake", "Retake -6 cm");
            driver.await(
                    "the curves",
                    () -> ((Plot) driver.node("#impulse")).traces().size() == 4);
            driver.photograph("retake");
            WindowDriver.run(takes::clear);
            driver.click("#retake");
            driver.await(
                    "the copy",
                    () -> driver.workspace
                            .plants
                            .cut
                            .get()
                            .filter(cut -> cut.run().path().equals(runs("plant-2")))
                            .isPresent());
            assertThat(WindowDriver.get(() -> List.copyOf(takes)))
                    .containsExactly("Measuring -6 cm", "Measuring the centre again");
            driver.awaitWords("#retake", "Retake -6 cm");

            WindowDriver.run(() -> driver.workspace.draft.set("geometry.span_deg", "40"));
            driver.awaitIdle();
            driver.click("#retake");
            driver.awaitWords(".root", "geometry.span_deg was 50 and is now 40); change them back, or start a new run");
            assertThat(runs("plant-3")).doesNotExist();
            driver.await(
                    "the plants to be back",
                    () -> driver.workspace.plants.cut.get().isPresent());
        }
    }

    @Test
    void stopEndsTheSlowDesignWithinAValidation() throws Exception {
        try (WindowDriver driver = new WindowDriver(home)) {
            driver.open(write("rig.toml", SIMULATED + "[design]\nmethod = \"minimax\"\n"));
            WindowDriver.run(() -> driver.workspace.jobs.status.addListener((property, before, now) -> {
                if (now.startsWith("Designing the filter: solve")) {
                    ((Button) driver.node("#stop")).fire();
                }
            }));
            driver.click("#tab-4");
            driver.click("#validate");

            driver.await("the stop", () -> driver.isShown("#resume"));
            assertThat(StoredRun.open(runs("run-1")).takeIds()).isNotEmpty();
            assertThat(runs("run-1/filter.wav")).doesNotExist();
        }
    }

    /** Plays a stimulus at each offset as another program would, and names the recordings. */
    private Path record(SimulatedRig room, Path stimulus) {
        Path folder = home.resolve("of-" + stimulus.getFileName() + "-recordings");
        Map.of("-6cm", -6.0, "0cm", 0.0, "+3cm", 3.0, "closing", 0.0).forEach((name, offsetCm) -> {
            room.stage().moveTo(offsetCm, new StopSignal());
            Playback playback = new Playback(folder.getFileName() + name, Wav.read(stimulus), 24_000);
            Wav.write(folder.resolve(name + ".wav"), room.audio().playAndRecord(playback, new StopSignal()), Map.of());
        });
        return folder;
    }

    @Test
    void anotherProgramPlaysAndRecordsAWholeCalibration() throws Exception {
        SimulatedRig room = room();
        Path rig = write("rig.toml", on("external"));
        try (WindowDriver driver = new WindowDriver(home)) {
            driver.open(rig);
            assertThat(WindowDriver.get(() -> driver.node("#check").isDisabled()))
                    .isTrue();
            driver.click("#tab-2");
            driver.click("#external-plant-stimulus");
            driver.awaitWords("#external-plant", "closing.wav");
            driver.photograph("external-measure");
            driver.willChoose(record(room, runs("stimulus-1.wav")));
            driver.click("#external-plant-ingest");
            driver.awaitWords("#takes", "+3 cm");

            driver.click("#to-design");
            driver.click("#keep");
            driver.awaitWords("#design-figures", "Kept 1");
            driver.click("#to-validate");
            driver.click("#external-run-stimulus");
            driver.awaitWords("#external-run", "closing.wav");
            Path recordings = record(room, runs("stimulus-2.wav"));
            driver.willChoose(recordings);
            driver.click("#external-run-ingest");
            driver.awaitWords("#verdict", "PASS");
            driver.photograph("external-validate");

            Invocation.of(
                            "ingest",
                            rig,
                            "--filter",
                            runs("designs/design-1.wav"),
                            "--recordings",
                            recordings,
                            "--out",
                            home.resolve("by-command"))
                    .ending(0);
            assertThat(runs("run-1/result.json")).hasSameTextualContentAs(home.resolve("by-command/result.json"));
        }
    }

    @Test
    void saveAsKeepsTheRigsFilesAndLeavesOthersAlone() throws Exception {
        Path microphone = write("left.txt", "20 0\n1000 0.5\n20000 -1\n");
        Path rig = write("rig.toml", SIMULATED + "[microphones]\nleft_calibration = \"left.txt\"\n");
        Path copy = home.resolve("elsewhere/copy.toml");
        try (WindowDriver driver = new WindowDriver(home)) {
            driver.open(rig);
            driver.willChoose(microphone);
            driver.click("#save-as");
            driver.awaitWords(".root", "is not a rig file, so it is not replaced");
            assertThat(microphone).content().startsWith("20 0");

            driver.willChoose(copy);
            driver.click("#save-as");
            driver.await(
                    "the copy",
                    () -> driver.workspace.draft.checked.get().text().file().equals(copy));
            assertThat(RigFile.read(copy).inputs().values()).containsExactly(microphone);
            assertThat(WindowDriver.get(driver.workspace.draft.isSaved::get)).isTrue();
        }
    }
}
