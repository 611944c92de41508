package xtcal.validate.report.internal;

import java.util.stream.DoubleStream;

/** The points of a curve, which may consist of several separate strokes. */
public final class Strokes {
    private final DoubleStream.Builder xs = DoubleStream.builder();
    private final DoubleStream.Builder ys = DoubleStream.builder();

    /** Continues the current stroke. A {@code y} of NaN ends it. */
    public Strokes point(double x, double y) {
        xs.add(x);
        ys.add(y);
        return this;
    }

    /** Adds a stroke through points given as x, y, x, y and so on. */
    public Strokes add(double... points) {
        for (int i = 0; i < points.length; i += 2) {
            point(points[i], points[i + 1]);
        }
        return point(points[points.length - 2], Double.NaN);
    }

    public Chart draw(Chart chart, String name, Pen pen) {
        return chart.curve(name, pen, xs.build().toArray(), ys.build().toArray());
    }
}
