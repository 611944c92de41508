package xtcal.measure.head;

import static xtcal.measure.internal.sofa.SofaVariables.DELAY;
import static xtcal.measure.internal.sofa.SofaVariables.RESPONSES;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntFunction;
import xtcal.measure.internal.Samples;
import xtcal.measure.internal.Text;
import xtcal.measure.internal.sofa.SofaSources;
import xtcal.measure.internal.sofa.SofaSources.Source;
import xtcal.measure.internal.sofa.SofaVariables;

/**
 * Reads the horizontal ring of a SOFA file. The first receiver is the left ear whatever ReceiverPosition says, because
 * many published sets have that variable's sign wrong; {@link Ring} checks the sides against the sound itself.
 */
final class SofaHead {
    private static final int MAX_MEASUREMENTS = 200_000;
    private static final int MAX_TAPS = 65_536;
    private static final int MAX_RING_SAMPLES = 8_000_000;
    private static final double MAX_DELAY_S = 1;

    /** Leaves room for the jitter of tracked positions, and none for a neighbouring ring. */
    private static final double HORIZONTAL_DEG = 0.5;

    private final SofaVariables sofa;
    private final List<String> warnings = new ArrayList<>();

    private SofaHead(SofaVariables sofa) {
        this.sofa = sofa;
    }

    static Head read(Path file) {
        return SofaVariables.read(file, sofa -> new SofaHead(sofa).head(String.valueOf(file.getFileName())));
    }

    private Head head(String name) {
        long[] shape = sofa.responseShape();
        int taps = taps(shape);
        int measurements = (int) shape[0];
        int rateHz = sofa.sampleRateHz(measurements);
        List<Source> ring = distinct(farthest(horizontal(new SofaSources(sofa, measurements).read())));
        if (2L * ring.size() * taps > MAX_RING_SAMPLES) {
            throw sofa.refusal("its horizontal ring has over " + MAX_RING_SAMPLES + " samples; shorten the responses");
        }
        Map<Integer, double[]> rows = sofa.responses(ring);
        IntFunction<double[]> delays =
                sofa.hasDelays() ? sofa.perMeasurement(DELAY, measurements, 2) : m -> new double[2];
        List<Ring.Direction> directions = new ArrayList<>();
        for (Source source : ring) {
            double[] row = Objects.requireNonNull(rows.remove(source.measurement()));
            double[] delay = delays.apply(source.measurement());
            Hrir left = hrir(source, Samples.slice(row, 0, taps), delay[0], rateHz);
            Hrir right = hrir(source, Samples.slice(row, taps, taps), delay[1], rateHz);
            directions.add(new Ring.Direction(source.azimuthDeg(), left, right));
        }
        return new MeasuredHead(name, rateHz, new Ring(directions), warnings);
    }

    private int taps(long[] shape) {
        if (shape.length == 4 && Math.min(shape[2], shape[3]) > 1) {
            throw sofa.refusal("has several emitters in each measurement; a head needs one, as in SimpleFreeFieldHRIR");
        }
        long taps = Math.max(shape[2], shape[shape.length - 1]);
        if (shape[0] > MAX_MEASUREMENTS || taps > MAX_TAPS) {
            throw sofa.refusal("has " + Text.count(shape[0], "measurement") + " of " + Text.count(taps, "sample")
                    + "; use a set with at most " + MAX_MEASUREMENTS + " of " + MAX_TAPS);
        }
        return (int) taps;
    }

    private List<Source> horizontal(List<Source> sources) {
        List<Source> level = sources.stream()
                .filter(source -> Math.abs(source.elevationDeg()) <= HORIZONTAL_DEG)
                .toList();
        if (level.isEmpty()) {
            throw sofa.refusal("has no source in the horizontal plane; use a set with a ring at elevation 0°");
        }
        return level;
    }

    /** A set with several distances gives its farthest ring, which has the least of the near field in it. */
    private List<Source> farthest(List<Source> sources) {
        double farthestM = sources.stream().mapToDouble(Source::distanceM).max().orElseThrow();
        List<Source> ring = sources.stream()
                .filter(source -> source.distanceM() > 0.92 * farthestM)
                .toList();
        if (ring.size() < sources.size()) {
            warnings.add("it was measured at several distances; only the farthest, " + Text.fixed(farthestM, 2)
                    + " m, is used");
        }
        return ring;
    }

    /** Many sets close their ring with 360° after 0°, so one repeat goes without a warning. */
    private List<Source> distinct(List<Source> sources) {
        Map<Long, Source> first = new TreeMap<>();
        long steps = Math.round(360 / Ring.SAME_DEG);
        for (Source source : sources) {
            long key = Math.round(source.azimuthDeg() / Ring.SAME_DEG) % steps;
            Source kept = first.get(key);
            if (kept == null || Math.abs(source.elevationDeg()) < Math.abs(kept.elevationDeg()) - Ring.SAME_DEG) {
                first.put(key, source);
            }
        }
        if (sources.size() > first.size() + 1) {
            warnings.add((sources.size() - first.size())
                    + " measurements repeat an azimuth of the horizontal ring, and are left out");
        }
        return List.copyOf(first.values());
    }

    private Hrir hrir(Source source, double[] taps, double delay, int rateHz) {
        String place = " of measurement " + (source.measurement() + 1) + ", at azimuth "
                + Text.degrees(source.azimuthDeg()) + ", ";
        double peak = Samples.peak(taps);
        // netCDF fills what was never written with 9.97e36.
        if (!(peak > 0 && peak < 1e30)) {
            throw sofa.damage(
                    RESPONSES + place + (peak == 0 ? "is silent at one ear" : "has missing or infinite values"));
        }
        if (!(Math.abs(delay) <= MAX_DELAY_S * rateHz)) {
            throw sofa.refusal("Data.Delay" + place + "is " + Text.plain(delay) + "; give it in samples, up to "
                    + Text.plain(MAX_DELAY_S) + " s");
        }
        return new Hrir(taps, delay, rateHz);
    }
}
