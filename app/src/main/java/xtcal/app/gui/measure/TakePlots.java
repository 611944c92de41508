package xtcal.app.gui.measure;

import atlantafx.base.theme.Styles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import xtcal.app.gui.control.LatestTask;
import xtcal.app.gui.control.Ui;
import xtcal.app.gui.plot.Ink;
import xtcal.app.gui.plot.Plot;
import xtcal.app.gui.plot.PlotScales;
import xtcal.app.gui.plot.Range;
import xtcal.app.gui.plot.Trace;
import xtcal.app.gui.workspace.MeasuredPlants;
import xtcal.app.gui.workspace.Workspace;
import xtcal.measure.Band;
import xtcal.measure.Ear;
import xtcal.measure.Plant;
import xtcal.measure.SpectrumMatrix;
import xtcal.measure.internal.Decibels;
import xtcal.measure.internal.Samples;
import xtcal.measure.internal.Text;
import xtcal.measure.internal.take.Measurement;

/** One take's impulse responses with the window's end on them, and the frequency responses inside that window. */
final class TakePlots {
    private static final String NOTHING = "Each take appears here as it is measured.";
    private static final double SHORTEST_WINDOW_MS = 2;
    private static final double LONGEST_VIEW_MS = 500;

    private final Workspace workspace;
    private final Plot impulse = new Plot(
            "Impulse response, against ms after the first sound",
            Range.linear("ms", -2, 30),
            Range.linear("dB", -100, 0),
            NOTHING);
    private final Plot response = new Plot(
            "Frequency response inside the window (dB against Hz)",
            Range.FREQUENCY,
            Range.linear("dB", -50, 10),
            NOTHING);
    private final ComboBox<String> scale = Ui.choice("The impulse response's scale", List.of("dB", "Linear"));
    private final LatestTask painter = new LatestTask();
    private Optional<Measurement> take = Optional.empty();

    private record View(List<Trace> impulses, Range level, double endMs, List<Trace> responses) {}

    TakePlots(Workspace workspace) {
        this.workspace = workspace;
        scale.getStyleClass().add(Styles.SMALL);
        scale.setOnAction(e -> show(take));
        impulse.with(scale).onHandleDropped(ms -> {
            if (!workspace.jobs.isBusy.get()) {
                workspace.draft.set(
                        "sweep.window_ms", Text.plain(Math.max(SHORTEST_WINDOW_MS, Math.rint(10 * ms) / 10)));
            }
        });
    }

    Node pane() {
        return Ui.main(Ui.withId("impulse", impulse), Ui.withId("response", response));
    }

    void show(Optional<Measurement> chosen) {
        take = chosen;
        Optional<MeasuredPlants.Cut> cut = workspace.plants.cut.get();
        OptionalDouble windowMs = cut.map(MeasuredPlants.Cut::windowMs)
                .or(() -> workspace.draft.settings().map(rig -> rig.setup().windowMs()))
                .orElse(OptionalDouble.empty());
        boolean isLinear = scale.getSelectionModel().getSelectedIndex() == 1;
        if (chosen.isPresent()) {
            painter.replace(() -> view(chosen.get(), cut, windowMs, isLinear), this::paint, workspace.jobs::show);
        } else {
            painter.cancel();
            impulse.show(List.of());
            impulse.setHandle(OptionalDouble.empty());
            response.show(List.of());
        }
    }

    private void paint(View view) {
        impulse.setRanges(Range.linear("ms", -2, Math.max(30, 10 * Math.ceil(view.endMs() / 6))), view.level());
        impulse.show(view.impulses());
        impulse.setHandle(OptionalDouble.of(view.endMs()));
        response.setRanges(Range.FREQUENCY, PlotScales.covering(view.responses(), 10, 60));
        response.show(view.responses());
    }

    /** Once the take is stored, the impulse response is shown past the window's end too. */
    private static View view(
            Measurement take, Optional<MeasuredPlants.Cut> cut, OptionalDouble windowMs, boolean isLinear) {
        Plant plant = take.plant();
        int rate = plant.sampleRateHz();
        // A later take may be shorter than a set window; the centre never is.
        Measurement whole = cut.map(MeasuredPlants.Cut::centre).orElse(take);
        int lead = whole.plant().taps()
                - (windowMs.isPresent() ? Samples.frames(windowMs.getAsDouble() / 1000, rate) : whole.responseFrames());
        double endMs = 1000.0 * (plant.taps() - lead) / rate;
        OptionalDouble viewMs = OptionalDouble.of(Math.max(LONGEST_VIEW_MS, 2 * endMs));
        Plant longer = cut.map(
                        stored -> stored.run().analysis().windowed(take, viewMs).plant())
                .orElse(plant);
        double[] timesMs = new double[longer.taps()];
        Arrays.setAll(timesMs, n -> 1000.0 * (n - lead) / rate);
        SpectrumMatrix spectrum = plant.matrix().spectrum(Band.gridHz());
        List<Trace> impulses = new ArrayList<>();
        List<Trace> responses = new ArrayList<>();
        for (int s = 0; s < plant.loudspeakers(); s++) {
            for (Ear ear : Ear.values()) {
                int source = s;
                String name = PlotScales.loudspeaker(s, plant.loudspeakers()) + " → " + Text.word(ear) + " ear";
                Ink ink = s == plant.sameSide(ear) ? Ink.of(ear) : Ink.nth(2 * s + ear.index() - 1);
                double[] path = longer.path(s, ear);
                impulses.add(new Trace(name, ink, Trace.Style.THIN, timesMs, isLinear ? path : envelopeDb(path, rate)));
                responses.add(Trace.onGrid(
                        name, ink, Trace.Style.SOLID, k -> Decibels.ofPower(spectrum.power(ear.index(), source, k))));
            }
        }
        double peak = longer.matrix().toAudio().peak();
        Range level = isLinear ? Range.around("", -peak, peak) : PlotScales.covering(impulses, 10, 120);
        return new View(impulses, level, endMs, responses);
    }

    /** The highest magnitude within 0.1 ms, which hides the zero crossings. */
    private static double[] envelopeDb(double[] path, int rate) {
        int reach = Samples.frames(0.0001, rate);
        return IntStream.range(0, path.length)
                .mapToDouble(n -> Decibels.ofAmplitude(Samples.peak(Samples.slice(path, n - reach, 2 * reach + 1))))
                .toArray();
    }
}
