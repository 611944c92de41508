package xtcal.app.gui.validate;

import atlantafx.base.theme.Styles;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import javafx.beans.binding.Bindings;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import javafx.scene.layout.Region;
import xtcal.app.gui.control.Ui;
import xtcal.app.gui.plot.Heat;
import xtcal.app.gui.plot.Ink;
import xtcal.app.gui.plot.Plot;
import xtcal.app.gui.plot.PlotScales;
import xtcal.app.gui.plot.Range;
import xtcal.app.gui.plot.Trace;
import xtcal.measure.Band;
import xtcal.measure.Ear;
import xtcal.measure.EarResponse;
import xtcal.measure.Pose;
import xtcal.measure.SpectrumMatrix;
import xtcal.validate.Result;
import xtcal.validate.ScanPoint;
import xtcal.validate.Separation;
import xtcal.validate.SweetSpot;
import xtcal.validate.TargetError;
import xtcal.workflow.internal.settings.RigFile;

/** A scan as it fills in: separation against offset over its prediction, the heat map, and the centre's spectrum. */
final class ScanPlots {
    private static final String NOTHING = "Each offset appears here as the filter is replayed at it.";

    private final Plot curve = new Plot(
            "Separation (dB) against offset to the right (cm)",
            Range.around("cm", -10, 10),
            PlotScales.SEPARATION,
            NOTHING);
    private final Plot map =
            new Plot("Worse ear: offset (cm) against Hz", Range.FREQUENCY, Range.around("cm", -10, 10), "");
    private final Plot centre = new Plot("At the centre (dB against Hz)", Range.FREQUENCY, PlotScales.SEPARATION, "");
    private final ComboBox<Band> band = Ui.choice("Band", List.of());
    private final ComboBox<String> source = Ui.choice("What the map shows", List.of("Replayed", "Predicted"));
    private final NavigableMap<Pose, Pair> points = new TreeMap<>();
    private List<Double> plannedCm = List.of(0.0);
    private Optional<Result> result = Optional.empty();

    /** One offset as it was replayed, and as the plant of the same take predicts it unless the filter is a black box. */
    record Pair(ScanPoint replayed, Optional<ScanPoint> predicted) {
        static Pair of(ScanPoint replayed, Optional<SpectrumMatrix> filter) {
            if (filter.isEmpty()) {
                return new Pair(replayed, Optional.empty());
            }
            EarResponse predicted =
                    EarResponse.noiseless(replayed.plant().spectrum().times(filter.get()));
            return new Pair(replayed, Optional.of(ScanPoint.of(replayed.pose(), predicted, replayed.plant())));
        }
    }

    ScanPlots() {
        Stream.of(band, source).forEach(list -> {
            list.getStyleClass().add(Styles.SMALL);
            list.setMinWidth(Region.USE_PREF_SIZE);
            list.setOnAction(e -> paint());
        });
        curve.with(Ui.showWhen(band, Bindings.isNotEmpty(band.getItems())));
        map.with(source);
    }

    Node pane() {
        return Ui.main(Ui.withId("scan-curve", curve), Ui.across(map, centre));
    }

    void clear() {
        points.clear();
        result = Optional.empty();
        paint();
    }

    void plan(RigFile settings) {
        plannedCm = settings.scan().poses().stream().map(Pose::offsetCm).toList();
        Set<Band> bands = new LinkedHashSet<>(settings.report().criteria().bands());
        bands.add(settings.report().mainBand());
        band.getItems().setAll(bands);
        band.setValue(settings.report().mainBand());
        clear();
    }

    void add(Pair point) {
        if (point.replayed().throughFilter().sources() == 2) {
            points.put(point.replayed().pose(), point);
        }
        paint();
    }

    void show(Result soFar) {
        result = Optional.of(soFar);
        paint();
    }

