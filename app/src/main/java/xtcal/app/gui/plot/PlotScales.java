package xtcal.app.gui.plot;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import xtcal.measure.Band;
import xtcal.measure.Ear;
import xtcal.measure.internal.Text;
import xtcal.validate.Separation;

/** The names and ranges that the screens' plots share. */
public final class PlotScales {
    public static final Range SEPARATION = Range.linear("dB", -5, Separation.CAP_DB + 3);

    private PlotScales() {}

    public static String ear(Ear ear) {
        return Text.capitalised(Text.word(ear)) + " ear";
    }

    public static String loudspeaker(int index, int count) {
        return count == 2 ? (index == 0 ? "Left" : "Right") : "Speaker " + (index + 1);
    }

    /** A range in whole steps from the curves' highest value to their lowest, but at most {@code deepestDb} deep. */
    public static Range covering(List<Trace> traces, double stepDb, double deepestDb) {
        DoubleSummaryStatistics all =
                traces.stream().flatMapToDouble(Trace::values).summaryStatistics();
        if (all.getCount() == 0) {
            return Range.linear("dB", -deepestDb, 0);
        }
        double top = stepDb * Math.ceil(all.getMax() / stepDb + 0.1);
        return Range.linear("dB", Math.max(top - deepestDb, stepDb * Math.floor(all.getMin() / stepDb - 0.1)), top);
    }

    /** The lower of the two ears' separations at each point of the grid. */
    public static double[] worseEarDb(Separation separation) {
        return IntStream.range(0, Band.GRID_POINTS)
                .mapToDouble(k -> Math.min(separation.db(Ear.LEFT, k), separation.db(Ear.RIGHT, k)))
                .toArray();
    }
}
