package xtcal.workflow.internal.acquire;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Function;
import java.util.function.Supplier;
import xtcal.measure.Audio;
import xtcal.measure.rig.AudioInterface;
import xtcal.measure.rig.Playback;
import xtcal.measure.rig.RigException;
import xtcal.measure.rig.Stage;
import xtcal.measure.rig.StopSignal;
import xtcal.rigs.audio.JavaSound;
import xtcal.rigs.audio.PortAudio;
import xtcal.rigs.internal.LiveAudio;
import xtcal.rigs.stage.GrblStage;
import xtcal.rigs.stage.ZaberStage;
import xtcal.workflow.internal.Progress;
import xtcal.workflow.internal.settings.Backend;
import xtcal.workflow.internal.settings.Hardware;

/** A sound device and a stage in use. The stage may be sent ahead while the last take is analysed. */
public final class Rig implements AutoCloseable {
    private final AudioInterface audio;
    private final Stage stage;
    private final StopSignal stop;
    private CompletableFuture<Void> move = CompletableFuture.allOf();

    /** NaN while the stage moves, and for good once a move has failed. */
    private volatile double offsetCm = Double.NaN;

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
        return open(hardware, Rig::openAudio, manual, progress, stop);
    }

    static Rig open(
            Hardware hardware,
            Function<Hardware, AudioInterface> devices,
            Supplier<Stage> manual,
            Progress progress,
            StopSignal stop) {
        if (hardware.backend() == Backend.SIMULATED) {
            Hardware.Simulation simulation = hardware.simulation().get();
            simulation.warnings().forEach(progress::warn);
            return new Rig(simulation.rig().audio(), simulation.rig().stage(), stop);
        }
        AudioInterface audio = devices.apply(hardware);
        try {
            if (hardware.stageKind().isMotorised()) {
                progress.note(hardware.homes() ? "Homing the stage" : "Connecting to the stage");
            }
            Stage stage = switch (hardware.stageKind()) {
                case GRBL -> GrblStage.open(hardware.stage().orElseThrow(), stop);
                case ZABER -> ZaberStage.open(hardware.stage().orElseThrow(), stop);
                case MANUAL -> manual.get();
                case NONE -> new NoStage();
            };
            return new Rig(audio, stage, stop);
        } catch (RuntimeException e) {
            audio.close();
            throw e;
        }
    }

    /** The sound device alone. */
    public static AudioInterface openAudio(Hardware hardware) {
        return switch (hardware.backend()) {
            case JAVASOUND -> JavaSound.open(hardware.audio());
            case PORTAUDIO -> PortAudio.open(hardware.audio());
            case EXTERNAL -> throw Hardware.noDevice();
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

    /** Plays and records once the head is at the offset. */
    public Audio playAt(double offset, Playback playback) {
        moveTo(offset);
        stop.check();
        return audio.playAndRecord(playback, stop);
    }

    /** Returns once the head is there. */
    public void moveTo(double offset) {
        awaitMove();
        travel(offset);
    }

    private void travel(double offset) {
        if (offset != offsetCm) {
            offsetCm = Double.NaN;
            hasFailed = true;
            stage.moveTo(offset, stop);
            hasFailed = false;
            offsetCm = offset;
        }
    }

    /** Starts a move, unless a person would have to undo it for a retake. A failure shows at the next move. */
    void sendAhead(double offset) {
        if (!stage.isManual()) {
            awaitMove();
            move = CompletableFuture.runAsync(() -> travel(offset), task -> new Thread(task, "stage").start());
        }
    }

    /** Makes the next move happen even if it is to where the head should already be. */
    void doubtPosition() {
        awaitMove();
        stage.doubtPosition();
        offsetCm = Double.NaN;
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
                travel(0);
            }
        } catch (RigException e) {
            return false;
        }
        return offsetCm == 0;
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
