package xtcal.app.gui.plot;

import atlantafx.base.theme.Styles;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.DoubleConsumer;
import javafx.geometry.Insets;
import javafx.geometry.Point2D;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import javafx.scene.shape.Line;
import xtcal.app.gui.control.Ui;

/** A titled plot, with a legend in which each curve can be switched off. */
public final class Plot extends VBox {
    private final Label title = Ui.styled(new Label(), Styles.TEXT_BOLD);
    private final HBox header = Ui.row(title);
    private final FlowPane legend = new FlowPane(12, 2);
    private final PlotArea area;
    private final Gestures gestures;
    private final Set<String> hidden = new HashSet<>();
    private List<Trace> traces = List.of();

    /** A named part of the x axis, drawn at a level. */
    public record Guide(String name, Ink ink, double from, double to, double level) {}

    public Plot(String name, Range x, Range y, String whenEmpty) {
        area = new PlotArea(x, y);
        area.whenEmpty = whenEmpty;
        gestures = new Gestures(area);
        setTitle(name);
        title.setMaxWidth(Double.MAX_VALUE);
        HBox.setHgrow(title, Priority.ALWAYS);
        Button fit = Ui.smallButton("fit", "Fit", gestures::showAll);
        fit.setTooltip(new Tooltip(Gestures.HELP));
        header.getChildren().add(fit);
        legend.setPadding(new Insets(0, 0, 0, PlotArea.LEFT));
        legend.setPrefWrapLength(100);
        area.setPrefSize(100, 100);
        getStyleClass().add("plot");
        getChildren().addAll(header, area, legend);
        setVgrow(area, Priority.ALWAYS);
        setVgrow(this, Priority.ALWAYS);
        HBox.setHgrow(this, Priority.ALWAYS);
        setMinSize(0, 0);
        setPrefSize(100, 100);
    }

    public void setTitle(String name) {
        title.setText(name);
        area.setAccessibleRoleDescription(name);
    }

    /** Puts a control beside the title. */
    public Plot with(Node control) {
        header.getChildren().add(header.getChildren().size() - 1, control);
        return this;
    }

    /** What "Fit" shows. */
    public void setRanges(Range x, Range y) {
        gestures.setWhole(x, y);
    }

    /** Later curves lie over earlier ones. */
    public void show(List<Trace> shown) {
        boolean isSameLegend = keys(shown).equals(keys(traces));
        traces = List.copyOf(shown);
        if (!isSameLegend) {
            legend.getChildren().setAll(traces.stream().map(this::entry).toList());
        }
        refresh();
    }

    /** The curves, hidden ones included. */
    public List<Trace> traces() {
        return traces;
    }

    private static List<String> keys(List<Trace> traces) {
        return traces.stream().map(trace -> trace.name + trace.ink).toList();
    }

    private void refresh() {
        area.traces =
                traces.stream().filter(trace -> !hidden.contains(trace.name)).toList();
        area.repaint();
    }

    private Node entry(Trace trace) {
        Line sample = new Line(0, 0, 16, 0);
        sample.strokeProperty().bind(Ink.DARK.map(dark -> trace.ink.faint(trace.style.opacity)));
        sample.setStrokeWidth(Math.max(2, trace.style.width));
        if (trace.style == Trace.Style.DASHED) {
            sample.getStrokeDashArray().addAll(3.0, 5.0);
        }
        ToggleButton entry = new ToggleButton(trace.name, sample);
        entry.setMnemonicParsing(false);
        entry.getStyleClass().setAll("legend-entry");
        entry.setSelected(!hidden.contains(trace.name));
        entry.setOnAction(e -> {
            if (!hidden.remove(trace.name)) {
                hidden.add(trace.name);
            }
            refresh();
        });
        return entry;
    }

    public void setHeat(Optional<Heat> heat) {
        area.heat = heat;
        area.repaint();
    }

    public void setGuides(List<Guide> guides) {
        area.guides = guides;
        area.repaint();
    }

    /** Where the window ends, as a line that can be dragged. */
    public void setHandle(OptionalDouble at) {
        area.handle = at;
        area.repaint();
    }

    public OptionalDouble handle() {
        return area.handle;
    }

    public void onHandleDropped(DoubleConsumer action) {
        gestures.onHandle = action;
    }

    /** Where a value of the x axis is on the screen, half-way up the plot. */
    public Point2D onScreen(double x) {
        return area.localToScreen(area.across(x), area.getHeight() / 2);
    }
}
