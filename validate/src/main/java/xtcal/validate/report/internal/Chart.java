package xtcal.validate.report.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a chart shows, apart from how it is drawn. A part with an empty name is left out of the legend. */
public final class Chart {
    @SuppressWarnings("ArrayRecordComponent") // Only carried to the renderer, never compared.
    record Curve(String name, Pen pen, double[] x, double[] y) {}

    /** A shaded stretch of the x axis. */
    record Shade(String name, int rgb, double from, double to) {}

    final String title;
    final Scale x;
    final Scale y;
    final List<Curve> curves = new ArrayList<>();
    final List<Shade> shades = new ArrayList<>();
    private @Nullable HeatMap heatMap;
    private int height = 270;

    public Chart(String title, Scale x, Scale y) {
        this.title = title;
        this.x = x;
        this.y = y;
    }

    /** Adds a curve, over those before it. A NaN leaves a gap, and {@code xs} may be the longer array. */
    public Chart curve(String name, Pen pen, double[] xs, double[] ys) {
        if (Arrays.stream(ys).anyMatch(Double::isFinite)) {
            curves.add(new Curve(name, pen, xs, ys));
        }
        return this;
    }

    public Chart horizontal(String name, Pen pen, double at) {
        return curve(name, pen, new double[] {x.low(), x.high()}, new double[] {at, at});
    }

    public Chart vertical(String name, Pen pen, double at) {
        return curve(name, pen, new double[] {at, at}, new double[] {y.low(), y.high()});
    }

    public Chart shade(String name, Pen pen, double from, double to) {
        shades.add(new Shade(name, pen.rgb(), from, to));
        return this;
    }

    /** Lays a heat map under the curves. */
    public Chart over(HeatMap map) {
        heatMap = map;
        return this;
    }

    /** The height in pixels, on a page that is 960 wide. */
    public Chart height(int pixels) {
        height = pixels;
        return this;
    }

    int height() {
        return height;
    }

    Optional<HeatMap> heatMap() {
        return Optional.ofNullable(heatMap);
    }
}
