package xtcal.measure.file.internal;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import xtcal.measure.BadInputException;
import xtcal.measure.internal.FileErrors;
import xtcal.measure.internal.Text;

/** A file that is open for reading at any position, and that puts its name before each error. */
final class BinaryFile implements AutoCloseable {
    private final Path path;
    private final FileChannel channel;
    private final long size;

    private BinaryFile(Path path, FileChannel channel) throws IOException {
        this.path = path;
        this.channel = channel;
        this.size = channel.size();
    }

    /** Makes something of an open file. */
    @FunctionalInterface
    interface Parser<T> {
        T parse(BinaryFile file) throws IOException;
    }

    /** Opens a file for a parser, which must close it or hand it on. If the parser fails, the file is closed. */
    static <T> T open(Path path, Parser<T> parser) {
        if (Files.exists(path) && !Files.isRegularFile(path) && !Files.isDirectory(path)) {
            throw new BadInputException(path + ": is a pipe or a device; save the audio to a file first");
        }
        try {
            BinaryFile file = new BinaryFile(path, FileChannel.open(path));
            try {
                return parser.parse(file);
            } catch (IOException | RuntimeException e) {
                file.close();
                throw e;
            }
        } catch (IOException e) {
            throw FileErrors.reading(path, e);
        }
    }

    Path path() {
        return path;
    }

    long size() {
        return size;
    }

    /** Up to {@code count} bytes: fewer where the file ends. */
    ByteBuffer bytes(long position, int count, ByteOrder order) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate((int) Math.max(0, Math.min(count, size - position)));
        fill(bytes, position);
        return bytes.flip().order(order);
    }

    /** Up to {@code count} bytes, each as a character. */
    String letters(long position, int count) throws IOException {
        return new String(bytes(position, count, ByteOrder.BIG_ENDIAN).array(), StandardCharsets.ISO_8859_1);
    }

    /** Fills a buffer, whose position must be 0, up to its limit. */
    void fill(ByteBuffer buffer, long position) throws IOException {
        while (buffer.hasRemaining()) {
            if (channel.read(buffer, position + buffer.position()) < 0) {
                throw new EOFException("it shrank while it was being read");
            }
        }
    }

    /** The bytes from a position to the end. Closing the stream closes the file. */
    InputStream streamFrom(long position) throws IOException {
        return Channels.newInputStream(channel.position(position));
    }

    /** The error for a file that holds fewer frames than its header declares. */
    BadInputException cutOff(long declaredFrames, long foundFrames, int sampleRateHz) {
        return bad("is cut off: its header declares " + Text.count(declaredFrames, "frame") + " ("
                + Text.fixed((double) declaredFrames / sampleRateHz, 3) + " s), but it holds " + foundFrames
                + "; copy or export it again");
    }

    BadInputException withoutSamples() {
        return bad("holds no samples; record or export it again");
    }

    BadInputException bad(String problem) {
        return new BadInputException(path + ": " + problem);
    }

    BadInputException damaged(String problem) {
        return bad("is damaged: " + problem + "; copy or export it again");
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException e) {
            throw FileErrors.reading(path, e);
        }
    }
}
