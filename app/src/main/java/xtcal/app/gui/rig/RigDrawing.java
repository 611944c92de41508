package xtcal.app.gui.rig;

import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import javafx.geometry.Point2D;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.shape.ArcType;
import javafx.scene.text.TextAlignment;
import xtcal.app.gui.plot.Drawing;
import xtcal.app.gui.plot.Ink;
import xtcal.app.gui.workspace.Workspace;
import xtcal.measure.Ear;
import xtcal.measure.Geometry;
import xtcal.measure.Pose;
import xtcal.measure.internal.Text;

/** The rig from above, to scale, with the scan's offsets on a ruler beneath. */
public final class RigDrawing extends Drawing {
    private static final double HEAD_RADIUS_M = 0.09;
    private static final double RULER_HEIGHT = 56;

    private final Workspace workspace;

    RigDrawing(Workspace workspace) {
        this.workspace = workspace;
        workspace.draft.onChecked(this::repaint);
        workspace.pose.addListener((property, before, now) -> repaint());
        setAccessibleText("The rig from above");
    }

    @Override
    protected void paint(GraphicsContext g, double width, double height) {
        workspace
                .draft
                .settings()
                .ifPresentOrElse(
                        settings -> {
                            room(g, settings.setup().geometry(), width, height - RULER_HEIGHT);
                            ruler(
                                    g,
                                    settings.scan().poses().stream()
                                            .map(Pose::offsetCm)
                                            .toList(),
                                    width,
                                    height - RULER_HEIGHT / 2 - 6);
                        },
                        () -> write(
                                g,
                                "The rig is drawn here once its file is valid.",
                                width / 2,
                                height / 2,
                                TextAlignment.CENTER,
                                Ink.MUTED));
    }

    private void room(GraphicsContext g, Geometry geometry, double width, double height) {
        double widest = geometry.azimuthsDeg().stream()
                .mapToDouble(deg -> Math.abs(Math.sin(Math.toRadians(deg))))
                .max()
                .orElseThrow();
        double radius = Math.max(
                20,
                Math.min(
                        (height - 50) / (1 + HEAD_RADIUS_M / geometry.distanceM()),
                        (width / 2 - 50) / Math.max(0.1, widest)));
        double perM = radius / geometry.distanceM();
        double head = Math.max(6, HEAD_RADIUS_M * perM);
        Point2D centre = new Point2D(width / 2, (height + radius + 40 - head) / 2);
        g.setStroke(Ink.MUTED.faint(0.6));
        double from = 90 + Collections.min(geometry.azimuthsDeg());
        g.strokeArc(
                centre.getX() - radius * 0.4,
                centre.getY() - radius * 0.4,
                radius * 0.8,
                radius * 0.8,
                from,
                geometry.spanDeg(),
                ArcType.OPEN);
        for (int s = 0; s < geometry.loudspeakers(); s++) {
            loudspeaker(g, geometry, s, centre, radius);
        }
        write(
                g,
                Text.plain(geometry.spanDeg()) + "°",
                centre.getX(),
                centre.getY() - radius * 0.4 - 12,
                TextAlignment.CENTER,
                Ink.TEXT);
        double angle = Math.toRadians(from);
        write(
                g,
                Text.plain(geometry.distanceM()) + " m",
                centre.getX() + 0.6 * radius * Math.cos(angle) + 12,
                centre.getY() - 0.6 * radius * Math.sin(angle) + 10,
                TextAlignment.LEFT,
                Ink.TEXT);
        double offsetCm = workspace.pose.get().orElse(Pose.CENTRE).offsetCm();
        head(g, centre.getX() + offsetCm / 100 * perM, centre.getY(), head);
    }

    private static void loudspeaker(GraphicsContext g, Geometry geometry, int index, Point2D centre, double radius) {
        double azimuth = geometry.azimuthsDeg().get(index);
        g.save();
        g.translate(centre.getX(), centre.getY());
        g.rotate(-azimuth);
        g.setLineDashes(4, 5);
        g.strokeLine(0, 0, 0, -radius);
        g.setFill(Ink.TEXT.colour());
        g.fillRoundRect(-13, -radius - 30, 26, 22, 5, 5);
        g.fillPolygon(new double[] {-5, 5, 12, -12}, new double[] {-radius - 9, -radius - 9, -radius, -radius}, 4);
        g.translate(0, -radius - 19);
        g.rotate(azimuth);
        write(
                g,
                geometry.loudspeakers() == 2 ? (index == 0 ? "L" : "R") : Integer.toString(index + 1),
                0,
                0,
                TextAlignment.CENTER,
                Ink.PAPER);
        g.restore();
    }

    /** A head from above, facing up. */
    public static void head(GraphicsContext g, double x, double y, double radius) {
        for (Ear ear : Ear.values()) {
            g.setFill(Ink.of(ear).colour());
            g.fillOval(x + (ear == Ear.LEFT ? -1.15 : 0.75) * radius, y - 0.35 * radius, 0.4 * radius, 0.7 * radius);
        }
        g.setFill(Ink.MUTED.colour());
        g.fillOval(x - 0.88 * radius, y - radius, 1.76 * radius, 2 * radius);
        g.fillPolygon(
                new double[] {x - 0.25 * radius, x, x + 0.25 * radius},
                new double[] {y - 0.9 * radius, y - 1.3 * radius, y - 0.9 * radius},
                3);
    }

    private void ruler(GraphicsContext g, List<Double> offsetsCm, double width, double y) {
        double reach = offsetsCm.stream().mapToDouble(Math::abs).max().orElseThrow();
        DoubleUnaryOperator across = cm -> width / 2 + cm / Math.max(1, reach) * (width / 2 - 50);
        g.setStroke(Ink.MUTED.colour());
        g.strokeLine(
                across.applyAsDouble(offsetsCm.get(0)),
                y,
                across.applyAsDouble(offsetsCm.get(offsetsCm.size() - 1)),
                y);
        offsetsCm.forEach(cm -> g.strokeLine(across.applyAsDouble(cm), y - 4, across.applyAsDouble(cm), y + 4));
        Stream.of(offsetsCm.get(0), 0.0, offsetsCm.get(offsetsCm.size() - 1))
                .distinct()
                .forEach(cm ->
                        write(g, Text.offset(cm), across.applyAsDouble(cm), y + 16, TextAlignment.CENTER, Ink.MUTED));
        if (workspace.pose.get().isPresent()) {
            double x = across.applyAsDouble(workspace.pose.get().get().offsetCm());
            g.setFill(Ink.BLUE.colour());
            g.fillPolygon(new double[] {x - 5, x + 5, x}, new double[] {y - 14, y - 14, y - 5}, 3);
        }
    }
}
