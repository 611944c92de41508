package xtcal.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.Optional;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.stream.Stream;
import xtcal.measure.Audio;
import xtcal.measure.internal.Text;
import xtcal.measure.rig.AudioInterface;
import xtcal.measure.rig.Playback;
import xtcal.measure.rig.Stage;
import xtcal.measure.rig.StopSignal;
import xtcal.rigs.simulated.SimulatedRig;
import xtcal.workflow.internal.Progress;
import xtcal.workflow.internal.acquire.Acquisition;
import xtcal.workflow.internal.acquire.Rig;
import xtcal.workflow.internal.settings.RigFile;

/**
 * Times a whole calibration of 21 offsets on a simulated rig that is slowed to real time, against what the rig itself
 * needs: sound, latency, travel and settling.
 */
public final class ScanBenchmark {
    private static final double LATENCY_S = 0.1;
    private static final double SPEED_CM_S = 2;
    private static final double SETTLE_S = 0.3;

    private final DoubleAdder neededS = new DoubleAdder();
    private final SimulatedRig rig;

    private ScanBenchmark(SimulatedRig rig) {
        this.rig = rig;
    }

    public static void main(String[] arguments) throws IOException {
        Path folder = Files.createTempDirectory("xtcal-scan");
        RigFile settings = RigFile.read(Files.writeString(
                folder.resolve("rig.toml"),
                "geometry = { span_deg = 60, distance_m = 1.4 }\naudio.backend = \"simulated\"\nsimulation.latency_s = "
                        + LATENCY_S));
        ScanBenchmark benchmark =
                new ScanBenchmark(settings.hardware().simulation().get().rig());
        long start = System.nanoTime();
        new Acquisition(
                        settings,
                        folder.resolve("run"),
                        () -> new Rig(benchmark.new Sound(), benchmark.new Slide(), new StopSignal()),
                        new Quiet())
                .calibrate(false);
        double wallS = (System.nanoTime() - start) / 1e9;
        double neededS = benchmark.neededS.sum();
        System.out.println(settings.scan().poses().size() + " offsets: " + Text.fixed(wallS, 1) + " s in all, "
                + Text.fixed(neededS, 1) + " s of sound, latency, travel and settling; ratio "
                + Text.fixed(wallS / neededS, 3));
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }

    private static void waitUntil(long start, double seconds, StopSignal stop) {
        stop.pause(Duration.ofNanos((long) (seconds * 1e9) - (System.nanoTime() - start)));
    }

    /** Takes as long as the recording that it is asked for. */
    private final class Sound implements AudioInterface {
        @Override
        public Audio playAndRecord(Playback playback, StopSignal stop) {
            long start = System.nanoTime();
            Audio heard = rig.audio().playAndRecord(playback, stop);
            waitUntil(start, heard.durationS(), stop);
            neededS.add(playback.signal().durationS() + LATENCY_S);
            return heard;
        }

        @Override
        public String description() {
            return rig.audio().description();
        }

        @Override
        public boolean isSimulated() {
            return true;
        }

        @Override
        public void close() {}
    }

    private final class Slide implements Stage {
        private double atCm;

        @Override
        public void moveTo(double offsetCm, StopSignal stop) {
            double seconds = offsetCm == atCm ? 0 : Math.abs(offsetCm - atCm) / SPEED_CM_S + SETTLE_S;
            waitUntil(System.nanoTime(), seconds, stop);
            rig.stage().moveTo(offsetCm, stop);
            atCm = offsetCm;
            neededS.add(seconds);
        }

        @Override
        public String description() {
            return rig.stage().description();
        }

        @Override
        public void close() {}
    }

    private static final class Quiet implements Progress {
        @Override
        public void note(String what) {}

        @Override
        public void take(String what, int number, int total, Optional<Duration> remaining) {}

        @Override
        public void warn(String message) {
            System.err.println("warning: " + message);
        }
    }
}
