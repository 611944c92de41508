package xtcal.app.gui.plot;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import javafx.geometry.Point2D;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.text.TextAlignment;

/** Paints a plot: its grid, its curves and the read-out at the cursor. */
final class PlotArea extends Drawing {
    static final double LEFT = 44;
    private static final double TOP = 8;
    private static final double BOTTOM = 22;

    Range x;
    Range y;
    List<Trace> traces = List.of();
    Optional<Heat> heat = Optional.empty();
    List<Plot.Guide> guides = List.of();
    OptionalDouble handle = OptionalDouble.empty();
    Optional<Point2D> cursor = Optional.empty();
    String whenEmpty = "";

    PlotArea(Range x, Range y) {
        this.x = x;
        this.y = y;
    }

    double innerWidth() {
        return getWidth() - LEFT - (heat.isPresent() ? 58 : 18);
    }

    double innerHeight() {
        return getHeight() - TOP - BOTTOM;
    }

    double across(double value) {
        return LEFT + x.share(value) * innerWidth();
    }

    double down(double value) {
        return TOP + (1 - Math.max(-20, Math.min(20, y.share(value)))) * innerHeight();
    }

    double xShare(double pixel) {
        return (pixel - LEFT) / innerWidth();
    }

    double yShare(double pixel) {
        return 1 - (pixel - TOP) / innerHeight();
    }

    @Override
    protected void paint(GraphicsContext g, double width, double height) {
        if (innerWidth() < 20 || innerHeight() < 20) {
            return;
        }
        grid(g);
        g.save();
        g.beginPath();
        g.rect(LEFT, TOP, innerWidth(), innerHeight());
        g.clip();
        heat.ifPresent(map -> map.fill(g, this::across, this::down));
        guides.forEach(guide -> guide(g, guide));
        traces.forEach(trace -> trace.stroke(g, this::across, this::down, width));
        handle.ifPresent(at -> handle(g, across(at)));
        cursor.ifPresent(at -> readOut(g, at));
        g.restore();
        if (heat.isPresent()) {
            colourBar(g, LEFT + innerWidth() + 12);
        } else if (traces.isEmpty()) {
            writeCentred(g, whenEmpty, LEFT + innerWidth() / 2, TOP + innerHeight() / 2 - 9, Ink.MUTED);
        }
    }

    private void grid(GraphicsContext g) {
        int columns = (int) (innerWidth() / 55);
        g.setFill(Ink.PAPER.colour());
        g.fillRect(LEFT, TOP, innerWidth(), innerHeight());
        // Without a graphics card, a thin rectangle is drawn far more quickly than a line.
        g.setFill(Ink.GRID.colour());
        x.gridLines(columns).forEach(at -> g.fillRect(Math.floor(across(at)), TOP, 1, innerHeight()));
        double free = 0;
        for (double at : x.ticks(columns)) {
            if (across(at) > free) {
                writeCentred(g, x.tick(at), across(at), TOP + innerHeight() + 12, Ink.MUTED);
                free = across(at) + 28;
            }
        }
        for (double at : y.ticks((int) (innerHeight() / 22))) {
            g.setFill(Ink.GRID.colour());
            g.fillRect(LEFT, Math.floor(down(at)), innerWidth(), 1);
            write(g, y.tick(at), LEFT - 6, down(at), TextAlignment.RIGHT, Ink.MUTED);
        }
        g.setStroke(isFocused() ? Ink.BLUE.colour() : Ink.MUTED.faint(0.5));
        g.strokeRect(LEFT - 0.5, TOP - 0.5, Math.rint(innerWidth()) + 1, Math.rint(innerHeight()) + 1);
    }

    private static double crisp(double pixel) {
        return Math.floor(pixel) + 0.5;
    }

    private void guide(GraphicsContext g, Plot.Guide guide) {
        double left = across(guide.from());
        double right = across(guide.to());
        double level = crisp(down(guide.level()));
        g.setFill(guide.ink().faint(0.09));
        g.fillRect(left, level, right - left, TOP + innerHeight() - level);
        g.setStroke(guide.ink().colour());
        g.setLineWidth(2);
        g.strokeLine(left, level, right, level);
        if (right - left > 7.0 * guide.name().length()) {
            writeCentred(g, guide.name(), (left + right) / 2, level + 10, guide.ink());
        } else {
            write(g, guide.name(), right + 16, level - 3, TextAlignment.LEFT, guide.ink());
        }
    }

    private void handle(GraphicsContext g, double at) {
        g.setFill(Ink.MUTED.faint(0.16));
        g.fillRect(at, TOP, Math.max(0, getWidth() - at), innerHeight());
        g.setFill(Ink.GREEN.colour());
        g.fillRect(at - 1, TOP, 2, innerHeight());
        g.fillRoundRect(at - 40, TOP + 3, 80, 18, 8, 8);
        writeCentred(g, "‹ window ›", at, TOP + 12, Ink.PAPER);
    }

    private void colourBar(GraphicsContext g, double left) {
        for (int row = 0; row < innerHeight(); row++) {
            g.setFill(Heat.colour(Heat.TOP_DB * (1 - row / innerHeight())));
            g.fillRect(left, TOP + row, 10, 1);
        }
        for (int db = 0; db <= Heat.TOP_DB; db += 10) {
            String label = db + (db == Heat.TOP_DB ? "+" : db == 0 ? " dB" : "");
            write(g, label, left + 14, TOP + innerHeight() * (1 - db / Heat.TOP_DB), TextAlignment.LEFT, Ink.MUTED);
        }
    }

    /** The lines of the read-out. They give the point nearest the cursor, never a value between points. */
    Map<String, Ink> readings(Point2D at) {
        double wanted = x.at(xShare(at.getX()));
        double place = traces.stream()
                .filter(trace -> trace.x.length > 0)
                .map(trace -> trace.x[Trace.nearest(trace.x, wanted)])
                .min(Comparator.comparingDouble(value -> Math.abs(value - wanted)))
                .orElse(wanted);
        Map<String, Ink> lines = new LinkedHashMap<>();
        lines.put(x.reading(place), Ink.TEXT);
        for (Trace trace : traces) {
            int point = Arrays.binarySearch(trace.x, place);
            if (point >= 0 && Double.isFinite(trace.y[point])) {
                lines.put(trace.name + ": " + y.reading(trace.y[point]), trace.ink);
            }
        }
        heat.flatMap(map -> map.reading(wanted, y.at(yShare(at.getY())))).ifPresent(line -> lines.put(line, Ink.TEXT));
        return lines;
    }

    private void readOut(GraphicsContext g, Point2D at) {
        Map<String, Ink> lines = readings(at);
        double width = 16
                + 6.6 * lines.keySet().stream().mapToInt(String::length).max().orElseThrow();
        double left = at.getX() + 12 + width > LEFT + innerWidth() ? at.getX() - 12 - width : at.getX() + 12;
        g.setLineWidth(1);
        g.setStroke(Ink.MUTED.colour());
        g.strokeLine(crisp(at.getX()), TOP, crisp(at.getX()), TOP + innerHeight());
        g.setFill(Ink.PAPER.faint(0.93));
        g.fillRoundRect(left, TOP + 6, width, 16.0 * lines.size() + 8, 6, 6);
        g.strokeRoundRect(left, TOP + 6, width, 16.0 * lines.size() + 8, 6, 6);
        double line = TOP + 18;
        for (Map.Entry<String, Ink> reading : lines.entrySet()) {
            write(g, reading.getKey(), left + 8, line, TextAlignment.LEFT, reading.getValue());
            line += 16;
        }
    }
}
