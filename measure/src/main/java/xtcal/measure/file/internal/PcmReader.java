package xtcal.measure.file.internal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.OptionalLong;
import xtcal.measure.internal.FileErrors;
import xtcal.measure.internal.Text;

/** Reads uncompressed, interleaved frames. */
final class PcmReader implements AudioReader {
    /** Small enough to stay in the processor's cache while each channel is picked out of it. */
    private static final int BUFFER_BYTES = 1 << 17;

    private final BinaryFile file;
    private final PcmFormat format;
    private final long start;
    private final long frames;
    private final ByteBuffer buffer;
    private long done;

    PcmReader(BinaryFile file, PcmFormat format, long start, long frames) {
        long found = Math.max(0, file.size() - start) / format.frameBytes();
        if (found < frames) {
            throw file.cutOff(frames, found, format.sampleRateHz());
        }
        if (frames == 0) {
            throw file.withoutSamples();
        }
        this.file = file;
        this.format = format;
        this.start = start;
        this.frames = frames;
        int bytes = (int) Math.min(BUFFER_BYTES, frames * format.frameBytes());
        buffer = ByteBuffer.allocate(bytes + SampleCoding.OVERREAD).order(format.order());
    }

    static PcmReader ofWav(BinaryFile file) throws IOException {
        WavChunks chunks = new WavChunks(file);
        PcmFormat format = FmtChunk.read(file, chunks.only("fmt "), chunks.order());
        Chunk data = chunks.only("data");
        PcmReader reader = new PcmReader(file, format, data.start(), data.size() / format.frameBytes());
        long spare = data.size() % format.frameBytes();
        boolean countsItsPadding = spare == 1 && data.size() % 2 == 0;
        if (spare != 0 && !countsItsPadding) {
            throw file.bad("is cut off within frame " + (reader.frames + 1) + "; copy or export it again");
        }
        chunks.requireNoAudioAfter(data);
        return reader;
    }

    @Override
    public AudioShape shape() {
        return new AudioShape(format.sampleRateHz(), format.channels(), OptionalLong.of(frames));
    }

    @Override
    public int read(double[][] channels, int at, int wanted) {
        int total = (int) Math.min(wanted, frames - done);
        int most = (buffer.capacity() - SampleCoding.OVERREAD) / format.frameBytes();
        for (int from = 0; from < total; from += most) {
            readPart(channels, at + from, Math.min(most, total - from));
        }
        return total;
    }

    private void readPart(double[][] channels, int at, int count) {
        try {
            file.fill(buffer.clear().limit(count * format.frameBytes()), start + done * format.frameBytes());
        } catch (IOException e) {
            throw FileErrors.reading(file.path(), e);
        }
        buffer.clear();
        for (int c = 0; c < format.channels(); c++) {
            format.coding().decode(buffer, c * format.coding().bytes(), format.frameBytes(), channels[c], at, count);
            if (format.coding().isFloat()) {
                requireNumbers(channels[c], c, at, count);
            }
        }
        done += count;
    }

    private void requireNumbers(double[] samples, int channel, int at, int count) {
        for (int i = 0; i < count; i++) {
            if (!(Math.abs(samples[at + i]) <= Float.MAX_VALUE)) {
                throw file.bad("channel " + (channel + 1) + " holds " + samples[at + i] + " at sample " + (done + i)
                        + " (" + Text.fixed((double) (done + i) / format.sampleRateHz(), 3)
                        + " s); fix the program that wrote it, and export it again");
            }
        }
    }

    @Override
    public void close() {
        file.close();
    }
}
