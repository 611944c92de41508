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
import xtcal.app.rigfile.RigFile;
import xtcal.app.run.StoredRun;
import xtcal.measure.file.Wav;
import xtcal.measure.rig.Playback;
import xtcal.measure.rig.StopSignal;
import xtcal.rigs.simulated.SimulatedRig;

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
    private static List<Double> obeyUntil(Desk desk, SimulatedRig room, BooleanSupplier isOver) {
        List<Double> moves = new ArrayList<>();
        while (true) {
            desk.await("a prompt", () -> desk.isShown("#prompt") || isOver.getAsBoolean());
            if (Desk.get(isOver::getAsBoolean)) {
                return moves;
            }
            String words = Desk.get(() -> desk.words("#prompt"));
            Matcher place = Pattern.compile("(\\d+) cm (left|right)").matcher(words);
            moves.add(
                    place.find()
                            ? Double.parseDouble(place.group(1))
                                    * (place.group(2).equals("left") ? -1 : 1)
                            : 0);
            room.stage().moveTo(moves.get(moves.size() - 1), new StopSignal());
            desk.robot.type(KeyCode.SPACE);
            desk.await("the answer", () -> !desk.words("#prompt").equals(words));
        }
    }

    @Test
    void aScanByHandIsStoppedAtAPromptAndResumed() throws Exception {
        SimulatedRig room = room();
        try (Desk desk = new Desk(home)) {
            desk.sound = hardware -> room.audio();
            desk.open(write("rig.toml", on("javasound") + "[stage]\nkind = \"manual\"\n"));
            desk.awaitIdle();
            desk.click("#tab-4");
            desk.click("#validate");
            assertThat(obeyUntil(desk, room, () -> desk.words("#prompt").contains("3 cm right")))
                    .containsExactly(-6.0, 0.0);
            desk.robot.type(KeyCode.ESCAPE);

            // Resume goes on with the run's own design, whatever has been tried since.
            desk.await("the stop", () -> desk.isShown("#resume"));
            Desk.run(() -> desk.bench.draft.set("design.max_gain_db", "3"));
            desk.awaitIdle();
            desk.click("#resume");
            assertThat(obeyUntil(desk, room, () -> desk.isShown("#verdict"))).containsExactly(0.0, 3.0, 0.0);
            desk.awaitWords("#verdict", "PASS");
            assertThat(runs("run-1/settings.toml")).content().contains("max_gain_db = 12");
        }
    }

    private static void choose(Desk desk, int take) {
        desk.await("the plants", () -> desk.bench.plants.cut.get().isPresent());
        Desk.run(() -> ((ListView<?>) desk.node("#takes")).getSelectionModel().select(take));
    }

    @Test
    void aMeasurementIsResumedAndOneOfItsTakesIsMadeAgainInACopy() throws Exception {
        try (Desk desk = new Desk(home)) {
            desk.open(write("rig.toml", SIMULATED));
            AtomicBoolean isStopped = new AtomicBoolean();
            List<String> takes = new ArrayList<>();
            Desk.run(() -> desk.bench.jobs.status.addListener((property, before, now) -> {
                if (now.startsWith("Measuring -6 cm") && !isStopped.getAndSet(true)) {
                    ((Button) desk.node("#stop")).fire();
                } else if (now.startsWith("Measuring ")) {
                    takes.add(now.replaceAll(" \\(.*", ""));
                }
            }));
            desk.click("#tab-2");
            desk.click("#whole-scan");
            desk.click("#measure");
            desk.await("the stop", () -> desk.isShown("#resume-measure"));
            desk.scrollToEnd("#sweep-window_ms");
            desk.enter("#sweep-window_ms", "15");
            desk.awaitIdle();
            desk.scrollToStart("#resume-measure");
            desk.click("#resume-measure");
            desk.await(
                    "the end",
                    () -> desk.bench
                            .measurement
                            .get()
                            .filter(StoredRun::isFinished)
                            .isPresent());
            assertThat(runs("plant-2")).doesNotExist();

            choose(desk, 1);
            assertThat(Desk.get(() -> desk.isShown("#retake"))).isFalse();
            choose(desk, 0);
            desk.awaitWords("#retake", "Retake -6 cm");
            desk.await(
                    "the curves", () -> ((Plot) desk.node("#impulse")).traces().size() == 4);
            desk.photograph("retake");
            Desk.run(takes::clear);
            desk.click("#retake");
            desk.await(
                    "the copy",
                    () -> desk.bench
                            .plants
                            .cut
                            .get()
                            .filter(cut -> cut.run().path().equals(runs("plant-2")))
                            .isPresent());
            assertThat(Desk.get(() -> List.copyOf(takes)))
                    .containsExactly("Measuring -6 cm", "Measuring the centre again");
            desk.awaitWords("#retake", "Retake -6 cm");

            Desk.run(() -> desk.bench.draft.set("geometry.span_deg", "40"));
            desk.awaitIdle();
            desk.click("#retake");
            desk.awaitWords(".root", "geometry.span_deg was 50 and is now 40); change them back, or start afresh");
            assertThat(runs("plant-3")).doesNotExist();
            desk.await(
                    "the plants to be back", () -> desk.bench.plants.cut.get().isPresent());
        }
    }

    @Test
    void stopEndsTheSlowDesignWithinAValidation() throws Exception {
        try (Desk desk = new Desk(home)) {
            desk.open(write("rig.toml", SIMULATED + "[design]\nmethod = \"minimax\"\n"));
            Desk.run(() -> desk.bench.jobs.status.addListener((property, before, now) -> {
                if (now.startsWith("Designing the filter: solve")) {
                    ((Button) desk.node("#stop")).fire();
                }
            }));
            desk.click("#tab-4");
            desk.click("#validate");

            desk.await("the stop", () -> desk.isShown("#resume"));
            assertThat(StoredRun.open(runs("run-1")).hasTakes()).isTrue();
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
        try (Desk desk = new Desk(home)) {
            desk.open(rig);
            assertThat(Desk.get(() -> desk.node("#check").isDisabled())).isTrue();
            desk.click("#tab-2");
            desk.click("#external-plant-stimulus");
            desk.awaitWords("#external-plant", "closing.wav");
            desk.photograph("external-measure");
            desk.willChoose(record(room, runs("stimulus-1.wav")));
            desk.click("#external-plant-ingest");
            desk.awaitWords("#takes", "+3 cm");

            desk.click("#to-design");
            desk.click("#keep");
            desk.awaitWords("#design-figures", "Kept 1");
            desk.click("#to-validate");
            desk.click("#external-run-stimulus");
            desk.awaitWords("#external-run", "closing.wav");
            Path recordings = record(room, runs("stimulus-2.wav"));
            desk.willChoose(recordings);
            desk.click("#external-run-ingest");
            desk.awaitWords("#verdict", "PASS");
            desk.photograph("external-validate");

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
    void saveAsKeepsTheRigsFilesAndSparesOthers() throws Exception {
        Path microphone = write("left.txt", "20 0\n1000 0.5\n20000 -1\n");
        Path rig = write("rig.toml", SIMULATED + "[microphones]\nleft_calibration = \"left.txt\"\n");
        Path copy = home.resolve("elsewhere/copy.toml");
        try (Desk desk = new Desk(home)) {
            desk.open(rig);
            desk.willChoose(microphone);
            desk.click("#save-as");
            desk.awaitWords(".root", "is not a rig file, so it is not replaced");
            assertThat(microphone).content().startsWith("20 0");

            desk.willChoose(copy);
            desk.click("#save-as");
            desk.await(
                    "the copy",
                    () -> desk.bench.draft.checked.get().text().file().equals(copy));
            assertThat(RigFile.read(copy).inputs().values()).containsExactly(microphone);
            assertThat(Desk.get(desk.bench.draft.isSaved::get)).isTrue();
        }
    }
}
