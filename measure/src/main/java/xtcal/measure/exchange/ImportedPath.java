package xtcal.measure.exchange;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import xtcal.measure.Audio;
import xtcal.measure.BadInputException;
import xtcal.measure.ImpulseMatrix;
import xtcal.measure.Plant;
import xtcal.measure.internal.FractionalDelay;
import xtcal.measure.internal.Samples;
import xtcal.measure.internal.Text;

/** One impulse response as a file holds it, at its true level. */
final class ImportedPath {
    /** The most taps that a plant file may have. */
    static final int MAX_TAPS = 1 << 20;

    /** A start this near a whole sample is one, written with too few digits. */
    private static final double WHOLE_SAMPLES = 1e-4;

    final String name;
    final double[] taps;

    /** The time of the first tap, in samples on the axis that all paths share. */
    final double start;

    final int sampleRateHz;

    /** Keeps the taps. The name is a file's, and the place in it if it holds several paths. */
    ImportedPath(String name, double[] taps, double start, int sampleRateHz) {
        double peak = Samples.peak(taps);
        // netCDF fills what was never written with 9.97e36.
        if (!(peak > 1e-30 && peak < 1e30)) {
            throw new BadInputException(name + ": " + (peak < 1 ? "is silent" : "has missing or infinite values")
                    + "; measure or export it again");
        }
        this.name = name;
        this.taps = taps;
        this.start = start;
        this.sampleRateHz = sampleRateHz;
    }

    /**
     * Lays paths, given loudspeaker first, on one time axis that starts with the earliest. If one starts between
     * samples it is interpolated, and all come later by the length of the interpolator's ringing.
     */
    static Plant plant(List<ImportedPath> paths) {
        ImportedPath earliest = Collections.min(paths, Comparator.comparingDouble(path -> path.start));
        double[] positions =
                paths.stream().mapToDouble(path -> path.after(earliest)).toArray();
        int ringing = Arrays.stream(positions).allMatch(at -> at == Math.rint(at)) ? 0 : FractionalDelay.REACH;
        int length = 0;
        for (int c = 0; c < positions.length; c++) {
            length = Math.max(length, 2 * ringing + (int) Math.ceil(positions[c]) + paths.get(c).taps.length);
        }
        double[][] channels = new double[positions.length][length];
        for (int c = 0; c < positions.length; c++) {
            FractionalDelay.addInto(channels[c], ringing + positions[c], paths.get(c).taps, 1);
        }
        return new Plant(ImpulseMatrix.of(new Audio(earliest.sampleRateHz, channels), 2));
    }

    private double after(ImportedPath earliest) {
        if (sampleRateHz != earliest.sampleRateHz) {
            // An editor's conversion keeps a response's height and so changes its gain, which the file does not tell.
            throw new BadInputException(name + ": is at " + Text.hertz(sampleRateHz) + ", but " + earliest.name
                    + " is at " + Text.hertz(earliest.sampleRateHz)
                    + ", so their levels and times cannot be compared; export all at the rate of the measurement");
        }
        double samples = start - earliest.start;
        if (!(samples <= MAX_TAPS)) {
            throw new BadInputException(name + ": starts over " + MAX_TAPS + " samples after " + earliest.name
                    + "; export all against one timing reference");
        }
        return Math.abs(samples - Math.rint(samples)) < WHOLE_SAMPLES ? Math.rint(samples) : samples;
    }
}
