package xtcal.measure.file.internal;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;
import java.util.stream.Stream;

/** How one sample is stored. Integers fill their container from the top, so unused low bits need no care. */
enum SampleCoding {
    UNSIGNED_8(1),
    SIGNED_8(1),
    SIGNED_16(2),
    SIGNED_24(3),
    SIGNED_32(4),
    FLOAT_32(4),
    FLOAT_64(8);

    /** How many bytes {@link #decode} may look past the last sample. */
    static final int OVERREAD = 1;

    private final int bytes;

    SampleCoding(int bytes) {
        this.bytes = bytes;
    }

    int bytes() {
        return bytes;
    }

    boolean isFloat() {
        return this == FLOAT_32 || this == FLOAT_64;
    }

    static Optional<SampleCoding> signed(int bytes) {
        return withSize(bytes, SIGNED_8, SIGNED_16, SIGNED_24, SIGNED_32);
    }

    static Optional<SampleCoding> withSize(int bytes, SampleCoding... among) {
        return Stream.of(among).filter(coding -> coding.bytes == bytes).findAny();
    }

    /** Decodes the samples that lie {@code stride} bytes apart from byte {@code first} on, with full scale at ±1. */
    void decode(ByteBuffer from, int first, int stride, double[] to, int at, int count) {
        switch (this) {
            case UNSIGNED_8, SIGNED_8 -> {
                int signBit = this == UNSIGNED_8 ? 0x80 : 0;
                for (int i = 0; i < count; i++) {
                    to[at + i] = (byte) (from.get(first + i * stride) ^ signBit) * 0x1p-7;
                }
            }
            case SIGNED_16 -> {
                for (int i = 0; i < count; i++) {
                    to[at + i] = from.getShort(first + i * stride) * 0x1p-15;
                }
            }
            case SIGNED_24, SIGNED_32 -> {
                int spareBits = 32 - 8 * bytes;
                int shift = from.order().equals(ByteOrder.LITTLE_ENDIAN) ? spareBits : 0;
                int mask = -1 << spareBits;
                for (int i = 0; i < count; i++) {
                    to[at + i] = ((from.getInt(first + i * stride) << shift) & mask) * 0x1p-31;
                }
            }
            case FLOAT_32 -> {
                for (int i = 0; i < count; i++) {
                    to[at + i] = from.getFloat(first + i * stride);
                }
            }
            case FLOAT_64 -> {
                for (int i = 0; i < count; i++) {
                    to[at + i] = from.getDouble(first + i * stride);
                }
            }
        }
    }
}
