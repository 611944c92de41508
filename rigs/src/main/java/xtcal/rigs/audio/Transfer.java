package xtcal.rigs.audio;

import java.util.Arrays;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import xtcal.measure.rig.StalledException;
import xtcal.measure.rig.StopSignal;
import xtcal.measure.rig.StoppedException;
import xtcal.rigs.internal.Programme;

/**
 * A programme on its way through a device. The device's thread draws interleaved frames to play and hands in those
 * that it recorded, without allocating or locking, while the caller's thread watches the clock.
 */
final class Transfer {
    /** Long enough to be no click at 20 Hz, and short enough to feel immediate. */
    private static final double FADE_S = 0.05;

    /** Silence sent after the sound, for buffers that the system does not report. */
    private static final double RUN_OUT_S = 0.1;

    /** A device that has delivered nothing for this long is dead, however busy the computer. */
    private static final double STALL_S = 5;

    private static final double TIME_TO_STOP_S = 2.5;
    private static final long POLL_NANOS = 5_000_000;

    private static final long ENDLESS = Long.MAX_VALUE / 2;

    private final Programme programme;
    private final long soundFrames;
    private final long wantedFrames;
    private final int sampleRateHz;
    private final StopSignal stop;
    private final int[] outputSlots;
    private final int[] inputSlots;
    private final double[] outputs;
    private final double[] inputs;
    private final int fadeFrames;
    private long sentFrames;
    private long recordedFrames;
    private long fadeStart = -1;
    private volatile long lastHeardNanos = System.nanoTime();
    private volatile boolean isCancelled;

    /** Plays so many frames of a programme, and lets it hear so many. */
    Transfer(Programme programme, long soundFrames, long wantedFrames, AudioSettings settings, StopSignal stop) {
        stop.check();
        this.programme = programme;
        this.soundFrames = soundFrames;
        this.wantedFrames = wantedFrames;
        this.stop = stop;
        sampleRateHz = settings.sampleRateHz;
        outputSlots = settings.output.slots();
        inputSlots = settings.input.slots();
        outputs = new double[outputSlots.length];
        inputs = new double[inputSlots.length];
        fadeFrames = (int) (FADE_S * sampleRateHz);
    }

    /** One that only a stop ends. */
    static Transfer live(Programme programme, AudioSettings settings, StopSignal stop) {
        return new Transfer(programme, ENDLESS, ENDLESS, settings, stop);
    }

    /** Gives the next frames to play: the programme, faded out after a stop request, then silence without end. */
    void play(float[] block, int frames, int channels) {
        if (fadeStart < 0 && (isCancelled || stop.isRequested())) {
            fadeStart = sentFrames;
        }
        Arrays.fill(block, 0, frames * channels, 0);
        long sounding = Math.min(frames, soundEnd() - sentFrames);
        for (int i = 0; i < sounding; i++) {
            long frame = sentFrames + i;
            double gain = fadeStart < 0 ? 1 : 0.5 + 0.5 * Math.cos(Math.PI * (double) (frame - fadeStart) / fadeFrames);
            Arrays.fill(outputs, 0);
            programme.play(frame, outputs);
            for (int c = 0; c < outputSlots.length; c++) {
                // A take is refused beforehand. A live sample above full scale would wrap round in the converter.
                block[i * channels + outputSlots[c]] = Math.abs(outputs[c]) <= 1 ? (float) (gain * outputs[c]) : 0;
            }
        }
        sentFrames += frames;
    }

    /** Takes the next recorded frames, and drops those after the last that is wanted. */
    void record(float[] block, int frames, int channels) {
        for (int i = 0; i < frames && recordedFrames < wantedFrames; i++) {
            for (int c = 0; c < inputSlots.length; c++) {
                inputs[c] = block[i * channels + inputSlots[c]];
            }
            programme.hear(recordedFrames++, inputs);
        }
        if (frames > 0) {
            lastHeardNanos = System.nanoTime();
        }
    }

    /** For a device that can drop what it holds: whether to do so now, which ends the transfer as stopped. */
    boolean cutsOff() {
        if (stop.isUrgent()) {
            isCancelled = true;
            return true;
        }
        return false;
    }

    /** Whether the device may be stopped, given how many of the frames that it drew are still to be heard. */
    boolean isOver(long queuedFrames) {
        boolean isPlayedOut = (double) (sentFrames - queuedFrames - soundEnd()) >= RUN_OUT_S * sampleRateHz;
        return isPlayedOut && (fadeStart >= 0 || recordedFrames == wantedFrames);
    }

    private long soundEnd() {
        if (fadeStart == 0) {
            return 0;
        }
        return fadeStart < 0 ? soundFrames : Math.min(soundFrames, fadeStart + fadeFrames);
    }

    /** Waits until the device's thread is done. An interrupt counts as a stop request. */
    void await(BooleanSupplier isDone, String device) {
        long start = System.nanoTime();
        long lastWanted = start;
        lastHeardNanos = start;
        double allowedS = 1.1 * (double) Math.max(wantedFrames, soundFrames) / sampleRateHz + 2 * STALL_S;
        boolean isInterrupted = false;
        try {
            while (!isDone.getAsBoolean()) {
                isInterrupted |= Thread.interrupted();
                if (isInterrupted || stop.isRequested()) {
                    isCancelled = true;
                    if (secondsSince(lastWanted) > TIME_TO_STOP_S) {
                        break;
                    }
                } else if (secondsSince(lastHeardNanos) > STALL_S || secondsSince(start) > allowedS) {
                    isCancelled = true;
                    String when = soundFrames == ENDLESS ? "" : " in the middle of a take";
                    throw new StalledException("the sound device stalled" + when + " (" + device
                            + "); check its cable, its clock source and the sound server");
                } else {
                    lastWanted = System.nanoTime();
                }
                LockSupport.parkNanos(POLL_NANOS);
            }
        } finally {
            if (isInterrupted) {
                Thread.currentThread().interrupt();
            }
        }
        if (isCancelled || fadeStart >= 0) {
            throw new StoppedException();
        }
    }

    private static double secondsSince(long nanoTime) {
        return (double) (System.nanoTime() - nanoTime) / 1e9;
    }
}
