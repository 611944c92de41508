package xtcal.measure.exchange;

import static xtcal.measure.exchange.SofaLoudspeakers.leftward;
import static xtcal.measure.internal.sofa.SofaVariables.DELAY;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import xtcal.measure.Ear;
import xtcal.measure.internal.Samples;
import xtcal.measure.internal.Text;
import xtcal.measure.internal.sofa.SofaSources;
import xtcal.measure.internal.sofa.SofaSources.Source;
import xtcal.measure.internal.sofa.SofaVariables;
import xtcal.measure.quality.Provenance;

/** Takes a plant from a SOFA file as it was measured, with no interpolation. The first receiver is the left ear. */
final class SofaPlant {
    private static final int MAX_SOURCES = 200_000;
    private static final int MAX_MEASUREMENT_SAMPLES = 1 << 24;

    private final Path file;
    private final SofaVariables sofa;
    private final long[] shape;
    private final boolean isEmitterLast;
    private final int measurements;
    private final int emitters;
    private final int taps;

    private SofaPlant(Path file, SofaVariables sofa) {
        this.file = file;
        this.sofa = sofa;
        shape = sofa.responseShape();
        isEmitterLast = shape.length == 4 && isEmitterLast();
        measurements = (int) shape[0];
        emitters = shape.length == 3 ? 1 : (int) shape[isEmitterLast ? 3 : 2];
        taps = (int) shape[isEmitterLast ? 2 : shape.length - 1];
        if ((long) measurements * emitters > MAX_SOURCES
                || taps > ImportedPath.MAX_TAPS
                || 2L * emitters * taps > MAX_MEASUREMENT_SAMPLES) {
            throw sofa.refusal("has " + Text.count(measurements, "measurement") + " of "
                    + Text.count(emitters, "emitter") + " and " + Text.count(taps, "sample")
                    + "; use a set with at most " + MAX_SOURCES + " responses to an ear, each of "
                    + ImportedPath.MAX_TAPS + " samples, and " + MAX_MEASUREMENT_SAMPLES + " samples in a measurement");
        }
    }

    static FileContents read(Path file, SofaChoice choice, OptionalDouble offsetCm) {
        return SofaVariables.read(file, sofa -> new SofaPlant(file, sofa).contents(choice, offsetCm));
    }

    /** Data type FIRE has its emitters before the samples, and FIR-E after them. Writers mix the names up. */
    private boolean isEmitterLast() {
        long listed = sofa.shape("EmitterPosition")[0];
        return shape[2] == shape[3] ? sofa.attribute("DataType").equals("fir-e") : shape[3] == listed;
    }

    private FileContents contents(SofaChoice choice, OptionalDouble offsetCm) {
        boolean isOwn = isOwn();
        int rateHz = sofa.sampleRateHz(measurements);
        SofaSources sources = new SofaSources(sofa, measurements);
        List<Source> all = shape.length == 3 ? sources.read() : sources.read(emitters);
        List<Source> chosen = new SofaLoudspeakers(sofa, choice, offsetCm).among(all, isOwn);
        Map<Integer, double[]> rows = sofa.responses(chosen);
        List<ImportedPath> paths = new ArrayList<>();
        for (Source source : chosen) {
            double[] row = Objects.requireNonNull(rows.get(source.measurement()));
            for (Ear ear : Ear.values()) {
                String name = file + ", " + SofaLoudspeakers.name(source) + ", receiver " + (ear.index() + 1);
                double[] response = response(row, source, ear, isOwn ? storedTaps(source) : taps);
                paths.add(new ImportedPath(name, response, delay(source, ear, rateHz), rateHz));
            }
        }
        List<String> warnings = new ArrayList<>();
        if (SofaListeners.differInView(chosen) && !sofa.attribute("RoomType").matches("free.?field")) {
            warnings.add(file + " has one loudspeaker and a head that turns, so the room's reflections turn with each"
                    + " loudspeaker of the plant");
        }
        Provenance known = isOwn ? SofaFile.provenance(sofa) : Provenance.UNKNOWN;
        OptionalDouble atCm = isOwn ? OptionalDouble.of(SofaListeners.offsetCm(chosen.get(0))) : offsetCm;
        boolean isFromLeft = leftward(chosen.get(0)) > leftward(chosen.get(chosen.size() - 1));
        return new FileContents(paths, known, atCm, isFromLeft, warnings);
    }

    private boolean isOwn() {
        String format = sofa.attribute(SofaFile.FORMAT_ATTRIBUTE);
        if (!format.isEmpty() && !format.equals(SofaFile.FORMAT)) {
            throw sofa.refusal("is stored in format " + format + ", but this xtcal reads format " + SofaFile.FORMAT
                    + "; use a newer xtcal");
        }
        return !format.isEmpty();
    }

    private int storedTaps(Source source) {
        double stored = sofa.perMeasurement(SofaFile.TAPS, measurements, 1).apply(source.measurement())[0];
        if (!(stored >= 1 && stored <= taps)) {
            throw sofa.damage(
                    SofaFile.TAPS + " is " + Text.plain(stored) + ", but the responses have " + taps + " samples");
        }
        return (int) stored;
    }

    private double[] response(double[] row, Source source, Ear ear, int length) {
        int first = ear.index() * emitters * taps + source.emitter() * (isEmitterLast ? 1 : taps);
        int step = isEmitterLast ? emitters : 1;
        return Samples.generate(length, n -> row[first + n * step]);
    }

    /** Data.Delay has a value for each ear, and perhaps for each emitter, for the file or for each measurement. */
    private double delay(Source source, Ear ear, int rateHz) {
        if (!sofa.hasDelays()) {
            return 0;
        }
        int each = sofa.shape(DELAY).length == 3 && sofa.shape(DELAY)[2] > 1 ? emitters : 1;
        double samples = sofa.perMeasurement(DELAY, measurements, 2 * each)
                .apply(source.measurement())[ear.index() * each + source.emitter() % each];
        if (!(Math.abs(samples) <= rateHz)) {
            throw sofa.refusal(DELAY + " of " + SofaLoudspeakers.name(source) + " is " + Text.plain(samples)
                    + "; give it in samples, up to 1 s");
        }
        return samples;
    }
}
