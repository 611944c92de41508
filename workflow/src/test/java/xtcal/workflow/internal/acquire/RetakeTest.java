package xtcal.workflow.internal.acquire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import xtcal.measure.Pose;
import xtcal.measure.internal.take.Measurement;
import xtcal.workflow.internal.analyse.StoredRun;
import xtcal.workflow.internal.settings.RigFile;

class RetakeTest {
    @TempDir
    Path folder;

    private static Measurement at(StoredRun run, double offsetCm) {
        return run.analysis().plantTakes().get(Pose.atOffset(offsetCm)).measurement();
    }

    private static List<String> counted(TestRig rig) {
        return rig.played.stream()
                .map(playback -> playback.name().replace("#0", ""))
                .filter(name -> !name.equals("probe"))
                .toList();
    }

    @Test
    void oneTakeIsMadeAgainAndTheEarlierRunStaysWhole() throws IOException {
        Files.writeString(folder.resolve("left.txt"), "20 0\n1000 0.5\n20000 -1\n");
        String microphone = "microphones.left_calibration = \"left.txt\"";
        TestRig first = new TestRig(folder, microphone);
        first.workflow().measure(false);
        StoredRun run = StoredRun.open(first.out);
        byte[] earlier = Files.readAllBytes(first.out.resolve("takes/plant_+3.00cm.wav"));

        TestRig later = new TestRig(
                folder, microphone, "sweep.window_ms = 12", "design.max_gain_db = 6", "scan.offsets_cm = [1]");
        later.onInput = (playback, channels) -> channels[0][0] += 1e-6;
        RigFile settings = later.settings.goingOnFrom(run.settings());
        Path copy = folder.resolve("copy");
        Retake.prepare(run, at(run, 3), settings, copy);
        assertThat(new Acquisition(settings, copy, later::open, later)
                        .measure(true)
                        .distrust())
                .isEmpty();

        assertThat(counted(later)).containsExactly("resume", "plant_+3.00cm", "closing");
        assertThat(first.out.resolve("takes/plant_+3.00cm.wav")).hasBinaryContent(earlier);
        assertThat(Files.readAllBytes(copy.resolve("takes/plant_+3.00cm.wav"))).isNotEqualTo(earlier);
        for (String same : List.of(
                "takes/plant_-4.00cm.wav", "plants/plant_-4.00cm.wav", "settings.toml", "inputs/left-microphone.txt")) {
            assertThat(copy.resolve(same)).hasSameBinaryContentAs(first.out.resolve(same));
        }
    }

    @Test
    void aMeasurementDuringWhichTheRigChangedCannotBeFixedByOneTake() {
        TestRig rig = new TestRig(folder);
        rig.onOutput = (playback, channels) ->
                TestRig.scale(channels[0], playback.name().startsWith("closing") ? 0.6 : 1);
        assertThat(rig.workflow().measure(false).distrust()).isNotEmpty();
        StoredRun run = StoredRun.open(rig.out);

        assertThatThrownBy(() -> Retake.prepare(run, at(run, 3), rig.settings, folder.resolve("copy")))
                .hasMessageContaining("the rig changed during this measurement");
        assertThat(folder.resolve("copy")).doesNotExist();
    }

    @Test
    void norCanOneWhoseStageMovedTooFarAndItStaysDistrustedWhenOpenedAgain() {
        TestRig rig = new TestRig(folder, "scan.offsets_cm = [-4, -2, 3, 4]");
        rig.onMove = cm -> 1.25 * cm;
        List<String> distrust = rig.workflow().measure(false).distrust();
        StoredRun run = StoredRun.open(rig.out);

        assertThat(run.analysis().distrust()).isNotEmpty().isEqualTo(distrust);
        assertThatThrownBy(() -> Retake.prepare(run, at(run, 3), rig.settings, folder.resolve("copy")))
                .hasMessageContaining("retake them all");
    }

    @Test
    void goingOnKeepsTheRunsLimitsButNamesThePresentOperator() {
        RigFile run = new TestRig(folder, "record.operator = \"A\"", "report.absolute_db = 15").settings;
        RigFile now = new TestRig(folder, "record.operator = \"B\"").settings.goingOnFrom(run);

        assertThat(now.report().record()).containsEntry("Operator", "B");
        assertThat(now.report().criteria()).isEqualTo(run.report().criteria());
    }

    @Test
    void aCalibrationFileThatIsEditedNoLongerMatchesTheRun() throws IOException {
        Path file = Files.writeString(folder.resolve("left.txt"), "20 0\n1000 0.5\n20000 -1\n");
        TestRig rig = new TestRig(folder, "microphones.left_calibration = \"left.txt\"");
        rig.workflow().measureCentre(false);
        StoredRun run = StoredRun.open(rig.out);
        assertThat(run.staleness(rig.settings)).isEmpty();

        Files.writeString(file, "20 0\n1000 2\n20000 -1\n");

        assertThat(run.staleness(rig.settings).orElseThrow()).contains(file + " is not the calibration");
    }

    @Test
    void aLoweredSafetyLimitIsNeverPutBackForARetake() {
        TestRig rig = new TestRig(folder);
        rig.workflow().measure(false);
        StoredRun run = StoredRun.open(rig.out);
        RigFile quieter = new TestRig(folder, "safety.max_level_dbfs = -30").settings.goingOnFrom(run.settings());

        assertThatThrownBy(() -> Retake.prepare(run, at(run, 3), quieter, folder.resolve("copy")))
                .hasMessageContainingAll("safety.max_level_dbfs", "is now -30");
    }
}
