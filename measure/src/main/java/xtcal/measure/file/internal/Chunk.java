package xtcal.measure.file.internal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Optional;

/**
 * A chunk of a RIFF or IFF file.
 *
 * @param start is where its content begins
 * @param size is the length of its content as declared, which may go beyond the file's end
 */
record Chunk(String id, long start, long size) {
    static final int HEADER_BYTES = 8;

    /** More chunks than any recorder writes, yet few enough to walk in a moment. */
    static final int MAX_COUNT = 10_000;

    /** The chunk whose header lies at a position, if there is a printable name there. */
    static Optional<Chunk> at(BinaryFile file, long position, ByteOrder order) throws IOException {
        ByteBuffer header = file.bytes(position, HEADER_BYTES, order);
        if (header.limit() < HEADER_BYTES) {
            return Optional.empty();
        }
        long size = Integer.toUnsignedLong(header.getInt(4));
        String id = StandardCharsets.ISO_8859_1.decode(header.limit(4)).toString();
        boolean isPrintable = id.chars().allMatch(c -> c >= ' ' && c <= '~');
        return isPrintable ? Optional.of(new Chunk(id, position + HEADER_BYTES, size)) : Optional.empty();
    }

    long end() {
        return start + size;
    }

    boolean fitsIn(BinaryFile file) {
        return size <= file.size() - start;
    }

    Chunk withSize(long newSize) {
        return new Chunk(id, start, newSize);
    }

    /** The chunk after this one. An odd size should be followed by a byte of padding, but some writers omit it. */
    Optional<Chunk> next(BinaryFile file, ByteOrder order) throws IOException {
        Optional<Chunk> padded = at(file, end() + size % 2, order);
        if (size % 2 == 0 || padded.filter(c -> c.fitsIn(file)).isPresent()) {
            return padded;
        }
        return at(file, end(), order).filter(c -> c.fitsIn(file)).or(() -> padded);
    }
}
