package xtcal.workflow.internal.acquire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.BufferedReader;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import xtcal.measure.Pose;
import xtcal.measure.rig.RigException;
import xtcal.measure.rig.Stage;
import xtcal.measure.rig.StopSignal;
import xtcal.rigs.stage.ManualStage;
import xtcal.workflow.internal.settings.RigFile;
import xtcal.workflow.internal.settings.RigText;

class HeldRigTest {
    private static final String GRBL = "kind = \"grbl\"\nport = \"none\"\n";
    private static final String MANUAL = "kind = \"manual\"\n";

    private final StopSignal stop = new StopSignal();
    private final StringWriter asked = new StringWriter();
    private TestRig room;
    private double shownCm;
    private double trueCm;
    private boolean jams;

    @BeforeEach
    void setUp(@TempDir Path folder) {
        room = new TestRig(folder);
    }

    private static RigFile rig(String stage) {
        return new RigText(
                        Path.of("rig.toml"),
                        "[geometry]\nspan_deg = 60\ndistance_m = 1.4\n[audio]\nbackend = \"javasound\"\n[stage]\n"
                                + stage)
                .read();
    }

    private HeldRig held(Supplier<Stage> stages) {
        return new HeldRig(
                (hardware, progress, signal) -> new Rig(room.simulated.audio(), stages.get(), signal),
                hardware -> room.simulated.audio(),
                pose -> shownCm = pose.map(Pose::offsetCm).orElse(Double.NaN));
    }

    private Stage manual() {
        return new ManualStage(new BufferedReader(new StringReader("\n\n\n")), new PrintWriter(asked));
    }

    /** A motor that counts from that place, and that gets half way if it jams. */
    private Stage motor(double zeroCm) {
        return new Stage() {
            @Override
            public void moveTo(double offsetCm, StopSignal signal) {
                trueCm = jams ? (trueCm + zeroCm + offsetCm) / 2 : zeroCm + offsetCm;
                if (jams) {
                    jams = false;
                    throw new RigException("jammed");
                }
            }

            @Override
            public String description() {
                return "a test's motor";
            }

            @Override
            public void close() {}
        };
    }

    @Test
    void aManualStageIsAskedAgainOnlyOnceItsPositionIsDoubted() {
        try (HeldRig held = held(this::manual);
                Rig rig = held.open(rig(MANUAL), room, stop)) {
            rig.moveTo(Pose.atOffset(3));
            rig.moveTo(Pose.atOffset(3));
            assertThat(asked.toString().lines()).hasSize(1);

            rig.doubtPosition();
            rig.moveTo(Pose.atOffset(3));

            assertThat(asked.toString().lines())
                    .hasSize(2)
                    .allMatch(line -> line.contains("3 cm to the listener's right"));
        }
    }

    @Test
    void afterAFailureNothingIsMeasuredUntilTheHeadIsJoggedBackAndZeroed() {
        RigFile rig = rig(GRBL);
        HeldRig held = held(() -> motor(trueCm));
        jams = true;
        assertThatThrownBy(() -> held.jog(4, rig, room, stop)).hasMessage("jammed");

        assertThatThrownBy(() -> held.open(rig, room, stop)).hasMessageContaining("press Zero");
        assertThatThrownBy(() -> held.returnToCentre(rig, room, stop)).hasMessageContaining("press Zero");
        held.jog(-1, rig, room, stop);
        held.jog(-1, rig, room, stop);
        assertThat(trueCm).isZero();
        assertThat(shownCm).isNaN();

        held.zero(rig);
        held.jog(3, rig, room, stop);
        assertThat(trueCm).isEqualTo(3).isEqualTo(shownCm);
    }

    @Test
    void aChangedStageKeyLosesZeroOnlyAwayFromTheCentreAndNeverLengthensAJog() {
        HeldRig held = held(() -> motor(trueCm));
        held.returnToCentre(rig(GRBL), room, stop);
        held.jog(5, rig(GRBL + "settle_s = 2\n"), room, stop);
        assertThat(shownCm).isEqualTo(5);

        held.jog(1, rig(GRBL), room, stop);

        assertThat(trueCm).isEqualTo(6);
        assertThat(shownCm).isNaN();
        held.open(room.settings, room, stop).close();
        assertThatThrownBy(() -> held.open(rig(GRBL), room, stop)).hasMessageContaining("offset 0 was lost");
    }

    @Test
    void zeroOnASimulatedRigDoesNotMoveARealStagesCentre() {
        HeldRig held = held(() -> motor(trueCm));
        held.jog(5, rig(GRBL), room, stop);

        held.zero(room.settings);

        assertThat(shownCm).isZero();
        assertThatThrownBy(() -> held.open(rig(GRBL), room, stop)).hasMessageContaining("offset 0 was lost");
    }

    @Test
    void aStageThatHomesFindsTheCentreAgainByItself() {
        RigFile rig = rig(GRBL + "homing = true\ncentre_mm = 200\n");
        HeldRig held = held(() -> motor(0));
        jams = true;
        assertThatThrownBy(() -> held.jog(4, rig, room, stop)).hasMessage("jammed");
        assertThatThrownBy(() -> held.pose(rig).offsetCm()).hasMessageContaining("go to 0 first");

        held.returnToCentre(rig, room, stop);

        assertThat(held.pose(rig).offsetCm()).isZero().isEqualTo(trueCm);
    }

    @Test
    void aPersonIsAskedForTheCentreIfTheHeadWasLeftAwayFromIt() {
        HeldRig held = held(this::manual);
        held.jog(3, rig(MANUAL), room, stop);
        held.open(room.settings, room, stop).close();

        held.returnToCentre(rig(MANUAL), room, stop);

        assertThat(asked.toString().lines()).hasSize(2).last().asString().contains("to the centre");
        assertThat(shownCm).isZero();
    }
}
