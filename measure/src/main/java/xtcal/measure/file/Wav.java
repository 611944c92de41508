package xtcal.measure.file;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Map;
import java.util.OptionalLong;
import xtcal.measure.Audio;
import xtcal.measure.BadInputException;
import xtcal.measure.file.internal.AudioReader;
import xtcal.measure.file.internal.AudioShape;
import xtcal.measure.file.internal.InfoTags;
import xtcal.measure.file.internal.WavWriter;
import xtcal.measure.internal.AtomicFile;
import xtcal.measure.internal.Text;

/**
 * WAV files that fit in memory, with xtcal's own tags. Every file that xtcal stores has the tags {@code kind} (such as
 * {@code plant}, {@code filter}, {@code take} or {@code render}) and {@code format}, a version counted from 1.
 */
public final class Wav {
    /** 23 minutes of stereo at 48 kHz. */
    private static final long MAX_SAMPLES = 1 << 27;

    /** A sample is a double, and is held twice while the {@link Audio} is made. */
    private static final int MEMORY_PER_SAMPLE = 2 * Double.BYTES;

    private static final int FRAMES_PER_WRITE = 4096;

    private Wav() {}

    /**
     * Reads 8 to 32-bit integers or 32 or 64-bit floats from RIFF, RIFX or RF64, with full scale at ±1.
     *
     * @throws BadInputException if the file is damaged, cut off, empty or too long, or holds a NaN
     */
    public static Audio read(Path file) {
        try (AudioReader reader = AudioReader.openWav(file)) {
            return readAll(file, reader);
        }
    }

    static Audio readAll(Path file, AudioReader reader) {
        AudioShape shape = reader.shape();
        long frames = shape.frames().orElseThrow();
        long samples = frames * shape.channels();
        String seconds = Text.fixed((double) frames / shape.sampleRateHz(), 0);
        String found = file + ": holds " + samples + " samples (" + seconds + " s of "
                + Text.count(shape.channels(), "channel") + ")";
        if (samples > MAX_SAMPLES) {
            throw new BadInputException(
                    found + ", but the limit is " + MAX_SAMPLES + "; cut it to the part that matters");
        }
        if (samples * MEMORY_PER_SAMPLE > Runtime.getRuntime().maxMemory() * 0.6) {
            throw new BadInputException(found + ", too many for the memory that Java may use; cut it to the part that"
                    + " matters, or allow more with XTCAL_JAVA_OPTIONS=-Xmx4g");
        }
        double[][] channels = new double[shape.channels()][(int) frames];
        reader.read(channels, 0, (int) frames);
        return new Audio(shape.sampleRateHz(), channels);
    }

    /**
     * The tags that xtcal stored, and none for another program's file. No samples are read.
     *
     * @throws BadInputException if it is not a WAV file
     */
    public static Map<String, String> tags(Path file) {
        return InfoTags.read(file);
    }

    /**
     * Writes 32-bit floats at their true gain, in place of any file of that name. The same input gives the same bytes.
     *
     * @throws BadInputException if the file cannot be written, or a sample is not a finite float
     */
    public static void write(Path file, Audio audio, Map<String, String> tags) {
        AudioShape shape = new AudioShape(audio.sampleRateHz(), audio.channelCount(), OptionalLong.of(audio.frames()));
        AtomicFile.write(file, channel -> {
            WavWriter writer = new WavWriter(file, channel, shape, tags);
            for (int at = 0; at < audio.frames(); at += FRAMES_PER_WRITE) {
                writer.write(at, interleaved(file, audio, at, Math.min(at + FRAMES_PER_WRITE, audio.frames())));
            }
            writer.finish(audio.frames());
        });
    }

    private static ByteBuffer interleaved(Path file, Audio audio, int from, int to) {
        ByteBuffer bytes = ByteBuffer.allocate((to - from) * audio.channelCount() * Float.BYTES)
                .order(ByteOrder.LITTLE_ENDIAN);
        for (int frame = from; frame < to; frame++) {
            for (int c = 0; c < audio.channelCount(); c++) {
                float sample = (float) audio.sample(c, frame);
                if (!Float.isFinite(sample)) {
                    throw new BadInputException(file + ": was not written, because channel " + (c + 1) + " would hold "
                            + sample + " at sample " + frame + "; check the levels of what it was computed from");
                }
                bytes.putFloat(sample);
            }
        }
        return bytes.flip();
    }

    /**
     * Refuses a file whose {@code format} tag is above {@code newest}. A file without that tag is accepted.
     *
     * @throws BadInputException if a later xtcal wrote it
     */
    public static void requireKnownFormat(Path file, Map<String, String> tags, int newest) {
        String format = tags.get("format");
        if (format != null && !(format.matches("[1-9][0-9]{0,8}") && Integer.parseInt(format) <= newest)) {
            throw new BadInputException(file + ": is stored in format " + format
                    + ", but this xtcal reads formats up to " + newest + "; use a newer xtcal");
        }
    }

    /** Whether xtcal stored the file as this kind. It is false for anything that cannot be read. */
    public static boolean isKind(Path file, String kind) {
        try {
            return kind.equals(tags(file).get("kind"));
        } catch (BadInputException e) {
            return false;
        }
    }
}
