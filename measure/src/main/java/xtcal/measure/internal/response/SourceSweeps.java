package xtcal.measure.internal.response;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import xtcal.measure.Band;
import xtcal.measure.Ear;
import xtcal.measure.internal.ComplexArray;
import xtcal.measure.internal.Decibels;
import xtcal.measure.internal.Fft;
import xtcal.measure.internal.Samples;

/**
 * The deconvolved sweeps of one source at both ears.
 *
 * @param repeats for each ear, a response for each time that the sweep was played
 */
public record SourceSweeps(Map<Ear, List<Response>> repeats, Map<Ear, Response> averages) {
    public static SourceSweeps of(Function<Ear, List<Response>> atEar) {
        Map<Ear, List<Response>> repeats = new EnumMap<>(Ear.class);
        Map<Ear, Response> averages = new EnumMap<>(Ear.class);
        for (Ear ear : Ear.values()) {
            List<Response> responses = atEar.apply(ear);
            repeats.put(ear, responses);
            averages.put(ear, Response.average(responses));
        }
        return new SourceSweeps(repeats, averages);
    }

    public Response at(Ear ear) {
        return Objects.requireNonNull(averages.get(ear));
    }

    List<Response> repeatsAt(Ear ear) {
        return Objects.requireNonNull(repeats.get(ear));
    }

    /** The loudest burst of noise in any repeat, against the sweep at the louder ear. */
    public double burstDb(Window window, int onset) {
        double signal =
                Math.max(at(Ear.LEFT).typicalPower(window), at(Ear.RIGHT).typicalPower(window));
        double burst = repeats.values().stream()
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
        for (int r = 1; r < repeatsAt(Ear.LEFT).size(); r++) {
            double signal = 0;
            double change = 0;
            for (Ear ear : Ear.values()) {
                Response first = repeatsAt(ear).get(0);
                Response other = repeatsAt(ear).get(r);
                double[] difference = first.cut(window);
                Samples.addInto(difference, 0, other.cut(window), -1);
                int rate = first.excitation().sampleRateHz();
                signal += power(first.cut(window), rate, hertz);
                change += power(difference, rate, hertz);
                for (Response each : List.of(first, other)) {
                    // Twice the expected noise, so that its own scatter is not taken for a movement.
                    change -= 2
                            * window.noiseFrames()
                            * Arrays.stream(each.residual(window, onset).density(hertz))
                                    .sum();
                }
            }
            worst = Math.max(worst, signal == 0 ? 0 : change / signal);
        }
        return Decibels.ofPower(worst);
    }

    /** The squared magnitudes at these frequencies, summed. */
    static double power(double[] samples, int sampleRateHz, double[] hertz) {
        ComplexArray values = Fft.at(samples, sampleRateHz, hertz);
        return IntStream.range(0, hertz.length).mapToDouble(values::power).sum();
    }
}
