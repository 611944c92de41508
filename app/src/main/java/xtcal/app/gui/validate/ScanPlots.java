package xtcal.app.gui.validate;

import atlantafx.base.theme.Styles;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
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
            return new Pair(
                    replayed,
                    filter.map(known -> ScanPoint.of(
                            replayed.pose(),
                            EarResponse.noiseless(replayed.plant().spectrum().times(known)),
                            replayed.plant())));
        }
    }

    ScanPlots() {
        curve.setId("scan-curve");
        Stream.of(band, source).forEach(list -> {
            list.getStyleClass().add(Styles.SMALL);
            list.setMinWidth(Region.USE_PREF_SIZE);
            list.setOnAction(e -> paint());
        });
        curve.with(Ui.showWhen(band, Bindings.isNotEmpty(band.getItems())));
        map.with(source);
    }

    Node pane() {
        return Ui.main(curve, Ui.across(map, centre));
    }

    void clear() {
        points.clear();
        result = Optional.empty();
        paint();
    }

    void plan(RigFile settings) {
        plannedCm = settings.scan().poses().stream().map(Pose::offsetCm).toList();
        band.getItems()
                .setAll(Stream.concat(
                                settings.report().criteria().bands().stream(),
                                Stream.of(settings.report().mainBand()))
                        .distinct()
                        .toList());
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
        List<Trace> curves = errors.isEmpty()
                ? curves(chosen)
                : List.of(Trace.of(
                        "Error from the target",
                        Ink.BLUE,
                        Trace.Style.BEADED,
                        errors,
                        TargetError::offsetCm,
                        error -> error.db(chosen)));
        curve.setTitle(
                (errors.isEmpty() ? "Sweet spots: separation" : "Error") + " (dB) against offset to the right (cm)");
        Range level = curves.isEmpty() ? PlotScales.SEPARATION : PlotScales.covering(curves, 10, 90);
        curve.setRanges(offsets, level);
        curve.show(curves);
        curve.setGuides(
                result
                        .filter(any -> errors.isEmpty() && points.size() > 1)
                        .flatMap(each -> each.figures(chosen))
                        .stream()
                        .flatMap(figures -> Stream.concat(
                                guide("absolute", Ink.GREEN, figures.absolute()),
                                guide("relative", Ink.PURPLE, figures.relative())))
                        .toList());
        source.setDisable(!hasPrediction());
        boolean isPredicted = hasPrediction() && source.getSelectionModel().getSelectedIndex() == 1;
        map.setRanges(Range.FREQUENCY, offsets);
        map.setHeat(Optional.of(new Heat(
                plannedCm,
                points.entrySet().stream()
                        .collect(Collectors.toMap(
                                point -> point.getKey().offsetCm(),
                                point -> PlotScales.worseEarDb((isPredicted
                                                ? point.getValue().predicted().orElseThrow()
                                                : point.getValue().replayed())
                                        .separation()))))));
        centre.show(Optional.ofNullable(points.get(Pose.CENTRE))
                .map(ScanPlots::spectra)
                .orElse(List.of()));
    }

    private boolean hasPrediction() {
        return points.values().stream().allMatch(point -> point.predicted().isPresent());
    }

    private static Stream<Plot.Guide> guide(String name, Ink ink, SweetSpot spot) {
        return spot.isEmpty()
                ? Stream.of()
                : Stream.of(new Plot.Guide(
                        name, ink, spot.left().offsetCm(), spot.right().offsetCm(), spot.thresholdDb()));
    }

    private List<Trace> curves(Band chosen) {
        List<Trace> traces = new ArrayList<>();
        if (points.isEmpty()) {
            return traces;
        }
        ToDoubleFunction<Pair> offset = point -> point.replayed().offsetCm();
        if (hasPrediction()) {
            traces.add(Trace.of(
                    "Without a filter",
                    Ink.MUTED,
                    Trace.Style.DASHED,
                    points.values(),
                    offset,
                    point -> point.replayed().natural().worseAverageDb(chosen)));
            for (Ear ear : Ear.values()) {
                traces.add(Trace.of(
                        PlotScales.ear(ear) + ", predicted",
                        Ink.of(ear),
                        Trace.Style.HALO,
                        points.values(),
                        offset,
                        point -> point.predicted().orElseThrow().separation().averageDb(ear, chosen)));
            }
        }
        for (Ear ear : Ear.values()) {
            traces.add(Trace.of(
                    PlotScales.ear(ear) + ", replayed",
                    Ink.of(ear),
                    Trace.Style.BEADED,
                    points.values(),
                    offset,
                    point -> point.replayed().separation().averageDb(ear, chosen)));
        }
        return traces;
    }

    private static List<Trace> spectra(Pair point) {
        return Stream.concat(
                        point.predicted().stream()
                                .map(predicted -> new Trace(
                                        "Predicted, worse ear",
                                        Ink.MUTED,
                                        Trace.Style.HALO,
                                        Band.gridHz(),
                                        PlotScales.worseEarDb(predicted.separation()))),
                        Stream.of(Ear.values())
                                .map(ear -> Trace.onGrid(
                                        PlotScales.ear(ear),
                                        Ink.of(ear),
                                        Trace.Style.SOLID,
                                        k -> point.replayed().separation().db(ear, k))))
                .toList();
    }
}
