package xtcal.app.gui.plot;

import java.util.Arrays;
import java.util.Collection;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.shape.StrokeLineJoin;
import xtcal.measure.Band;
import xtcal.measure.Ear;
import xtcal.validate.Separation;

/** One curve, with ascending x. A value that is not a number leaves a gap. */
public final class Trace {
    /** How a curve is drawn. */
    public enum Style {
        SOLID(1.8, 1),
        DASHED(1.4, 0.8),
        BEADED(1.8, 1),
        THIN(1, 1),
        /** Broad and pale, so that it still shows beneath a curve that agrees with it. */
        HALO(7, 0.28);

        final double width;
        final double opacity;

        Style(double width, double opacity) {
            this.width = width;
            this.opacity = opacity;
        }
    }

    final String name;
    final Ink ink;
    final Style style;
    final double[] x;
    final double[] y;

    public Trace(String name, Ink ink, Style style, double[] x, double[] y) {
        this.name = name;
        this.ink = ink;
        this.style = style;
        this.x = x;
        this.y = y;
    }

    /** The value of each item against its place. */
    public static <T> Trace of(
            String name, Ink ink, Style style, Collection<T> items, ToDoubleFunction<T> x, ToDoubleFunction<T> y) {
        double[] places = items.stream().mapToDouble(x).toArray();
        return new Trace(name, ink, style, places, items.stream().mapToDouble(y).toArray());
    }

    /** A value at each point of the frequency grid. */
    public static Trace onGrid(String name, Ink ink, Style style, IntToDoubleFunction value) {
        double[] values = new double[Band.GRID_POINTS];
        Arrays.setAll(values, value);
        return new Trace(name, ink, style, Band.gridHz(), values);
    }

    /** One ear's values on the frequency grid, under its name and in its colour. */
    public static Trace ofEar(Ear ear, IntToDoubleFunction value) {
        return onGrid(PlotScales.ear(ear), Ink.of(ear), Style.SOLID, value);
    }

    public static Trace ofWorseEar(String name, Ink ink, Style style, Separation separation) {
        return new Trace(name, ink, style, Band.gridHz(), PlotScales.worseEarDb(separation));
    }

    public Trace restyled(String otherName, Ink otherInk, Style otherStyle) {
        return new Trace(otherName, otherInk, otherStyle, x, y);
    }

    public DoubleStream values() {
        return Arrays.stream(y).filter(Double::isFinite);
    }

    static int nearest(double[] ascending, double value) {
        int found = Arrays.binarySearch(ascending, value);
        int above = Math.min(ascending.length - 1, found >= 0 ? found : -found - 1);
        return above > 0 && value - ascending[above - 1] < ascending[above] - value ? above - 1 : above;
    }

    /** Where many points share a column of pixels, only their highest and lowest are drawn. */
    void stroke(GraphicsContext g, DoubleUnaryOperator across, DoubleUnaryOperator down, double width) {
        g.setStroke(ink.faint(style.opacity));
        g.setFill(ink.colour());
        g.setLineWidth(style.width);
        g.setLineJoin(StrokeLineJoin.BEVEL);
        g.setLineDashes(style == Style.DASHED ? new double[] {5, 5} : new double[0]);
        g.beginPath();
        boolean isDown = false;
        int next = 0;
        while (next < x.length) {
            int first = next;
            double column = across.applyAsDouble(x[first]);
            double least = y[first];
            double most = y[first];
            for (next++; next < x.length && across.applyAsDouble(x[next]) < column + 1; next++) {
                least = Math.min(least, y[next]);
                most = Math.max(most, y[next]);
            }
            boolean isInView = across.applyAsDouble(x[Math.min(next, x.length - 1)]) >= 0
                    && across.applyAsDouble(x[Math.max(0, first - 1)]) <= width;
            if (!isInView || !Double.isFinite(most)) {
                isDown = false;
                continue;
            }
            if (!isDown) {
                g.moveTo(column, down.applyAsDouble(most));
            }
            g.lineTo(column, down.applyAsDouble(most));
            if (least < most) {
                g.lineTo(column, down.applyAsDouble(least));
            }
            isDown = true;
            if (style == Style.BEADED) {
                g.fillOval(column - 3, down.applyAsDouble(most) - 3, 6, 6);
            }
        }
        g.stroke();
        g.setLineDashes();
    }
}
