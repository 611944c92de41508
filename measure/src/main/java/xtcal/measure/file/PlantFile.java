package xtcal.measure.file;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import xtcal.measure.Audio;
import xtcal.measure.BadInputException;
import xtcal.measure.ImpulseMatrix;
import xtcal.measure.Plant;
import xtcal.measure.Pose;
import xtcal.measure.file.internal.AudioReader;
import xtcal.measure.file.internal.AudioShape;
import xtcal.measure.internal.Text;
import xtcal.measure.quality.Provenance;

/** A plant as a WAV file, in which channel {@code 2·loudspeaker + ear} holds a path: LL, LR, RL, RR for a pair. */
public final class PlantFile {
    private static final String KIND = "plant";
    private static final int FORMAT = 1;

    /** 21.8 s at 48 kHz, and longer than any listening room rings at 384 kHz. */
    private static final int MAX_TAPS = 1 << 20;

    private PlantFile() {}

    /**
     * Reads a plant that xtcal or another program wrote.
     *
     * @throws BadInputException if the file is something else, or is silent
     */
    public static Plant read(Path file) {
        Map<String, String> tags = Wav.tags(file);
        String kind = tags.getOrDefault("kind", KIND);
        if (!kind.equals(KIND)) {
            throw new BadInputException(file + ": is a " + kind + ", not a plant; name the impulse responses from the"
                    + " loudspeakers to the ears"
                    + (kind.equals("take") ? ", which xtcal deconvolve makes of a take" : ""));
        }
        Wav.requireKnownFormat(file, tags, FORMAT);
        try (AudioReader reader = AudioReader.openWav(file)) {
            requirePlantShape(file, reader.shape());
            Audio paths = Wav.readAll(file, reader);
            if (paths.peak() == 0) {
                throw new BadInputException(
                        file + ": is silent, but a plant holds impulse responses; measure or export it again");
            }
            return new Plant(ImpulseMatrix.of(paths, 2)).withProvenance(Provenance.ofTags(tags));
        }
    }

    private static void requirePlantShape(Path file, AudioShape shape) {
        if (shape.channels() % 2 != 0 || shape.channels() > 2 * Plant.MAX_LOUDSPEAKERS) {
            throw new BadInputException(file + ": has " + Text.count(shape.channels(), "channel")
                    + ", but a plant has two for each of up to " + Plant.MAX_LOUDSPEAKERS
                    + " loudspeakers; for a pair, give the 4 channels LL, LR, RL, RR");
        }
        long taps = shape.frames().orElseThrow();
        if (taps > MAX_TAPS) {
            throw new BadInputException(file + ": is " + taps + " samples long ("
                    + Text.fixed((double) taps / shape.sampleRateHz(), 1) + " s), but a plant has at most " + MAX_TAPS
                    + "; shorten the impulse responses, or deconvolve it first if it is a recording");
        }
    }

    /** Writes a plant with these tags, its provenance, its {@code kind} and {@code format}, in place of any file of that name. */
    public static void write(Path file, Plant plant, Map<String, String> tags) {
        Map<String, String> all = new HashMap<>(plant.provenance().tags());
        all.putAll(tags);
        all.put("kind", KIND);
        all.put("format", Integer.toString(FORMAT));
        Wav.write(file, plant.matrix().toAudio(), all);
    }

    /** Where the head was, if xtcal stored that with the plant. */
    public static Optional<Pose> pose(Path file) {
        String stored = Wav.tags(file).get("offset_cm");
        try {
            return Optional.ofNullable(stored).map(cm -> Pose.atOffset(new BigDecimal(cm.strip()).doubleValue()));
        } catch (NumberFormatException e) {
            throw new BadInputException(file + ": its tag offset_cm is '" + stored + "', which is not a number", e);
        }
    }
}
