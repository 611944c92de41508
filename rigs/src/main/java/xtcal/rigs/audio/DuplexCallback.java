package xtcal.rigs.audio;

import com.sun.jna.NativeLong;
import com.sun.jna.Pointer;
import org.jspecify.annotations.Nullable;

/**
 * Runs on PortAudio's own thread, and moves each buffer between the stream and the current take. Once a take is
 * under way it ignores the status flags: JACK raises them over exact data, so a take is judged by its content.
 */
final class DuplexCallback implements PortAudioApi.StreamCallback {
    private static final int BLOCK_FRAMES = 1024;

    private final int inputChannels;
    private final int outputChannels;
    private final float[] block;
    private volatile @Nullable Transfer current;
    private volatile long queuedFrames;
    private volatile boolean isUnderWay;

    DuplexCallback(int inputChannels, int outputChannels) {
        this.inputChannels = inputChannels;
        this.outputChannels = outputChannels;
        block = new float[BLOCK_FRAMES * Math.max(inputChannels, outputChannels)];
    }

    /** Starts a take with the first buffer of real input, on a stream whose output holds this many frames. */
    void begin(Transfer transfer, long queuedFrames) {
        this.queuedFrames = queuedFrames;
        isUnderWay = false;
        current = transfer;
    }

    boolean isUnderWay() {
        return isUnderWay;
    }

    void abandon() {
        current = null;
    }

    boolean isIdle() {
        return current == null;
    }

    @Override
    public int invoke(
            @Nullable Pointer input,
            Pointer output,
            NativeLong frameCount,
            @Nullable Pointer timeInfo,
            NativeLong statusFlags,
            @Nullable Pointer userData) {
        Transfer transfer = current;
        long total = frameCount.longValue();
        // While it fills the output at the start, PortAudio makes up zeros, which would look like a silent room.
        boolean isMadeUp = !isUnderWay && (statusFlags.longValue() & PortAudioApi.INPUT_UNDERFLOW) != 0;
        if (transfer == null || input == null || isMadeUp) {
            output.clear(total * outputChannels * Float.BYTES);
            return PortAudioApi.CONTINUE;
        }
        isUnderWay = true;
        for (long done = 0; done < total; done += BLOCK_FRAMES) {
            int frames = (int) Math.min(BLOCK_FRAMES, total - done);
            input.read(done * inputChannels * Float.BYTES, block, 0, frames * inputChannels);
            transfer.record(block, frames, inputChannels);
            transfer.play(block, frames, outputChannels);
            output.write(done * outputChannels * Float.BYTES, block, 0, frames * outputChannels);
        }
        if (transfer.isOver(queuedFrames + total)) {
            current = null;
        }
        return PortAudioApi.CONTINUE;
    }
}
