package xtcal.design;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalInt;
import xtcal.measure.Audio;
import xtcal.measure.BadInputException;
import xtcal.measure.ImpulseMatrix;
import xtcal.measure.Plant;
import xtcal.measure.file.Wav;
import xtcal.measure.internal.Text;
import xtcal.measure.quality.Provenance;

/**
 * A filter as a WAV file, in which channel {@code loudspeakers·input + loudspeaker} holds a path: LL, LR, RL, RR for two
 * inputs and a pair.
 */
public final class FilterFile {
    private static final String KIND = "filter";
    private static final String SINGLE_KIND = "single-filter";
    private static final int FORMAT = 1;

    private FilterFile() {}

    /** Writes 32-bit floats at the filter's true gain, with its provenance, in place of any file of that name. */
    public static void write(Path file, Filter filter) {
        write(file, filter.matrix(), Map.of("kind", KIND, "inputs", Integer.toString(filter.inputs())));
    }

    /**
     * Writes {@link Design#singleFilter} as a mono file. It is tagged differently from a matrix, because played by itself it
     * cancels nothing.
     */
    public static void writeSingle(Path file, ImpulseMatrix single) {
        if (single.sources() != 1 || single.destinations() != 1) {
            throw new IllegalArgumentException("a single filter has one path");
        }
        write(file, single, Map.of("kind", SINGLE_KIND));
    }

    private static void write(Path file, ImpulseMatrix taps, Map<String, String> tags) {
        Map<String, String> all = new HashMap<>(taps.provenance().tags());
        all.putAll(tags);
        all.put("format", Integer.toString(FORMAT));
        Wav.write(file, taps.toAudio(), all);
    }

    /** Whether xtcal stored this file as a filter, whole or single, which it can compute again. */
    public static boolean isFilter(Path file) {
        return Wav.isKind(file, KIND) || Wav.isKind(file, SINGLE_KIND);
    }

    /**
     * Reads a filter with as many inputs as xtcal stored with it, and otherwise with two.
     *
     * @throws BadInputException if the file is something else, or lacks paths
     */
    public static Filter read(Path file) {
        return read(file, storedInputs(file).orElse(2));
    }

    /** Reads a filter with a given number of inputs, which must agree with what xtcal stored, if anything. */
    public static Filter read(Path file, int inputs) {
        OptionalInt stored = storedInputs(file);
        if (inputs < 1) {
            throw new BadInputException(file + ": a filter cannot have " + inputs + " inputs; give 1 or more");
        }
        if (stored.orElse(inputs) != inputs) {
            throw new BadInputException(file + ": was designed for " + Text.count(stored.getAsInt(), "input") + ", not "
                    + inputs + "; leave the number of inputs out, or name another filter");
        }
        Audio paths = Wav.read(file);
        int channels = paths.channelCount();
        if (channels == 2 && inputs == 2 && stored.isEmpty()) {
            throw new BadInputException(file + ": is a stereo file, so the cross paths are missing; a filter for two"
                    + " inputs and two loudspeakers has the 4 channels LL, LR, RL, RR");
        }
        if (channels % inputs != 0 || channels / inputs > Plant.MAX_LOUDSPEAKERS) {
            throw new BadInputException(file + ": has " + Text.count(channels, "channel") + ", but a filter with "
                    + Text.count(inputs, "input") + " has " + inputs + " for each of up to " + Plant.MAX_LOUDSPEAKERS
                    + " loudspeakers; check the file and its number of inputs");
        }
        if (paths.peak() == 0) {
            throw new BadInputException(file + ": is silent; design or export the filter again");
        }
        return new Filter(ImpulseMatrix.of(paths, channels / inputs).withProvenance(Provenance.ofTags(Wav.tags(file))));
    }

    private static OptionalInt storedInputs(Path file) {
        Map<String, String> tags = Wav.tags(file);
        String kind = tags.getOrDefault("kind", KIND);
        if (!kind.equals(KIND)) {
            throw new BadInputException(file + ": is a " + kind
                    + " file, not a filter matrix; name one that xtcal design writes with --out");
        }
        Wav.requireKnownFormat(file, tags, FORMAT);
        String inputs = tags.get("inputs");
        if (inputs != null && !inputs.matches("[1-9][0-9]{0,3}")) {
            throw new BadInputException(
                    file + ": its tag 'inputs' is " + inputs + ", which is not a count; design the filter again");
        }
        return inputs == null ? OptionalInt.empty() : OptionalInt.of(Integer.parseInt(inputs));
    }
}
