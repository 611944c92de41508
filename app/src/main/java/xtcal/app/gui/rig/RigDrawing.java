package xtcal.app.gui.rig;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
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
import xtcal.workflow.internal.settings.RigFile;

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
        Optional<RigFile> settings = workspace.draft.settings();
        if (settings.isEmpty()) {
            writeCentred(g, "The rig is drawn here once its file is valid.", width / 2, height / 2, Ink.MUTED);
            return;
        }
        room(g, settings.get().setup().geometry(), width, height - RULER_HEIGHT);
        List<Pose> poses = settings.get().scan().poses();
        ruler(g, poses.stream().map(Pose::offsetCm).toList(), width, height - RULER_HEIGHT / 2 - 6);
    }

    private void room(GraphicsContext g, Geometry geometry, double width, double height) {
        double widest = geometry.azimuthsDeg().stream()
                .mapToDouble(deg -> Math.abs(Math.sin(Math.toRadians(deg))))
                .max()
                .orElseThrow();
        double byHeight = (height - 50) / (1 + HEAD_RADIUS_M / geometry.distanceM());
        double byWidth = (width / 2 - 50) / Math.max(0.1, widest);
        double radius = Math.max(20, Math.min(byHeight, byWidth));
        double perM = radius / geometry.distanceM();
        double head = Math.max(6, HEAD_RADIUS_M * perM);
        double x = width / 2;
        double y = (height + radius + 40 - head) / 2;
        g.setStroke(Ink.MUTED.faint(0.6));
        double from = 90 + Collections.min(geometry.azimuthsDeg());
        double arc = radius * 0.4;
        g.strokeArc(x - arc, y - arc, 2 * arc, 2 * arc, from, geometry.spanDeg(), ArcType.OPEN);
        for (int s = 0; s < geometry.loudspeakers(); s++) {
            loudspeaker(g, geometry, s, x, y, radius);
        }
        writeCentred(g, Text.plain(geometry.spanDeg()) + "°", x, y - arc - 12, Ink.TEXT);
        double angle = Math.toRadians(from);
        double labelX = x + 0.6 * radius * Math.cos(angle) + 12;
        double labelY = y - 0.6 * radius * Math.sin(angle) + 10;
        write(g, Text.plain(geometry.distanceM()) + " m", labelX, labelY, TextAlignment.LEFT, Ink.TEXT);
        double offsetCm = workspace.pose.get().orElse(Pose.CENTRE).offsetCm();
        head(g, x + offsetCm / 100 * perM, y, head);
    }

    private static void loudspeaker(
            GraphicsContext g, Geometry geometry, int index, double x, double y, double radius) {
        double azimuth = geometry.azimuthsDeg().get(index);
        g.save();
        g.translate(x, y);
        g.rotate(-azimuth);
        g.setLineDashes(4, 5);
        g.strokeLine(0, 0, 0, -radius);
        g.setFill(Ink.TEXT.colour());
        g.fillRoundRect(-13, -radius - 30, 26, 22, 5, 5);
        g.fillPolygon(new double[] {-5, 5, 12, -12}, new double[] {-radius - 9, -radius - 9, -radius, -radius}, 4);
        g.translate(0, -radius - 19);
        g.rotate(azimuth);
        String name = geometry.loudspeakers() == 2 ? (index == 0 ? "L" : "R") : Integer.toString(index + 1);
        writeCentred(g, name, 0, 0, Ink.PAPER);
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
        double first = offsetsCm.get(0);
        double last = offsetsCm.get(offsetsCm.size() - 1);
        g.strokeLine(across.applyAsDouble(first), y, across.applyAsDouble(last), y);
        offsetsCm.forEach(cm -> g.strokeLine(across.applyAsDouble(cm), y - 4, across.applyAsDouble(cm), y + 4));
        Stream.of(first, 0.0, last)
                .distinct()
                .forEach(cm -> writeCentred(g, Text.offset(cm), across.applyAsDouble(cm), y + 16, Ink.MUTED));
        if (workspace.pose.get().isPresent()) {
            double x = across.applyAsDouble(workspace.pose.get().get().offsetCm());
            g.setFill(Ink.BLUE.colour());
            g.fillPolygon(new double[] {x - 5, x + 5, x}, new double[] {y - 14, y - 14, y - 5}, 3);
        }
    }
}
