package xtcal.design;

import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import xtcal.measure.BadInputException;
import xtcal.measure.Band;
import xtcal.measure.internal.Text;

/**
 * The magnitude {@code |B|} by which regularisation depends on frequency (Kirkeby and others, section 2.1): where it is
 * high, the filter is limited. It runs straight between its points on double-logarithmic axes, and is flat beyond them.
 */
public final class ShapeFactor {
    private static final double MAX_LEVEL_DB = 100;

    private final double[] frequenciesHz;
    private final double[] levelsDb;

    private ShapeFactor(double[] frequenciesHz, double[] levelsDb) {
        if (frequenciesHz.length == 0 || frequenciesHz.length != levelsDb.length) {
            throw new BadInputException("a shape factor needs at least one frequency, and a level for each");
        }
        for (int i = 0; i < frequenciesHz.length; i++) {
            if (!(frequenciesHz[i] > (i == 0 ? 0 : frequenciesHz[i - 1]) && Double.isFinite(frequenciesHz[i]))) {
                throw new BadInputException("the shape factor's frequency number " + (i + 1) + " is "
                        + Text.plain(frequenciesHz[i]) + " Hz; give positive frequencies in rising order");
            }
            if (!(Math.abs(levelsDb[i]) <= MAX_LEVEL_DB)) {
                throw new BadInputException("the shape factor is " + Text.plain(levelsDb[i]) + " dB at "
                        + Text.hertz(frequenciesHz[i]) + "; use -100 to 100");
            }
        }
        this.frequenciesHz = frequenciesHz;
        this.levelsDb = levelsDb;
    }

    /**
     * The paper's Fig. 2: a low shelf, 0 dB between the two transitions, and a high shelf.
     *
     * @param lowTransition has the corners f<sub>L1</sub> and f<sub>L2</sub>
     * @param highTransition has the corners f<sub>H1</sub> and f<sub>H2</sub>
     */
    public static ShapeFactor shelves(double lowDb, Band lowTransition, Band highTransition, double highDb) {
        double[] hz = {lowTransition.lowHz(), lowTransition.highHz(), highTransition.lowHz(), highTransition.highHz()};
        return new ShapeFactor(hz, new double[] {lowDb, 0, 0, highDb});
    }

    /** Any curve, with its frequencies in rising order. */
    public static ShapeFactor curve(double[] frequenciesHz, double[] levelsDb) {
        return new ShapeFactor(frequenciesHz.clone(), levelsDb.clone());
    }

    public double[] frequenciesHz() {
        return frequenciesHz.clone();
    }

    public double[] levelsDb() {
        return levelsDb.clone();
    }

    /** {@code 20·log10|B|} at a frequency. */
    public double levelDb(double hz) {
        int found = Arrays.binarySearch(frequenciesHz, hz);
        int above = found >= 0 ? found : -found - 1;
        if (above == 0 || above == levelsDb.length) {
            return levelsDb[Math.max(0, above - 1)];
        }
        double part =
                Math.log(hz / frequenciesHz[above - 1]) / Math.log(frequenciesHz[above] / frequenciesHz[above - 1]);
        return levelsDb[above - 1] + part * (levelsDb[above] - levelsDb[above - 1]);
    }

    /** Such as "+20 dB at 50 Hz, 0 dB at 100 Hz". */
    @Override
    public String toString() {
        return IntStream.range(0, levelsDb.length)
                .mapToObj(i -> (levelsDb[i] > 0 ? "+" : "") + Text.plain(levelsDb[i]) + " dB at "
                        + Text.hertz(frequenciesHz[i]))
                .collect(Collectors.joining(", "));
    }
}
