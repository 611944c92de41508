package xtcal.design.render;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import xtcal.measure.file.internal.WavWriter;
import xtcal.measure.rig.StoppedException;

/** Threads that each take a block, convolve it and write it to its place, until none is left or one of them fails. */
record Workers(OverlapSave convolution, Blocks blocks, WavWriter writer, PeakMeter meter) {
    /** What the calling thread does while it waits. */
    @FunctionalInterface
    interface PeriodicTask {
        void run() throws IOException;
    }

    /** The one reader and the disk keep no more than this many busy. */
    private static final int MAX_THREADS = 4;

    private static final int TASK_INTERVAL_MS = 100;

    /** Returns or throws only when every thread has ended. */
    void run(PeriodicTask periodic) throws IOException {
        int count = Math.min(MAX_THREADS, Runtime.getRuntime().availableProcessors());
        CompletableFuture<?>[] threads = new CompletableFuture<?>[count];
        Arrays.setAll(
                threads, i -> CompletableFuture.runAsync(this::work, task -> new Thread(task, "render-" + i).start()));
        CompletableFuture<Void> all = CompletableFuture.allOf(threads);
        try {
            while (!hasEnded(all)) {
                periodic.run();
            }
        } finally {
            blocks.abandon();
            all.exceptionally(failure -> null).join();
        }
    }

    private static boolean hasEnded(Future<Void> all) throws IOException {
        try {
            all.get(TASK_INTERVAL_MS, TimeUnit.MILLISECONDS);
            return true;
        } catch (TimeoutException e) {
            return false;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new StoppedException();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof UncheckedIOException failure) {
                throw failure.getCause();
            }
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException failure ? failure : new IllegalStateException(e);
        }
    }

    private void work() {
        try {
            int size = convolution.blockFrames();
            int channels = convolution.destinations();
            OverlapSave.Workspace workspace = convolution.new Workspace();
            double[][] block = new double[convolution.sources()][size];
            ByteBuffer bytes =
                    ByteBuffer.allocateDirect(channels * size * Float.BYTES).order(ByteOrder.LITTLE_ENDIAN);
            for (Optional<Blocks.Span> next = blocks.next(block, size);
                    next.isPresent();
                    next = blocks.next(block, size)) {
                Blocks.Span span = next.get();
                int count = span.frames() * channels;
                float[] samples = workspace.convolve(block);
                meter.add(span.firstFrame(), channels, samples, count);
                bytes.clear().limit(count * Float.BYTES).asFloatBuffer().put(samples, 0, count);
                writer.write(span.firstFrame(), bytes);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            blocks.abandon();
        }
    }
}
