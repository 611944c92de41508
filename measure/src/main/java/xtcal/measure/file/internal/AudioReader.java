package xtcal.measure.file.internal;

import java.nio.file.Path;
import xtcal.measure.BadInputException;

/** An audio file of any length, read from start to end. Every fault is a {@link BadInputException}. */
public interface AudioReader extends AutoCloseable {
    AudioShape shape();

    /**
     * Reads the next frames into {@code channels[c][at…]}.
     *
     * @return how many were read, which is less than {@code frames} only at the file's end
     */
    int read(double[][] channels, int at, int frames);

    @Override
    void close();

    /** Opens a WAV, AIFF or FLAC file, recognised by its content and not by its name. */
    static AudioReader open(Path path) {
        return BinaryFile.open(path, file -> {
            if (WavChunks.isWav(file) || file.size() == 0) {
                return PcmReader.ofWav(file);
            }
            if (Aiff.isAiff(file)) {
                return Aiff.open(file);
            }
            if (FlacReader.isFlac(file)) {
                return new FlacReader(file);
            }
            throw file.bad("is not a WAV, AIFF or FLAC file; convert it to one of those");
        });
    }

    /** Opens a WAV file, and checks its header against its size. */
    static AudioReader openWav(Path path) {
        return BinaryFile.open(path, PcmReader::ofWav);
    }
}
