package xtcal.workflow.internal.acquire;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Function;
import java.util.function.Supplier;
import xtcal.measure.Audio;
import xtcal.measure.BadInputException;
import xtcal.measure.Pose;
import xtcal.measure.rig.AudioInterface;
import xtcal.measure.rig.Playback;
import xtcal.measure.rig.RigException;
import xtcal.measure.rig.Stage;
import xtcal.measure.rig.StopSignal;
import xtcal.rigs.audio.JavaSound;
import xtcal.rigs.audio.PortAudio;
import xtcal.rigs.internal.LiveAudio;
import xtcal.workflow.internal.Progress;
import xtcal.workflow.internal.settings.Backend;
import xtcal.workflow.internal.settings.Hardware;
import xtcal.workflow.internal.settings.StageKind;

/** A sound device and a stage in use. The stage may be sent ahead while the last take is analysed. */
public final class Rig implements AutoCloseable {
    private final AudioInterface audio;
    private final Stage stage;
    private final StopSignal stop;
    private CompletableFuture<Void> move = CompletableFuture.allOf();

    /** Empty while the stage moves, and for good once a move has failed. */
    private volatile Optional<Pose> pose = Optional.empty();

    private volatile boolean hasFailed;

    public Rig(AudioInterface audio, Stage stage, StopSignal stop) {
        this.audio = audio;
        this.stage = stage;
        this.stop = stop;
    }

    /**
     * Opens what a rig file names.
     *
     * @param manual makes the stage that asks the operator
     */
    public static Rig open(Hardware hardware, Supplier<Stage> manual, Progress progress, StopSignal stop) {
        return open(hardware, Rig::openAudio, () -> openStage(hardware, manual, progress, stop), progress, stop);
    }

    /** The same with another sound device or stage, unless the rig is simulated. */
    public static Rig open(
            Hardware hardware,
            Function<Hardware, AudioInterface> devices,
            Supplier<Stage> stage,
            Progress progress,
            StopSignal stop) {
        if (hardware.backend() == Backend.SIMULATED) {
            Hardware.Simulation simulation = hardware.simulation().get();
            simulation.warnings().forEach(progress::warn);
            return new Rig(simulation.rig().audio(), simulation.rig().stage(), stop);
        }
        AudioInterface audio = devices.apply(hardware);
        try {
            return new Rig(audio, stage.get(), stop);
        } catch (RuntimeException e) {
            audio.close();
            throw e;
        }
    }

    /** The stage alone. */
    public static Stage openStage(Hardware hardware, Supplier<Stage> manual, Progress progress, StopSignal stop) {
        if (hardware.motor().isPresent()) {
            progress.note(hardware.homes() ? "Homing the stage" : "Connecting to the stage");
            return hardware.motor().get().apply(stop);
        }
        if (hardware.stageKind() == StageKind.CUSTOM) {
            throw onlyForPrograms("stage.kind");
        }
        return hardware.stageKind() == StageKind.MANUAL ? manual.get() : new NoStage();
    }

    private static BadInputException onlyForPrograms(String key) {
        return new BadInputException(
                key
                        + " is \"custom\", so only the Java program that supplies it can run this rig; run that program, or name other hardware");
    }

    /** The sound device alone. */
    public static AudioInterface openAudio(Hardware hardware) {
        return switch (hardware.backend()) {
            case JAVASOUND -> JavaSound.open(hardware.audio());
            case PORTAUDIO -> PortAudio.open(hardware.audio());
            case EXTERNAL -> throw Hardware.noDevice();
            case CUSTOM -> throw onlyForPrograms("audio.backend");
            case SIMULATED -> hardware.simulation().get().rig().audio();
        };
    }

    /** The sound device alone, for meters and for listening. */
    public static LiveAudio openLive(Hardware hardware) {
        return (LiveAudio) openAudio(hardware);
    }

    public AudioInterface audio() {
        return audio;
    }

    Stage stage() {
        return stage;
    }

    /** Plays and records once the head is at the pose. */
    public Audio playAt(Pose goal, Playback playback) {
        moveTo(goal);
        stop.check();
        return audio.playAndRecord(playback, stop);
    }

    /** Returns once the head is there. */
    public void moveTo(Pose goal) {
        awaitMove();
        travel(goal);
    }

    private void travel(Pose goal) {
        if (!pose.equals(Optional.of(goal))) {
            pose = Optional.empty();
            hasFailed = true;
            stage.moveTo(goal, stop);
            hasFailed = false;
            pose = Optional.of(goal);
        }
    }

    /** Starts a move, unless a person would have to undo it for a retake. A failure shows at the next move. */
    void sendAhead(Pose goal) {
        if (!stage.isManual()) {
            awaitMove();
            move = CompletableFuture.runAsync(() -> travel(goal), task -> new Thread(task, "stage").start());
        }
    }

    /** Makes the next move happen even if it is to where the head should already be. */
    void doubtPosition() {
        awaitMove();
        stage.doubtPosition();
        pose = Optional.empty();
    }

    private void awaitMove() {
        try {
            move.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        } finally {
            move = CompletableFuture.allOf();
        }
    }

    /** After a failure: goes back to offset 0 unless the stage itself failed or was stopped, and says if it is there. */
    public boolean tryToReturn() {
        try {
            awaitMove();
            if (!hasFailed && !stop.isRequested() && !stage.isManual()) {
                travel(Pose.CENTRE);
            }
        } catch (RigException e) {
            return false;
        }
        return pose.equals(Optional.of(Pose.CENTRE));
    }

    @Override
    public void close() {
        try (audio;
                stage) {
            move.exceptionally(failure -> null).join();
        }
    }

    /** For a head that stays at the centre. */
    private static final class NoStage implements Stage {
        @Override
        public void moveTo(double offsetCm, StopSignal stop) {
            if (offsetCm != 0) {
                throw new IllegalStateException("the rig file lets no offset but 0 through without a stage");
            }
        }

        @Override
        public String description() {
            return "none";
        }

        @Override
        public void close() {}
    }
}
