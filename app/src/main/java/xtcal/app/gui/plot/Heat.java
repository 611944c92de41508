package xtcal.app.gui.plot;

import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.paint.Color;
import xtcal.measure.Band;
import xtcal.measure.internal.Text;
import xtcal.validate.report.internal.Pen;

/** Separation over frequency and offset, with a row for each offset of a scan. Rows that are not measured yet stay blank. */
public final class Heat {
    static final double TOP_DB = 40;
    private static final int SHADES = 64;
    private static final double[] GRID_HZ = Band.gridHz();

    private final double[] offsetsCm;
    private final Map<Double, double[]> rowsDb;

    /** Takes each row on the frequency grid, by its offset. */
    public Heat(Collection<Double> plannedCm, Map<Double, double[]> rowsDb) {
        Stream<Double> all = Stream.concat(plannedCm.stream(), rowsDb.keySet().stream());
        this.offsetsCm = all.mapToDouble(cm -> cm).distinct().sorted().toArray();
        this.rowsDb = Map.copyOf(rowsDb);
    }

    static Color colour(double db) {
        return Ink.rgb(Pen.nth((int) Math.max(0, Math.min(SHADES - 1, SHADES * db / TOP_DB)), SHADES)
                .rgb());
    }

    Optional<String> reading(double hz, double cm) {
        double offset = offsetsCm[Trace.nearest(offsetsCm, cm)];
        return Optional.ofNullable(rowsDb.get(offset))
                .map(row -> Text.fixed(row[Trace.nearest(GRID_HZ, hz)], 1) + " dB at " + Text.offset(offset));
    }

    void fill(GraphicsContext g, DoubleUnaryOperator across, DoubleUnaryOperator down) {
        double half = Math.sqrt(GRID_HZ[1] / GRID_HZ[0]);
        for (int i = 0; i < offsetsCm.length; i++) {
            double[] row = rowsDb.get(offsetsCm[i]);
            double top = Math.rint(down.applyAsDouble(edge(i, 1)));
            double bottom = Math.rint(down.applyAsDouble(edge(i, -1)));
            for (int k = 0; row != null && k < row.length; k++) {
                double left = Math.rint(across.applyAsDouble(GRID_HZ[k] / half));
                g.setFill(colour(row[k]));
                g.fillRect(left, top, Math.rint(across.applyAsDouble(GRID_HZ[k] * half)) - left, bottom - top);
            }
        }
    }

    private double edge(int row, int side) {
        int neighbour = row + side;
        return neighbour < 0 || neighbour >= offsetsCm.length
                ? offsetsCm[row] + side
                : (offsetsCm[row] + offsetsCm[neighbour]) / 2;
    }
}