    private void paint() {
        Band chosen = band.getValue();
        if (chosen == null) {
            return;
        }
        Range offsets = Range.around("cm", plannedCm.get(0), plannedCm.get(plannedCm.size() - 1));
        List<TargetError> errors = result.map(Result::targetErrors).orElse(List.of());
        List<Trace> curves = errors.isEmpty() ? curves(chosen) : List.of(errorCurve(errors, chosen));
        curve.setTitle(
                (errors.isEmpty() ? "Sweet spots: separation" : "Error") + " (dB) against offset to the right (cm)");
        Range level = curves.isEmpty() ? PlotScales.SEPARATION : PlotScales.covering(curves, 10, 90);
        curve.setRanges(offsets, level);
        curve.show(curves);
        List<Plot.Guide> guides = new ArrayList<>();
        if (errors.isEmpty() && points.size() > 1) {
            result.flatMap(each -> each.figures(chosen)).ifPresent(figures -> {
                addGuide(guides, "absolute", Ink.GREEN, figures.absolute());
                addGuide(guides, "relative", Ink.PURPLE, figures.relative());
            });
        }
        curve.setGuides(guides);
        source.setDisable(!hasPrediction());
        boolean isPredicted = hasPrediction() && source.getSelectionModel().getSelectedIndex() == 1;
        map.setRanges(Range.FREQUENCY, offsets);
        Map<Double, double[]> rowsDb = new HashMap<>();
        points.forEach((pose, pair) -> {
            ScanPoint point = isPredicted ? pair.predicted().orElseThrow() : pair.replayed();
            rowsDb.put(pose.offsetCm(), PlotScales.worseEarDb(point.separation()));
        });
        map.setHeat(Optional.of(new Heat(plannedCm, rowsDb)));
        Pair atCentre = points.get(Pose.CENTRE);
        centre.show(atCentre == null ? List.of() : spectra(atCentre));
    }

    private boolean hasPrediction() {
        return points.values().stream().allMatch(point -> point.predicted().isPresent());
    }

    private static void addGuide(List<Plot.Guide> guides, String name, Ink ink, SweetSpot spot) {
        if (!spot.isEmpty()) {
            guides.add(new Plot.Guide(
                    name, ink, spot.left().offsetCm(), spot.right().offsetCm(), spot.thresholdDb()));
        }
    }

    private static Trace errorCurve(List<TargetError> errors, Band chosen) {
        ToDoubleFunction<TargetError> db = error -> error.db(chosen);
        return Trace.of("Error from the target", Ink.BLUE, Trace.Style.BEADED, errors, TargetError::offsetCm, db);
    }

    private List<Trace> curves(Band chosen) {
        List<Trace> traces = new ArrayList<>();
        if (points.isEmpty()) {
            return traces;
        }
        if (hasPrediction()) {
            ToDoubleFunction<Pair> natural = point -> point.replayed().natural().worseAverageDb(chosen);
            traces.add(overOffsets("Without a filter", Ink.MUTED, Trace.Style.DASHED, natural));
            for (Ear ear : Ear.values()) {
                ToDoubleFunction<Pair> db =
                        point -> point.predicted().orElseThrow().separation().averageDb(ear, chosen);
                traces.add(overOffsets(PlotScales.ear(ear) + ", predicted", Ink.of(ear), Trace.Style.HALO, db));
            }
        }
        for (Ear ear : Ear.values()) {
            ToDoubleFunction<Pair> db = point -> point.replayed().separation().averageDb(ear, chosen);
            traces.add(overOffsets(PlotScales.ear(ear) + ", replayed", Ink.of(ear), Trace.Style.BEADED, db));
        }
        return traces;
    }

    private Trace overOffsets(String name, Ink ink, Trace.Style style, ToDoubleFunction<Pair> db) {
        return Trace.of(
                name, ink, style, points.values(), point -> point.replayed().offsetCm(), db);
    }

    private static List<Trace> spectra(Pair point) {
        List<Trace> traces = new ArrayList<>();
        Optional<Separation> predicted = point.predicted().map(ScanPoint::separation);
        predicted.ifPresent(
                db -> traces.add(Trace.ofWorseEar("Predicted, worse ear", Ink.MUTED, Trace.Style.HALO, db)));
        for (Ear ear : Ear.values()) {
            traces.add(Trace.ofEar(ear, k -> point.replayed().separation().db(ear, k)));
        }
        return traces;
    }
}
