package xtcal.validate.report;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import xtcal.measure.ImpulseMatrix;
import xtcal.measure.internal.Decibels;
import xtcal.measure.internal.Samples;
import xtcal.validate.report.internal.Chart;
import xtcal.validate.report.internal.Pen;
import xtcal.validate.report.internal.Scale;
import xtcal.validate.report.internal.Strokes;

/** Charts of impulse responses, thinned so that no peak is lost. */
final class Traces {
    private static final String TIME = "Time (ms)";
    private static final int COLUMNS = 220;

    private Traces() {}

    /** A stretch of several responses, each in a row of its own, all to the scale at which {@code peak} fills a row. */
    static Chart stacked(String title, Scale rows, List<double[]> paths, Stretch stretch, double peak) {
        Chart chart = new Chart(title, stretch.scale(), rows).height(Math.max(220, 70 + 28 * paths.size()));
        for (int row = 0; row < paths.size(); row++) {
            double[] path = paths.get(row);
            Strokes trace = new Strokes();
            for (int n : extremes(path, stretch.from(), stretch.to())) {
                trace.point(stretch.ms(n), -row + 0.55 * path[n] / peak);
            }
            trace.draw(chart, "", Pen.nth(row, paths.size()));
        }
        return chart;
    }

    /** The samples from {@code from} up to {@code to}. */
    record Stretch(int from, int to, int sampleRateHz) {
        double ms(int sample) {
            return 1000.0 * sample / sampleRateHz;
        }

        Scale scale() {
            return Scale.linear(TIME, ms(from), ms(to - 1));
        }
    }

    /** The lowest and the highest sample of each column, in the order of time. */
    static int[] extremes(double[] path, int from, int to) {
        int block = Math.max(1, (to - from) / COLUMNS);
        IntStream.Builder kept = IntStream.builder();
        for (int start = from; start < to; start += block) {
            int low = start;
            int high = start;
            for (int n = start; n < Math.min(start + block, to); n++) {
                low = path[n] < path[low] ? n : low;
                high = path[n] > path[high] ? n : high;
            }
            kept.add(Math.min(low, high));
            if (low != high) {
                kept.add(Math.max(low, high));
            }
        }
        return kept.build().toArray();
    }

    /** The peak level over the whole length, for each named group of paths, relative to the highest of all. */
    static Chart decay(String title, ImpulseMatrix matrix, Map<String, List<double[]>> groups) {
        Stretch whole = new Stretch(0, matrix.taps(), matrix.sampleRateHz());
        int block = Math.max(1, matrix.taps() / (2 * COLUMNS));

        double peak = matrix.toAudio().peak();
        Chart chart = new Chart(title, whole.scale(), Scale.linear("Level under the peak (dB)", -100, 3)).height(220);
        int index = 0;
        for (Map.Entry<String, List<double[]>> group : groups.entrySet()) {
            Strokes levels = new Strokes();
            for (int start = 0; start < matrix.taps(); start += block) {
                double level = 0;
                for (double[] path : group.getValue()) {
                    level = Math.max(level, Samples.peak(Samples.slice(path, start, block)));
                }
                levels.point(whole.ms(start), Decibels.ofRatio(level * level, peak * peak));
            }
            levels.draw(chart, group.getKey(), Pen.nth(index++, groups.size()));
        }
        return chart;
    }
}
