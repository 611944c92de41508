package xtcal.measure.file.internal;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.security.MessageDigest;
import java.util.Arrays;
import org.jflac.ChannelData;
import xtcal.measure.internal.FileAccess;

/** The MD5 sum of a FLAC file's decoded audio, taken over interleaved little-endian samples of whole bytes. */
final class FlacChecksum {
    private final MessageDigest digest = FileAccess.digest("MD5");
    private final byte[] declared;
    private final int sampleBytes;

    /** Takes the declared sum from the end of a STREAMINFO block. */
    FlacChecksum(byte[] streamInfo, int bitsPerSample) {
        declared = Arrays.copyOfRange(streamInfo, streamInfo.length - digest.getDigestLength(), streamInfo.length);
        sampleBytes = (bitsPerSample + 7) / 8;
    }

    void add(ChannelData[] block, int channels, int frames) {
        int bytes = frames * channels * sampleBytes;
        ByteBuffer interleaved = ByteBuffer.allocate(bytes + Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        for (int i = 0, at = 0; i < frames; i++) {
            for (int c = 0; c < channels; c++, at += sampleBytes) {
                interleaved.putInt(at, block[c].getOutput()[i]);
            }
        }
        digest.update(interleaved.limit(bytes));
    }

    /** Whether the audio has the declared sum. An encoder that does not know the sum declares zeros. */
    boolean matches() {
        return Arrays.equals(declared, new byte[declared.length]) || Arrays.equals(declared, digest.digest());
    }
}
