package xtcal.app;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.ToDoubleFunction;
import xtcal.measure.Audio;
import xtcal.measure.Geometry;
import xtcal.measure.Pose;
import xtcal.measure.head.Heads;
import xtcal.measure.rig.AudioInterface;
import xtcal.measure.rig.Playback;
import xtcal.measure.rig.Stage;
import xtcal.measure.rig.StopSignal;
import xtcal.rigs.simulated.SimulatedRig;
import xtcal.rigs.simulated.SimulationSettings;
import xtcal.workflow.Workflow;

/** A lab's own sound device and stage, written against public types alone. Behind them is an uneven simulated pair. */
public final class OwnRig {
    public static final String FILE = """
            [geometry]
            span_deg = 50
            distance_m = 1.4
            [sweep]
            duration_s = 0.4
            gap_s = 0.15
            [scan]
            offsets_cm = [-4, 3]
            """;

    public final SimulatedRig truth;
    public final List<Pose> visited = new CopyOnWriteArrayList<>();
    public int closed;

    /** The gain of the left loudspeaker in the take of a name. */
    public ToDoubleFunction<String> leftGain = take -> 1;

    public OwnRig(double clockPpm) {
        truth = new SimulatedRig(
                Heads.kemar(),
                Geometry.pair(50, 1.4),
                48_000,
                SimulationSettings.defaults()
                        .withClockPpm(clockPpm)
                        .withSpeakerGainsDb(List.of(0.0, -1.5))
                        .withSpeakerDelaysUs(List.of(0.0, 60.0)));
    }

    /** The left loudspeaker fades before the closing take, so that the run is not trusted. */
    public OwnRig fading() {
        leftGain = take -> take.startsWith("closing") ? 0.7 : 1;
        return this;
    }

    public Workflow workflow(Path rigFile) {
        return Workflow.of(rigFile).audio(Card::new).stage(Slide::new);
    }

    private final class Card implements AudioInterface {
        @Override
        public Audio playAndRecord(Playback playback, StopSignal stop) {
            double gain = leftGain.applyAsDouble(playback.name());
            Audio signal = new Audio(
                    48_000,
                    Arrays.stream(playback.signal().channel(0))
                            .map(x -> gain * x)
                            .toArray(),
                    playback.signal().channel(1));
            return truth.audio().playAndRecord(new Playback(playback.name(), signal, playback.extraFrames()), stop);
        }

        @Override
        public String description() {
            return "the lab's card";
        }

        @Override
        public boolean isSimulated() {
            return true;
        }

        @Override
        public void close() {
            closed++;
        }
    }

    private final class Slide implements Stage {
        @Override
        public void moveTo(double offsetCm, StopSignal stop) {
            visited.add(Pose.atOffset(offsetCm));
            truth.stage().moveTo(offsetCm, stop);
        }

        @Override
        public String description() {
            return "the lab's slide";
        }

        @Override
        public void close() {
            closed++;
        }
    }
}
