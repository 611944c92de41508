package xtcal.app.gui.plot;

import javafx.application.Platform;
import javafx.beans.InvalidationListener;
import javafx.beans.WeakInvalidationListener;
import javafx.geometry.VPos;
import javafx.scene.canvas.Canvas;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.layout.Region;
import javafx.scene.text.Font;
import javafx.scene.text.TextAlignment;

/** A canvas that fills its place, and is painted again when its size or the theme changes. */
public abstract class Drawing extends Region {
    private final Canvas canvas = new Canvas();
    private final InvalidationListener onTheme = theme -> repaint();

    protected Drawing() {
        getChildren().add(canvas);
        canvas.setManaged(false);
        Ink.DARK.addListener(new WeakInvalidationListener(onTheme));
        setMinSize(0, 0);
    }

    protected abstract void paint(GraphicsContext g, double width, double height);

    /** Paints at the next pulse, however often it is asked. */
    public final void repaint() {
        setNeedsLayout(true);
        Platform.requestNextPulse();
    }

    @Override
    protected final void layoutChildren() {
        canvas.setWidth(getWidth());
        canvas.setHeight(getHeight());
        GraphicsContext g = canvas.getGraphicsContext2D();
        g.clearRect(0, 0, getWidth(), getHeight());
        g.save();
        g.setFont(Font.font(12));
        g.setTextBaseline(VPos.CENTER);
        paint(g, getWidth(), getHeight());
        g.restore();
    }

    protected static void writeCentred(GraphicsContext g, String text, double x, double y, Ink ink) {
        write(g, text, x, y, TextAlignment.CENTER, ink);
    }

    protected static void write(GraphicsContext g, String text, double x, double y, TextAlignment alignment, Ink ink) {
        g.setFill(ink.colour());
        g.setTextAlign(alignment);
        g.fillText(text, x, y);
    }
}
