package xtcal.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import xtcal.app.cli.Invocation;
import xtcal.design.FilterFile;
import xtcal.measure.BadInputException;
import xtcal.measure.Band;
import xtcal.measure.Ear;
import xtcal.measure.Pose;
import xtcal.measure.file.PlantFile;
import xtcal.measure.quality.Fault;
import xtcal.measure.quality.Observation;
import xtcal.measure.rig.RigException;
import xtcal.measure.rig.StopSignal;
import xtcal.validate.Result;
import xtcal.validate.ScanPoint;
import xtcal.validate.Separation;
import xtcal.validate.Verdict;
import xtcal.workflow.Run;
import xtcal.workflow.Workflow;

/** The workflow module as a program outside it sees it. */
class PublicWorkflowTest {
    private static final Band BAND = new Band(100, 6000);

    @TempDir
    Path folder;

    private final OwnRig lab = new OwnRig(0);

    private Path rig(String more) throws IOException {
        return Files.writeString(folder.resolve("rig.toml"), OwnRig.FILE + more);
    }

    @Test
    void aProgramCalibratesWithItsOwnDeviceAndStage() throws IOException {
        List<String> steps = new ArrayList<>();
        Run run = lab.workflow(rig("[acceptance]\nmin_centre_db = 20\n"))
                .progress(steps::add, steps::add)
                .calibrate(folder.resolve("run"));

        Result result = run.result().orElseThrow();
        assertThat(result.verdict()).isEqualTo(Verdict.PASS);
        assertThat(run.isTrusted()).isTrue();
        assertThat(run.observations()).isEmpty();
        assertThat(lab.visited).extracting(Pose::offsetCm).containsExactly(0.0, -4.0, 0.0, 3.0, 0.0);
        assertThat(lab.closed).isEqualTo(2);
        assertThat(steps).anyMatch(step -> step.contains("Replaying at +3 cm"));
        for (ScanPoint point : List.of(result.points().get(0), result.points().get(2))) {
            Separation truth = Separation.predicted(
                    lab.truth.truePlant(point.pose()), run.filter().orElseThrow());
            for (Ear ear : Ear.values()) {
                assertThat(point.separation().averageDb(ear, BAND)).isCloseTo(truth.averageDb(ear, BAND), within(0.1));
            }
        }

        Run again = Workflow.open(run.path());
        assertThat(again.result().orElseThrow().summary()).isEqualTo(result.summary());
        assertThat(again.plants().keySet()).extracting(Pose::offsetCm).containsExactly(-4.0, 0.0, 3.0);
        assertThat(again.takes()).isEqualTo(run.takes());
        Invocation.of("report", run.path()).ending(0);
        assertThat(Files.readString(run.path().resolve("report.html"))).contains("s card; stage: the lab");
        assertThat(Invocation.of("calibrate", run.path().resolve("settings.toml"), "--out", folder.resolve("other"))
                        .ending(2)
                        .err())
                .contains("only the Java program");
    }

    @Test
    void aStoppedRunIsNotTrustedUntilItIsResumed() throws IOException {
        StopSignal stop = new StopSignal();
        Path out = folder.resolve("run");
        Workflow stopping = lab.workflow(rig(""))
                .stop(stop)
                .progress(
                        step -> {
                            if (step.contains("+3 cm")) {
                                stop.request();
                            }
                        },
                        warning -> {});
        assertThatThrownBy(() -> stopping.calibrate(out)).isInstanceOf(RigException.class);

        assertThat(Workflow.open(out).observations())
                .extracting(Observation::fault)
                .containsExactly(Fault.UNFINISHED_SCAN);
        assertThat(FilterFile.read(out.resolve("filter.wav")).provenance().isTrusted())
                .isFalse();
        assertThat(PlantFile.read(out.resolve("plants/plant_0.00cm.wav"))
                        .provenance()
                        .isTrusted())
                .isFalse();

        assertThat(lab.workflow(rig("")).resume(true).calibrate(out).isTrusted())
                .isTrue();
        assertThat(FilterFile.read(out.resolve("filter.wav")).provenance().warnings())
                .isEmpty();
        assertThat(PlantFile.read(out.resolve("plants/plant_0.00cm.wav"))
                        .provenance()
                        .warnings())
                .isEmpty();
    }

    @Test
    void aSimulatedRigRefusesAStageThatItWouldNotHear() throws IOException {
        Workflow workflow =
                Workflow.of(rig("[audio]\nbackend = \"simulated\"\n")).stage(lab.truth::stage);
        assertThatThrownBy(() -> workflow.measure(folder.resolve("run")))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("give a sound device too");
    }
}
