package xtcal.validate.report;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import xtcal.measure.Ear;
import xtcal.measure.Plant;
import xtcal.measure.SpectrumMatrix;
import xtcal.measure.internal.Decibels;
import xtcal.measure.internal.Samples;
import xtcal.measure.internal.Text;
import xtcal.validate.internal.BandGrid;
import xtcal.validate.report.internal.Chart;
import xtcal.validate.report.internal.Page;
import xtcal.validate.report.internal.Pen;
import xtcal.validate.report.internal.Scale;

/** The plant's impulse and frequency responses. */
final class PlantSection {
    private static final double LEAD_S = 0.0005;
    private static final double TAIL_S = 0.004;

    private PlantSection() {}

    static void add(Page page, Plant plant) {
        page.heading("Plant");
        page.text(Text.count(plant.loudspeakers(), "loudspeaker") + " to both ears, " + plant.taps() + " taps at "
                + plant.sampleRateHz() + " Hz. All paths share one time axis and one scale.");
        Traces.Stretch arrivals = arrivals(plant);
        double peak = plant.matrix().toAudio().peak();
        List<String> numbers = IntStream.rangeClosed(1, plant.loudspeakers())
                .mapToObj(Integer::toString)
                .toList();
        Scale rows = Scale.rows("Loudspeaker", numbers.size() == 2 ? List.of("Left", "Right") : numbers);
        page.charts(Curves.forEars(ear -> Traces.stacked(
                "First arrivals at the " + Text.word(ear) + " ear", rows, paths(plant, ear), arrivals, peak)));
        addMagnitudes(page, plant);
        Map<String, List<double[]>> ears = new LinkedHashMap<>();
        Arrays.stream(Ear.values()).forEach(ear -> ears.put(Curves.name(ear), paths(plant, ear)));
        page.chart(Traces.decay("Decay and reflections, the loudest path at each ear", plant.matrix(), ears));
    }

    private static List<double[]> paths(Plant plant, Ear ear) {
        return IntStream.range(0, plant.loudspeakers())
                .mapToObj(loudspeaker -> plant.path(loudspeaker, ear))
                .toList();
    }

    /** From before the first onset to after the last; an onset is where a path first reaches a tenth of the peak. */
    private static Traces.Stretch arrivals(Plant plant) {
        double threshold = plant.matrix().toAudio().peak() / 10;
        int[] onsets = Arrays.stream(Ear.values())
                .flatMap(ear -> paths(plant, ear).stream())
                .flatMapToInt(path -> IntStream.range(0, path.length)
                        .filter(n -> Math.abs(path[n]) >= threshold)
                        .limit(1))
                .sorted()
                .toArray();
        int rate = plant.sampleRateHz();
        int end = Math.min(plant.taps(), onsets[onsets.length - 1] + Samples.frames(TAIL_S, rate));
        return new Traces.Stretch(Math.max(0, onsets[0] - Samples.frames(LEAD_S, rate)), end, rate);
    }

    private static void addMagnitudes(Page page, Plant plant) {
        double[] hz = BandGrid.validHz(plant.sampleRateHz());
        SpectrumMatrix spectrum = plant.matrix().spectrum(hz);
        int count = plant.loudspeakers();
        List<double[]> levels = IntStream.range(0, 2 * count)
                .mapToObj(path -> IntStream.range(0, hz.length)
                        .mapToDouble(k -> Decibels.ofPower(spectrum.power(path / count, path % count, k)))
                        .toArray())
                .toList();
        Scale scale = Scale.levels("Level (dB)", Curves.all(levels), 55);
        page.charts(Curves.forEars(ear -> {
            Chart chart = new Chart("Magnitude at the " + Text.word(ear) + " ear", Scale.frequency(), scale);
            for (int s = 0; s < count; s++) {
                chart.curve(Curves.loudspeaker(s, count), Pen.nth(s, count), hz, levels.get(ear.index() * count + s));
            }
            return chart;
        }));
    }
}
