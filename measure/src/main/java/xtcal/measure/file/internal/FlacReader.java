package xtcal.measure.file.internal;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.OptionalLong;
import org.jflac.FLACDecoder;
import org.jflac.FrameListener;
import org.jflac.frame.Frame;
import org.jflac.frame.Header;
import org.jflac.metadata.Metadata;
import org.jflac.metadata.StreamInfo;
import org.jspecify.annotations.Nullable;
import xtcal.measure.BadInputException;
import xtcal.measure.internal.Text;

/**
 * Reads FLAC (RFC 9639) through jFLAC. Left to itself, that library skips a bad block or plays it as silence, and trusts
 * the sizes in tags and pictures. So it is shown the stream's description and the audio alone, and every fault is an error.
 */
final class FlacReader implements AudioReader {
    /** The signature, a block header, and the STREAMINFO block, which ends with the audio's MD5 sum. */
    private static final int DESCRIPTION_BYTES = 4 + 4 + 34;

    private static final int MAX_BITS = 24;

    private final BinaryFile file;
    private final FLACDecoder decoder;
    private final StreamInfo info;
    private final FlacChecksum checksum;
    private long decoded;
    private int blockFrames;
    private int taken;
    private boolean hasEnded;

    FlacReader(BinaryFile file) throws IOException {
        this.file = file;
        long start = signatureAt(file);
        byte[] description =
                file.bytes(start, DESCRIPTION_BYTES, ByteOrder.BIG_ENDIAN).array();
        if (description.length < DESCRIPTION_BYTES
                || (ByteBuffer.wrap(description).getInt(4) & Integer.MAX_VALUE) != 34) {
            throw file.damaged("it has no whole STREAMINFO block");
        }
        InputStream audio = new BufferedInputStream(file.streamFrom(audioAt(file, start + 4)), 1 << 16);
        decoder = new FLACDecoder(new SequenceInputStream(new ByteArrayInputStream(description), audio));
        decoder.addFrameListener(new Strict());
        info = decoder.readStreamInfo();
        AudioShape.requireWithinLimits(file.path(), info.getSampleRate(), info.getChannels());
        if (info.getBitsPerSample() > MAX_BITS) {
            throw file.bad("has " + info.getBitsPerSample() + "-bit samples, but FLAC is read up to " + MAX_BITS
                    + " bits; convert it to WAV");
        }
        checksum = new FlacChecksum(description, info.getBitsPerSample());
    }

    static boolean isFlac(BinaryFile file) throws IOException {
        return file.letters(signatureAt(file), 4).equals("fLaC");
    }

    /** Some taggers put an ID3v2 tag first, whose size has seven bits to a byte. */
    private static long signatureAt(BinaryFile file) throws IOException {
        String tag = file.letters(0, 10);
        boolean hasTag = tag.startsWith("ID3") && tag.length() == 10;
        return hasTag ? 10 + tag.substring(6).chars().reduce(0, (size, part) -> size << 7 | (part & 0x7F)) : 0;
    }

    private static long audioAt(BinaryFile file, long firstBlock) throws IOException {
        long at = firstBlock;
        for (int count = 0; count < Chunk.MAX_COUNT && at + 4 <= file.size(); count++) {
            int header = file.bytes(at, 4, ByteOrder.BIG_ENDIAN).getInt();
            at += 4 + (header & 0xFFFFFF);
            boolean isLast = header < 0;
            if (isLast) {
                return at;
            }
        }
        throw file.damaged("it is cut off or corrupt before its audio");
    }

    @Override
    public AudioShape shape() {
        long frames = info.getTotalSamples();
        return new AudioShape(
                info.getSampleRate(), info.getChannels(), frames == 0 ? OptionalLong.empty() : OptionalLong.of(frames));
    }

    @Override
    public int read(double[][] channels, int at, int frames) {
        double scale = Math.scalb(1.0, 1 - info.getBitsPerSample());
        int done = 0;
        while (done < frames && (taken < blockFrames || (!hasEnded && decodeBlock()))) {
            int count = Math.min(frames - done, blockFrames - taken);
            for (int c = 0; c < info.getChannels(); c++) {
                int[] samples = decoder.getChannelData()[c].getOutput();
                for (int i = 0; i < count; i++) {
                    channels[c][at + done + i] = scale * samples[taken + i];
                }
            }
            done += count;
            taken += count;
        }
        return done;
    }

    private boolean decodeBlock() {
        Frame block = decoded > 0 && decoded == info.getTotalSamples() ? null : nextBlock();
        if (block == null) {
            end();
            return false;
        }
        Header header = block.header;
        if (header.channels != info.getChannels()
                || header.bitsPerSample != info.getBitsPerSample()
                || header.sampleRate != info.getSampleRate()
                || (info.getTotalSamples() > 0 && decoded + header.blockSize > info.getTotalSamples())) {
            throw damagedHere();
        }
        blockFrames = header.blockSize;
        taken = 0;
        decoded += blockFrames;
        checksum.add(decoder.getChannelData(), header.channels, blockFrames);
        return true;
    }

    private @Nullable Frame nextBlock() {
        try {
            Frame block = decoder.readNextFrame();
            if (decoder.getBadFrames() == 0) {
                return block;
            }
        } catch (IOException | RuntimeException e) {
            throw damagedHere(); // A corrupt block can take jFLAC outside its arrays.
        }
        throw damagedHere();
    }

    private void end() {
        hasEnded = true;
        if (decoded < info.getTotalSamples()) {
            throw file.cutOff(info.getTotalSamples(), decoded, info.getSampleRate());
        }
        if (decoded == 0) {
            throw file.withoutSamples();
        }
        if (!checksum.matches()) {
            throw file.damaged("its audio does not match its MD5 sum");
        }
    }

    private BadInputException damagedHere() {
        return file.damaged(
                "it is cut off or corrupt after " + Text.fixed((double) decoded / info.getSampleRate(), 3) + " s");
    }

    @Override
    public void close() {
        file.close();
    }

    /** Stops the decoder at the first fault that it would skip. */
    private static final class Strict implements FrameListener {
        @Override
        public void processMetadata(Metadata metadata) {}

        @Override
        public void processFrame(Frame frame) {}

        @Override
        public void processError(String message) {
            throw new IllegalStateException(message);
        }
    }
}
