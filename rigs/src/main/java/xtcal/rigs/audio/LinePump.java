package xtcal.rigs.audio;

import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import javax.sound.sampled.SourceDataLine;
import javax.sound.sampled.TargetDataLine;
import xtcal.measure.rig.RigException;

/** Carries one transfer through two open Java Sound lines. It never reads or writes more than they have ready. */
final class LinePump {
    private static final int BLOCK_FRAMES = 4096;
    private static final long POLL_NANOS = 5_000_000;

    private final TargetDataLine input;
    private final SourceDataLine output;
    private final Pcm inputPcm;
    private final Pcm outputPcm;
    private final float[] samples;
    private final byte[] bytes;

    LinePump(TargetDataLine input, Pcm inputPcm, SourceDataLine output, Pcm outputPcm) {
        this.input = input;
        this.output = output;
        this.inputPcm = inputPcm;
        this.outputPcm = outputPcm;
        samples = new float[BLOCK_FRAMES * Math.max(inputPcm.channels(), outputPcm.channels())];
        bytes = new byte[Integer.BYTES * samples.length];
    }

    /** The lines cannot start together, so the output waits until the input has proved that it runs. */
    void run(Transfer transfer, BooleanSupplier isAbandoned) {
        input.start();
        while (read() == 0) {
            if (isAbandoned.getAsBoolean()) {
                return;
            }
            LockSupport.parkNanos(POLL_NANOS);
        }
        feed(transfer);
        output.start();
        while (!isAbandoned.getAsBoolean() && !transfer.cutsOff() && !transfer.isOver(queuedFrames())) {
            int frames = read();
            transfer.record(samples, frames, inputPcm.channels());
            feed(transfer);
            if (frames < BLOCK_FRAMES) {
                LockSupport.parkNanos(POLL_NANOS);
            }
        }
    }

    private int queuedFrames() {
        return Math.max(0, output.getBufferSize() - output.available()) / outputPcm.frameBytes();
    }

    private int read() {
        int frames = Math.min(BLOCK_FRAMES, input.available() / inputPcm.frameBytes());
        if (frames <= 0) {
            return 0;
        }
        frames = input.read(bytes, 0, frames * inputPcm.frameBytes()) / inputPcm.frameBytes();
        inputPcm.decode(bytes, frames, samples);
        return frames;
    }

    private void feed(Transfer transfer) {
        for (int room = output.available() / outputPcm.frameBytes(); room > 0; room -= BLOCK_FRAMES) {
            int frames = Math.min(BLOCK_FRAMES, room);
            transfer.play(samples, frames, outputPcm.channels());
            outputPcm.encode(samples, frames, bytes);
            int length = frames * outputPcm.frameBytes();
            int written = output.write(bytes, 0, length);
            if (written < length) {
                // A line that has not started takes only what fits, and may have promised more.
                output.start();
                written += output.write(bytes, written, length - written);
            }
            if (written < length) {
                throw new RigException("the output device stopped taking sound; check its cable and the sound server");
            }
        }
    }
}
