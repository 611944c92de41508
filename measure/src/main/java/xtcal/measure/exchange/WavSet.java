package xtcal.measure.exchange;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import xtcal.measure.Audio;
import xtcal.measure.BadInputException;
import xtcal.measure.Pose;
import xtcal.measure.file.PlantFile;
import xtcal.measure.file.Wav;
import xtcal.measure.file.internal.AudioReader;
import xtcal.measure.internal.Decibels;
import xtcal.measure.internal.Text;
import xtcal.measure.quality.Provenance;

/** WAV files that each hold one path, or both ears of one loudspeaker or more. */
final class WavSet {
    /** Programs normalise to full scale, or up to 1 dB below it. */
    private static final double NORMALISED_PEAK = 0.89;

    private WavSet() {}

    static FileContents read(List<Path> files) {
        requireShapes(files);
        List<ImportedPath> paths = new ArrayList<>();
        DoubleSummaryStatistics peaks = new DoubleSummaryStatistics();
        for (Path file : files) {
            Audio audio = Wav.read(file);
            peaks.accept(audio.peak());
            for (int c = 0; c < audio.channelCount(); c++) {
                String name = file + (audio.channelCount() == 1 ? "" : ", channel " + (c + 1));
                paths.add(new ImportedPath(name, audio.channel(c), 0, audio.sampleRateHz()));
            }
        }
        List<String> warnings = new ArrayList<>();
        if (files.size() > 1 && peaks.getMin() > Math.max(NORMALISED_PEAK, 0.999 * peaks.getMax())) {
            warnings.add("every file peaks at " + Text.fixed(Decibels.ofAmplitude(peaks.getMax()), 1)
                    + " dBFS, as if each was normalised by itself, which loses their relative level;"
                    + " export them without normalising");
        }
        IntSummaryStatistics lengths =
                paths.stream().mapToInt(path -> path.taps.length).summaryStatistics();
        if (lengths.getMin() < lengths.getMax()) {
            warnings.add(
                    "the files are " + lengths.getMin() + " to " + lengths.getMax()
                            + " samples long; they are assumed to start at the same time, and the shorter are filled with zeros");
        }
        Stream<Provenance> stored = files.stream().map(file -> Provenance.ofTags(Wav.tags(file)));
        Provenance known = stored.reduce(Provenance::and).orElseThrow();
        Optional<Pose> pose = files.size() == 1 ? PlantFile.pose(files.get(0)) : Optional.empty();
        return new FileContents(
                paths, known, pose.stream().mapToDouble(Pose::offsetCm).findAny(), false, warnings);
    }

    /** Reads only the headers, so that a wrong set is refused before any of it is read. */
    private static void requireShapes(List<Path> files) {
        int[] channels = files.stream().mapToInt(WavSet::channels).toArray();
        for (int i = 0; i < channels.length; i++) {
            if (channels[0] == 1 ? channels[i] != 1 : channels[i] % 2 != 0) {
                throw new BadInputException(files.get(i) + ": has " + Text.count(channels[i], "channel")
                        + (i == 0 ? "" : ", but " + files.get(0) + " has " + channels[0])
                        + "; give a stereo file for each loudspeaker, or a mono file for each path");
            }
        }
        PlantImport.requirePathCount(files.get(0), Arrays.stream(channels).sum());
    }

    private static int channels(Path file) {
        String kind = Wav.tags(file).getOrDefault("kind", "plant");
        if (!kind.equals("plant")) {
            throw new BadInputException(
                    file + ": is a " + kind + "; name impulse responses from the loudspeakers to the ears");
        }
        try (AudioReader reader = AudioReader.openWav(file)) {
            long frames = reader.shape().frames().orElseThrow();
            if (frames > ImportedPath.MAX_TAPS) {
                throw new BadInputException(file + ": is " + frames + " samples long, but the limit is "
                        + ImportedPath.MAX_TAPS + "; shorten it, or use xtcal deconvolve if it is a recording");
            }
            return reader.shape().channels();
        }
    }
}
