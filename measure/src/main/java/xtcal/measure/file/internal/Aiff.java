package xtcal.measure.file.internal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** The header of an AIFF or an uncompressed AIFF-C file. Java Sound's reader refuses float and little-endian ones. */
final class Aiff {
    private static final ByteOrder ORDER = ByteOrder.BIG_ENDIAN;
    private static final Pattern SIGNATURE = Pattern.compile("FORM....AIF[FC]", Pattern.DOTALL);
    private static final int FIRST_CHUNK_AT = 12;
    private static final int COMMON_BYTES = 18;
    private static final int SOUND_HEADER_BYTES = 8;

    private Aiff() {}

    static boolean isAiff(BinaryFile file) throws IOException {
        return SIGNATURE.matcher(file.letters(0, FIRST_CHUNK_AT)).matches();
    }

    static AudioReader open(BinaryFile file) throws IOException {
        Chunk common = find(file, "COMM", COMMON_BYTES);
        ByteBuffer fields = file.bytes(common.start(), COMMON_BYTES, ORDER);
        int channels = fields.getChar(0);
        long frames = Integer.toUnsignedLong(fields.getInt(2));
        long sampleRateHz = Math.round(extended(fields.getChar(8), fields.getLong(10)));
        AudioShape.requireWithinLimits(file.path(), sampleRateHz, channels);
        String type = file.letters(8, 4).equals("AIFC") ? file.letters(common.start() + COMMON_BYTES, 4) : "NONE";
        int bytes = (fields.getChar(6) + 7) / 8;
        SampleCoding coding = coding(type.toLowerCase(Locale.ROOT), bytes)
                .orElseThrow(() -> file.bad("is compressed, or has an unusual sample size; export it as PCM or float"));
        PcmFormat format = new PcmFormat(
                (int) sampleRateHz, channels, coding, type.equals("sowt") ? ByteOrder.LITTLE_ENDIAN : ORDER);

        Chunk sound = find(file, "SSND", SOUND_HEADER_BYTES);
        int skipped = file.bytes(sound.start(), 4, ORDER).getInt();
        long start = sound.start() + SOUND_HEADER_BYTES + Integer.toUnsignedLong(skipped);
        long held = Math.max(0, sound.end() - start) / format.frameBytes();
        if (held < frames) {
            throw file.cutOff(frames, held, format.sampleRateHz());
        }
        return new PcmReader(file, format, start, frames);
    }

    private static Chunk find(BinaryFile file, String id, int leastBytes) throws IOException {
        Optional<Chunk> next = Chunk.at(file, FIRST_CHUNK_AT, ORDER);
        for (int count = 0; next.isPresent() && count < Chunk.MAX_COUNT; count++) {
            Chunk chunk = next.get();
            if (chunk.id().equals(id) && Math.min(chunk.size(), file.size() - chunk.start()) >= leastBytes) {
                return chunk;
            }
            next = chunk.next(file, ORDER);
        }
        throw file.damaged("it has no whole " + id + " chunk");
    }

    /** An 80-bit IEEE 754 number: a biased exponent, and a mantissa whose top bit is the units. */
    private static double extended(int exponent, long mantissa) {
        return Math.scalb((double) (mantissa >>> 11), exponent - 16383 - 52);
    }

    private static Optional<SampleCoding> coding(String type, int bytes) {
        return switch (type) {
            case "none", "twos", "sowt", "in24", "in32" -> SampleCoding.signed(bytes);
            case "raw " -> SampleCoding.withSize(bytes, SampleCoding.UNSIGNED_8);
            case "fl32" -> Optional.of(SampleCoding.FLOAT_32);
            case "fl64" -> Optional.of(SampleCoding.FLOAT_64);
            default -> Optional.empty();
        };
    }
}
