package xtcal.design.render;

import java.util.Arrays;
import java.util.Optional;
import xtcal.measure.file.internal.AudioReader;
import xtcal.measure.rig.StopSignal;

/** Gives a programme to several threads as overlapping blocks, and then silence until the filter's tail has ended. */
final class Blocks {
    /** The frames of the result that one block yields. */
    record Span(long firstFrame, int frames) {}

    private final AudioReader reader;
    private final StopSignal stop;
    private final int overlap;
    private final double[][] history;
    private long framesRead;
    private long framesGiven;
    private boolean isAbandoned;

    /** @param overlap is how many frames each block repeats from the one before, and also the tail's length */
    Blocks(AudioReader reader, int overlap, StopSignal stop) {
        this.reader = reader;
        this.stop = stop;
        this.overlap = overlap;
        history = new double[reader.shape().channels()][overlap];
    }

    /** Fills the first {@code size} samples of each channel, or gives nothing after the tail has ended. */
    synchronized Optional<Span> next(double[][] block, int size) {
        if (isAbandoned) {
            return Optional.empty();
        }
        stop.check();
        int step = size - overlap;
        isAbandoned = true; // A reader that has thrown must not be asked again.
        int count = reader.read(block, overlap, step);
        isAbandoned = false;
        framesRead += count;
        for (int c = 0; c < history.length; c++) {
            System.arraycopy(history[c], 0, block[c], 0, overlap);
            Arrays.fill(block[c], overlap + count, size, 0);
            System.arraycopy(block[c], step, history[c], 0, overlap);
        }
        Span span = new Span(framesGiven, (int) Math.min(step, framesRead + overlap - framesGiven));
        framesGiven += span.frames();
        return span.frames() == 0 ? Optional.empty() : Optional.of(span);
    }

    /** Gives no more blocks, so that every thread ends after its present block. */
    synchronized void abandon() {
        isAbandoned = true;
    }

    synchronized long framesGiven() {
        return framesGiven;
    }
}
