package xtcal.measure.file.internal;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import xtcal.measure.internal.Text;

/** The chunks of a RIFF, RIFX, RF64 or BW64 file, with the true size of its {@code data} chunk. */
final class WavChunks {
    private static final int FIRST_CHUNK_AT = 12;
    private static final long UNKNOWN_SIZE = 0xFFFFFFFFL;
    private static final int MAX_PADDING_BYTES = 65_536;
    private static final Pattern SIGNATURE = Pattern.compile("(RIFF|RIFX|RF64|BW64)....WAVE", Pattern.DOTALL);
    private static final Pattern APPENDED_TAG = Pattern.compile("\0?(ID3|TAG|APETAGEX)");

    private final BinaryFile file;
    private final ByteOrder order;
    private final long declaredEnd;
    private final List<Chunk> chunks = new ArrayList<>();

    WavChunks(BinaryFile file) throws IOException {
        if (!isWav(file)) {
            boolean isEmpty = file.size() == 0;
            throw file.bad(
                    isEmpty ? "is empty; copy or export it again" : "is not a WAV file; export it as PCM or float WAV");
        }
        this.file = file;
        order = file.letters(0, 4).equals("RIFX") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        declaredEnd = Chunk.HEADER_BYTES
                + Integer.toUnsignedLong(file.bytes(4, 4, order).getInt());
        Optional<Chunk> next = Chunk.at(file, FIRST_CHUNK_AT, order);
        while (next.isPresent()) {
            if (chunks.size() == Chunk.MAX_COUNT) {
                throw file.damaged("it has more than " + Chunk.MAX_COUNT + " chunks");
            }
            Chunk chunk = next.get().id().equals("data") ? withTrueSize(next.get()) : next.get();
            chunks.add(chunk);
            next = chunk.fitsIn(file) ? chunk.next(file, order) : Optional.empty();
        }
    }

    static boolean isWav(BinaryFile file) throws IOException {
        return SIGNATURE.matcher(file.letters(0, FIRST_CHUNK_AT)).matches();
    }

    ByteOrder order() {
        return order;
    }

    List<Chunk> named(String id) {
        return chunks.stream().filter(chunk -> chunk.id().equals(id)).toList();
    }

    Chunk only(String id) {
        List<Chunk> found = named(id);
        if (found.isEmpty()) {
            throw file.damaged("it is cut off or corrupt before its " + id.strip() + " chunk");
        }
        if (found.size() > 1) {
            throw file.damaged("it has " + found.size() + " " + id.strip() + " chunks");
        }
        return found.get(0);
    }

    /**
     * Refuses bytes after the data that are neither chunks, padding nor a tagger's work. A recorder that lost power
     * leaves such a file, and so does one that exceeded 4 GB without RF64.
     */
    void requireNoAudioAfter(Chunk data) throws IOException {
        long rest = file.size() - data.end();
        Optional<Chunk> next = data.next(file, order).filter(c -> c.fitsIn(file) || c.end() <= declaredEnd);
        if (rest <= data.size() % 2 || next.isPresent()) {
            return;
        }
        String start = file.letters(data.end(), MAX_PADDING_BYTES);
        boolean isPadding = rest <= MAX_PADDING_BYTES && start.chars().allMatch(c -> c == 0);
        if (!isPadding && !APPENDED_TAG.matcher(start).lookingAt()) {
            throw file.bad("holds " + Text.count(rest, "byte") + " after the audio that its header declares, as when a"
                    + " recording was not closed; repair the header in an audio editor, or export it again");
        }
    }

    private Chunk withTrueSize(Chunk data) throws IOException {
        Chunk toEnd = data.withSize(file.size() - data.start());
        List<Chunk> ds64 = named("ds64");
        if (!ds64.isEmpty() && ds64.get(0).size() >= 16 && (data.size() == UNKNOWN_SIZE || data.size() == 0)) {
            long size = file.bytes(ds64.get(0).start() + 8, 8, order).getLong();
            return size <= 0 && !isFollowedByChunk(data) ? toEnd : data.withSize(Math.max(size, 0));
        }
        boolean isOpenEnded = data.size() == 0
                ? !isFollowedByChunk(data)
                : data.size() == UNKNOWN_SIZE || (isPlaceholder(data.size()) && !data.fitsIn(file));
        return isOpenEnded ? toEnd : data;
    }

    private boolean isFollowedByChunk(Chunk empty) throws IOException {
        return Chunk.at(file, empty.start(), order).filter(c -> c.fitsIn(file)).isPresent();
    }

    /** Programs that write to a pipe cannot go back to the header, and declare a size just under 2 or 4 GiB. */
    private static boolean isPlaceholder(long size) {
        return (size >= 0x7FFF0000L && size <= 0x80000000L) || size >= 0xFFFF0000L;
    }
}
