package xtcal.app.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import xtcal.measure.rig.Stage;
import xtcal.rigs.stage.ManualStage;

class HeldRigTest {
    @Test
    void aManualStageIsAskedAgainOnlyOnceItsPositionIsDoubted(@TempDir Path folder) {
        TestRig simulated = new TestRig(folder);
        StringWriter asked = new StringWriter();
        Stage manual = new ManualStage(new BufferedReader(new StringReader("\n\n\n")), new PrintWriter(asked));
        try (HeldRig held = new HeldRig(Rig::openAudio, () -> manual, cm -> {});
                Rig rig = held.hold(
                        new Rig(simulated.simulated.audio(), manual, simulated.stop), false, simulated.stop)) {
            rig.moveTo(3);
            rig.moveTo(3);
            assertThat(asked.toString().lines()).hasSize(1);
            rig.doubtPosition();
            rig.moveTo(3);
            assertThat(asked.toString().lines())
                    .hasSize(2)
                    .allMatch(line -> line.contains("3 cm to the listener's right"));
        }
    }
}
