package xtcal.measure.file.internal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Map;
import java.util.Optional;
import xtcal.measure.internal.Text;

/** The {@code fmt } chunk of a WAV file: a WAVEFORMAT, a WAVEFORMATEX or a WAVEFORMATEXTENSIBLE. */
final class FmtChunk {
    static final int IEEE_FLOAT = 3;

    private static final int PCM = 1;
    private static final int EXTENSIBLE = 0xFFFE;
    private static final int PLAIN_BYTES = 16;
    private static final int EXTENSIBLE_BYTES = 40;
    private static final int SUB_FORMAT_AT = 24;
    private static final Map<Integer, String> COMPRESSIONS =
            Map.of(2, "ADPCM", 6, "A-law", 7, "mu-law", 0x11, "ADPCM", 0x31, "GSM", 0x50, "MPEG", 0x55, "MP3");

    private FmtChunk() {}

    static PcmFormat read(BinaryFile file, Chunk chunk, ByteOrder order) throws IOException {
        ByteBuffer fields = file.bytes(chunk.start(), (int) Math.min(chunk.size(), EXTENSIBLE_BYTES), order);
        if (fields.limit() < PLAIN_BYTES || (fields.getChar(0) == EXTENSIBLE && fields.limit() < EXTENSIBLE_BYTES)) {
            throw file.damaged("its format chunk is too short");
        }
        int tag = fields.getChar(0) == EXTENSIBLE ? subFormat(fields) : fields.getChar(0);
        if (tag != PCM && tag != IEEE_FLOAT) {
            throw file.bad("is compressed (" + COMPRESSIONS.getOrDefault(tag, "format " + tag)
                    + "); export it as PCM or float WAV");
        }
        int channels = fields.getChar(2);
        long sampleRateHz = Integer.toUnsignedLong(fields.getInt(4));
        AudioShape.requireWithinLimits(file.path(), sampleRateHz, channels);
        int frameBytes = fields.getChar(12);
        int bits = fields.getChar(14);
        int bytes = (bits + 7) / 8;
        if (frameBytes != channels * bytes) {
            throw file.damaged("its header gives " + Text.count(channels, "channel") + " of " + bits
                    + " bits, but frames of " + Text.count(frameBytes, "byte"));
        }
        SampleCoding coding = coding(tag, bytes)
                .orElseThrow(() -> file.bad("has " + bits + "-bit " + (tag == PCM ? "integer" : "float")
                        + " samples; export it with 8 to 32-bit integers, or 32 or 64-bit floats"));
        return new PcmFormat((int) sampleRateHz, channels, coding, order);
    }

    /** The format tag within the GUID's first field. Big-endian writers put it in either half. */
    private static int subFormat(ByteBuffer fields) {
        return fields.getChar(SUB_FORMAT_AT) | fields.getChar(SUB_FORMAT_AT + 2);
    }

    private static Optional<SampleCoding> coding(int tag, int bytes) {
        if (tag == IEEE_FLOAT) {
            return SampleCoding.withSize(bytes, SampleCoding.FLOAT_32, SampleCoding.FLOAT_64);
        }
        return bytes == 1 ? Optional.of(SampleCoding.UNSIGNED_8) : SampleCoding.signed(bytes);
    }
}
