package xtcal.workflow.internal.acquire;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import xtcal.measure.Outside;
import xtcal.workflow.Workflow;
import xtcal.workflow.internal.store.RunFolder;

/** Kills the real process, so that nothing gets a chance to tidy up. */
class KillTest {
    @TempDir
    Path folder;

    static final class Child {
        public static void main(String[] arguments) {
            Workflow.of(Path.of(arguments[0]))
                    .progress(System.err::println, System.err::println)
                    .calibrate(Path.of(arguments[1]));
        }
    }

    private Process start(Path rig, Path out) throws IOException {
        return new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:+UseSerialGC",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Child.class.getName(),
                        rig.toString(),
                        out.toString())
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
    }

    @Test
    void aRunKilledAtAnyMomentResumesToTheSameResult() throws IOException, InterruptedException {
        String[] settings = {"simulation.clock_ppm = 80", "scan.offsets_cm = [-4, -1, 2, 3]"};
        TestRig unbroken = new TestRig(folder, settings);
        unbroken.calibrate();
        Random random = new Random(20);
        Set<Integer> takesAtTheKill = new TreeSet<>();
        for (int kill = 0; kill < (Outside.isThorough() ? 20 : 3); kill++) {
            TestRig rig = new TestRig(folder.resolve("kill" + kill), settings);
            Process process = start(folder.resolve("rig.toml"), rig.out);
            try (BufferedReader progress = process.errorReader(StandardCharsets.UTF_8)) {
                // A run prints 12 lines of progress. The moment is some way into one of their steps.
                for (int lines = 1 + random.nextInt(12); lines > 0; lines--) {
                    assertThat(progress.readLine()).doesNotContain("Exception");
                }
                Thread.sleep(random.nextInt(120));
            } finally {
                process.destroyForcibly().waitFor();
            }
            takesAtTheKill.add(new RunFolder(rig.out).takeIds().size());
            rig.workflow().calibrate(true);
            for (String file : List.of("result.json", "filter.wav", "separation.csv", "plants/plant_+2.00cm.wav")) {
                assertThat(rig.out.resolve(file)).hasSameBinaryContentAs(unbroken.out.resolve(file));
            }
        }
        assertThat(takesAtTheKill).hasSizeGreaterThan(1);
    }
}
