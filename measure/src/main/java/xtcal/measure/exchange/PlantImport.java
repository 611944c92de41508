package xtcal.measure.exchange;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import xtcal.measure.BadInputException;
import xtcal.measure.ImpulseMatrix;
import xtcal.measure.Plant;
import xtcal.measure.internal.FileAccess;
import xtcal.measure.internal.Resampler;
import xtcal.measure.internal.Text;
import xtcal.measure.internal.response.Onsets;
import xtcal.measure.quality.Provenance;

/**
 * Makes a plant of other programs' files. No path is aligned, scaled or swapped by itself, so their relative level
 * and timing survive.
 */
public final class PlantImport {
    private static final double MAX_WINDOW_MS = 20_000;

    private enum Format {
        WAV,
        SOFA,
        TEXT
    }

    private final List<Path> files;
    private SofaChoice choice = SofaChoice.none();
    private OptionalDouble offsetCm = OptionalDouble.empty();
    private OptionalDouble windowMs = OptionalDouble.empty();
    private OptionalInt sampleRateHz = OptionalInt.empty();
    private boolean swapsEars;

    private PlantImport(List<Path> files) {
        this.files = List.copyOf(files);
    }

    /**
     * One SOFA file; or, with the loudspeakers from the left, a stereo WAV for each, or a mono WAV or a REW impulse text
     * for its left and then its right ear. Files are known by their content.
     */
    public static PlantImport of(List<Path> files) {
        if (files.isEmpty()) {
            throw new BadInputException("there is nothing to import; name a file");
        }
        return new PlantImport(files);
    }

    private PlantImport changed(Consumer<PlantImport> change) {
        PlantImport copy = new PlantImport(files);
        copy.choice = choice;
        copy.offsetCm = offsetCm;
        copy.windowMs = windowMs;
        copy.sampleRateHz = sampleRateHz;
        copy.swapsEars = swapsEars;
        change.accept(copy);
        return copy;
    }

    public PlantImport withChoice(SofaChoice chosen) {
        return changed(copy -> copy.choice = chosen);
    }

    /** The head's offset. In a SOFA file it chooses the listener at {@code y = −offset}. */
    public PlantImport withOffsetCm(double cm) {
        if (!Double.isFinite(cm)) {
            throw new BadInputException("the offset is not a number; give it in cm");
        }
        return changed(copy -> copy.offsetCm = OptionalDouble.of(cm));
    }

    /** One window for all paths, from 5 ms before the first sound to this long after it. By default all is kept. */
    public PlantImport withWindowMs(double ms) {
        if (!(ms > 0 && ms <= MAX_WINDOW_MS)) {
            throw new BadInputException(
                    "the window is " + Text.plain(ms) + " ms; use more than 0 and up to " + Text.plain(MAX_WINDOW_MS));
        }
        return changed(copy -> copy.windowMs = OptionalDouble.of(ms));
    }

    /** Converts the plant as {@link ImpulseMatrix#atSampleRate} does. */
    public PlantImport withSampleRateHz(int hertz) {
        if (hertz < 8000 || hertz > 384_000) {
            throw new BadInputException("the sample rate is " + hertz + " Hz; use 8000 to 384000");
        }
        return changed(copy -> copy.sampleRateHz = OptionalInt.of(hertz));
    }

    /** For files that hold the right ear first. */
    public PlantImport withEarsSwapped() {
        return changed(copy -> copy.swapsEars = true);
    }

    /**
     * Reads the files.
     *
     * @throws BadInputException if they are damaged, too large or do not fit together, or the choice is ambiguous
     */
    public ImportedPlant read() {
        FileContents contents = contents();
        List<ImportedPath> paths = IntStream.range(0, contents.paths().size())
                .mapToObj(c -> contents.paths().get(swapsEars ? c ^ 1 : c))
                .toList();
        Plant whole = ImportedPath.plant(paths);
        Onsets onsets = new Onsets(whole);
        List<String> warnings = new ArrayList<>(contents.warnings());
        warnings.addAll(ImportWarnings.about(whole, onsets, paths, contents.isLabelledFromLeft()));
        Plant kept = whole;
        Provenance known = contents.provenance();
        if (windowMs.isPresent()) {
            double ms = windowMs.getAsDouble();
            kept = onsets.windowed(ms);
            boolean isCut = onsets.all().getMin() + ms / 1000 * whole.sampleRateHz() < whole.taps();
            known = isCut ? known.withWindowMs(ms) : known;
        } else {
            ImportWarnings.checkLead(onsets, whole.sampleRateHz(), warnings);
        }
        Plant plant = converted(kept).withProvenance(known.withRemarks(warnings));
        return new ImportedPlant(plant, paths, onsets, offsetCm.isPresent() ? offsetCm : contents.offsetCm(), warnings);
    }

    private Plant converted(Plant plant) {
        int fromHz = plant.sampleRateHz();
        int toHz = sampleRateHz.orElse(fromHz);
        double taps = Math.ceil((double) plant.taps() * toHz / fromHz) + 2 * Resampler.addedSamples(fromHz, toHz);
        if (taps > ImportedPath.MAX_TAPS) {
            throw new BadInputException(files.get(0) + ": the plant would have " + Text.plain(taps)
                    + " taps, but the limit is " + ImportedPath.MAX_TAPS + "; shorten it with --window-ms");
        }
        return new Plant(plant.matrix().atSampleRate(toHz));
    }

    private FileContents contents() {
        Path first = files.get(0);
        Format format = format(first);
        for (Path file : files.subList(1, files.size())) {
            if (format == Format.SOFA || format(file) != format) {
                throw new BadInputException(file + ": cannot share a time axis with " + first
                        + "; give WAV files alone, REW's text files alone, or one SOFA file");
            }
        }
        if (format != Format.SOFA && !choice.isNone()) {
            throw new BadInputException(first + ": is not a SOFA file, so there is nothing to choose from; leave out"
                    + " the flags that choose, and name the files from the left");
        }
        return switch (format) {
            case SOFA -> SofaPlant.read(first, choice, offsetCm);
            case WAV -> WavSet.read(files);
            case TEXT -> RewText.read(files);
        };
    }

    static void requirePathCount(Path first, int paths) {
        if (paths % 2 != 0 || paths > 2 * Plant.MAX_LOUDSPEAKERS) {
            throw new BadInputException(first + ": the files hold " + Text.count(paths, "response")
                    + ", but a plant has two for each of up to " + Plant.MAX_LOUDSPEAKERS
                    + " loudspeakers; for a pair, give LL, LR, RL and RR, loudspeaker first");
        }
    }

    private static Format format(Path file) {
        String mark = new String(FileAccess.firstBytes(file, 4), StandardCharsets.ISO_8859_1);
        if (mark.matches("fLaC|FORM|OggS|CDF.")) {
            throw new BadInputException(file + ": is not WAV, SOFA or REW's impulse text; convert it to one of them");
        }
        if (mark.isEmpty()) {
            throw new BadInputException(file + ": is empty; export it again");
        }
        return mark.matches("RIFF|RIFX|RF64|BW64") ? Format.WAV : mark.endsWith("HDF") ? Format.SOFA : Format.TEXT;
    }
}
