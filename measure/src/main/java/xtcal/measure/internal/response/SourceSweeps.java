package xtcal.measure.internal.response;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import xtcal.measure.Band;
import xtcal.measure.Ear;
import xtcal.measure.internal.Decibels;
import xtcal.measure.internal.Samples;

/** The deconvolved sweeps of one source at both ears. */
public final class SourceSweeps {
    private final List<List<Response>> repeats;
    private final List<Response> averages;

    /** Takes, for each ear, a response for each time that the sweep was played. */
    public SourceSweeps(Function<Ear, List<Response>> atEar) {
        repeats = Arrays.stream(Ear.values()).map(atEar).toList();
        averages = repeats.stream().map(Response::average).toList();
    }

    Response at(Ear ear) {
        return averages.get(ear.index());
    }

    /** The loudest burst of noise in any repeat, against the sweep at the louder ear. */
    public double burstDb(Window window, int onset) {
        double signal =
                Math.max(at(Ear.LEFT).typicalPower(window), at(Ear.RIGHT).typicalPower(window));
        double burst = repeats.stream()
                .flatMap(List::stream)
                .mapToDouble(repeat -> repeat.residual(window, onset).burstPower())
                .max()
                .orElseThrow();
        return Decibels.ofPower(signal == 0 ? 0 : burst / signal);
    }

    /** The largest difference between the first repeat and another, less what noise explains, from 100 Hz to 6 kHz. */
    public double changeDb(Window window, int onset) {
        double[] grid = Band.gridHz();
        double[] hertz =
                TakeResponses.CORE.gridPoints().mapToDouble(k -> grid[k]).toArray();
        double worst = 0;
        for (int r = 1; r < repeats.get(0).size(); r++) {
            double signal = 0;
            double change = 0;
            for (List<Response> atEar : repeats) {
                Response first = atEar.get(0);
                Response other = atEar.get(r);
                double[] difference = first.cut(window);
                Samples.addInto(difference, 0, other.cut(window), -1);
                signal += Samples.sum(first.powers(first.cut(window), hertz));
                change += Samples.sum(first.powers(difference, hertz));
                for (Response each : List.of(first, other)) {
                    // Twice the expected noise, so that its own scatter is not taken for a movement.
                    double density = Samples.sum(each.residual(window, onset).density(hertz));
                    change -= 2 * window.noiseFrames() * density;
                }
            }
            worst = Math.max(worst, signal == 0 ? 0 : change / signal);
        }
        return Decibels.ofPower(worst);
    }
}
