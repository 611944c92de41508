package xtcal.measure.file.internal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;

/**
 * Writes 32-bit float WAV of any length: RIFF up to 4 GB, and RF64 (EBU Tech 3306) beyond. Frames may be written in any
 * order, and from several threads.
 */
public final class WavWriter {
    private static final long MAX_RIFF_BYTES = 0xFFFFFFFFL;
    private static final int DS64_BYTES = 28;

    /** RIFF, {@code fmt }, {@code fact} and the start of {@code data}. */
    private static final int PLAIN_HEADER_BYTES = 12 + 26 + 12 + 8;

    private final FileChannel channel;
    private final AudioShape shape;
    private final byte[] tags;
    private final boolean mayNeedRf64;

    /**
     * Starts a file.
     *
     * @param file names it in messages
     * @param shape has the most frames that will be written, or none if that is unknown
     */
    public WavWriter(Path file, FileChannel channel, AudioShape shape, Map<String, String> tags) {
        AudioShape.requireWithinLimits(file, shape.sampleRateHz(), shape.channels());
        this.channel = channel;
        this.shape = shape;
        this.tags = InfoTags.chunk(file, tags);
        mayNeedRf64 = shape.frames().isEmpty()
                || PLAIN_HEADER_BYTES + this.tags.length + bytes(shape.frames().getAsLong()) > MAX_RIFF_BYTES;
    }

    /** Writes whole frames of interleaved little-endian floats, from a buffer's position to its limit. */
    public void write(long firstFrame, ByteBuffer frames) throws IOException {
        writeAt(headerBytes() + bytes(firstFrame), frames);
    }

    /** Writes the header, once the length is known. */
    public void finish(long frames) throws IOException {
        long riffBytes = headerBytes() - Chunk.HEADER_BYTES + bytes(frames);
        boolean isRf64 = riffBytes > MAX_RIFF_BYTES;
        ByteBuffer header = ByteBuffer.allocate(headerBytes()).order(ByteOrder.LITTLE_ENDIAN);
        id(header, isRf64 ? "RF64" : "RIFF").putInt(isRf64 ? -1 : (int) riffBytes);
        id(header, "WAVE");
        if (isRf64) {
            id(header, "ds64").putInt(DS64_BYTES).putLong(riffBytes);
            header.putLong(bytes(frames)).putLong(frames).putInt(0);
        } else if (mayNeedRf64) {
            id(header, "JUNK").putInt(DS64_BYTES).put(new byte[DS64_BYTES]);
        }
        id(header, "fmt ").putInt(18).putShort((short) FmtChunk.IEEE_FLOAT).putShort((short) shape.channels());
        header.putInt(shape.sampleRateHz()).putInt((int) bytes(shape.sampleRateHz()));
        header.putShort((short) bytes(1)).putShort((short) Float.SIZE).putShort((short) 0);
        id(header, "fact").putInt(4).putInt(isRf64 ? -1 : (int) frames);
        header.put(tags);
        id(header, "data").putInt(isRf64 ? -1 : (int) bytes(frames));
        writeAt(0, header.flip());
    }

    private long bytes(long frames) {
        return frames * shape.channels() * Float.BYTES;
    }

    private int headerBytes() {
        return PLAIN_HEADER_BYTES + tags.length + (mayNeedRf64 ? Chunk.HEADER_BYTES + DS64_BYTES : 0);
    }

    private static ByteBuffer id(ByteBuffer header, String id) {
        return header.put(id.getBytes(StandardCharsets.US_ASCII));
    }

    private void writeAt(long position, ByteBuffer bytes) throws IOException {
        for (long at = position; bytes.hasRemaining(); ) {
            at += channel.write(bytes, at);
        }
    }
}
