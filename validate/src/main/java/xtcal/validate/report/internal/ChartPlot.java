package xtcal.validate.report.internal;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.List;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.plot.IntervalMarker;
import org.jfree.chart.plot.SeriesRenderingOrder;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.Layer;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.data.xy.DefaultXYDataset;

/** A {@link Chart} as a JFreeChart plot. */
final class ChartPlot {
    static final float SHADE_OPACITY = 0.14f;

    private static final Color INK = new Color(0x3B4148);

    private ChartPlot() {}

    static XYPlot of(Chart chart) {
        DefaultXYDataset data = new DefaultXYDataset();
        XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer();
        renderer.setDrawSeriesLineAsPath(true);
        renderer.setDataBoundsIncludesVisibleSeriesOnly(false);
        for (Chart.Curve curve : chart.curves) {
            int series = data.getSeriesCount();
            double[] xs = Arrays.stream(curve.x(), 0, curve.y().length)
                    .map(chart.x::position)
                    .toArray();
            data.addSeries(series, new double[][] {
                xs, Arrays.stream(curve.y()).map(chart.y::position).toArray()
            });
            style(renderer, series, curve.pen());
        }
        XYPlot plot = new XYPlot(data, new ScaleAxis(chart.x), new ScaleAxis(chart.y), renderer);
        plot.setSeriesRenderingOrder(SeriesRenderingOrder.FORWARD);
        frame(plot, chart.heatMap().isEmpty());
        for (Chart.Shade shade : chart.shades) {
            IntervalMarker marker = new IntervalMarker(
                    chart.x.position(shade.from()), chart.x.position(shade.to()), new Color(shade.rgb()));
            marker.setAlpha(SHADE_OPACITY);
            marker.setOutlinePaint(null);
            plot.addDomainMarker(marker, Layer.BACKGROUND);
        }
        return plot;
    }

    private static void frame(XYPlot plot, boolean hasGrid) {
        plot.setBackgroundPaint(null);
        plot.setInsets(new RectangleInsets(9, 0, 0, 16));
        plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
        plot.setOutlinePaint(new Color(0xA9AFB7));
        plot.setOutlineStroke(new BasicStroke(1));
        plot.setDomainGridlinesVisible(hasGrid);
        plot.setRangeGridlinesVisible(hasGrid);
        plot.setDomainGridlinePaint(new Color(0xE4E7EB));
        plot.setRangeGridlinePaint(plot.getDomainGridlinePaint());
        plot.setDomainGridlineStroke(new BasicStroke(1));
        plot.setRangeGridlineStroke(plot.getDomainGridlineStroke());
    }

    private static void style(XYLineAndShapeRenderer renderer, int series, Pen pen) {
        boolean isRings = pen.style() == Pen.Style.RINGS;
        double radius = isRings ? 5 : 1.7;
        List<Integer> dashes = pen.dashes();
        float[] pattern = dashes.isEmpty() ? null : new float[] {dashes.get(0), dashes.get(1)};
        renderer.setSeriesPaint(series, new Color(pen.rgb()));
        renderer.setSeriesStroke(
                series, new BasicStroke(1.5f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, pattern, 0));
        renderer.setSeriesLinesVisible(series, !isRings);
        renderer.setSeriesShapesVisible(series, isRings || pen.style() == Pen.Style.BEADED);
        renderer.setSeriesShapesFilled(series, !isRings);
        renderer.setSeriesOutlineStroke(series, new BasicStroke(1.2f));
        renderer.setSeriesShape(series, new Ellipse2D.Double(-radius, -radius, 2 * radius, 2 * radius));
    }

    /** An axis with the ticks of a {@link Scale}, whatever the user's locale. */
    private static final class ScaleAxis extends NumberAxis {
        private final transient Scale scale;

        ScaleAxis(Scale scale) {
            super(scale.label());
            this.scale = scale;
            setRange(scale.position(scale.low()), scale.position(scale.high()));
            setLabelFont(ChartFont.FONT);
            setTickLabelFont(ChartFont.FONT);
            setLabelPaint(INK);
            setTickLabelPaint(INK);
            setAxisLineVisible(false);
            setTickMarksVisible(false);
            setTickLabelInsets(new RectangleInsets(4, 4, 2, 6));
        }

        @Override
        public List<NumberTick> refreshTicks(Graphics2D g, AxisState state, Rectangle2D area, RectangleEdge edge) {
            TextAnchor anchor = RectangleEdge.isTopOrBottom(edge) ? TextAnchor.TOP_CENTER : TextAnchor.CENTER_RIGHT;
            return scale.ticks().stream()
                    .map(tick -> new NumberTick(scale.position(tick.value()), tick.label(), anchor, anchor, 0))
                    .toList();
        }
    }
}
