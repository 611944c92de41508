package xtcal.validate.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import xtcal.design.Filter;
import xtcal.measure.Audio;
import xtcal.measure.Ear;
import xtcal.measure.ImpulseMatrix;
import xtcal.measure.Plant;
import xtcal.measure.internal.Fft;
import xtcal.measure.internal.Samples;

/** When the sound in a set of impulse responses arrives. */
public final class Arrival {
    private Arrival() {}

    /** The tap at which the paths' summed energy is largest. */
    public static int peakTap(ImpulseMatrix matrix) {
        Audio paths = matrix.toAudio();
        double[] energy = energy(IntStream.range(0, paths.channelCount())
                .mapToObj(paths::channel)
                .toList());
        return Samples.indexOfMax(energy, 0, energy.length);
    }

    /** The paths from one input to each loudspeaker. */
    public static List<double[]> pathsFrom(Filter filter, int input) {
        return IntStream.range(0, filter.loudspeakers())
                .mapToObj(loudspeaker -> filter.matrix().path(loudspeaker, input))
                .toList();
    }

    /** The sum over all paths of each tap's square. */
    public static double[] energy(List<double[]> paths) {
        double[] energy = new double[paths.get(0).length];
        for (double[] path : paths) {
            for (int n = 0; n < energy.length; n++) {
                energy[n] += path[n] * path[n];
            }
        }
        return energy;
    }

    /**
     * How many samples later sound reaches the ears through a filter than in plain stereo: the lag at which the two
     * curves of energy against time agree best. It needs no knowledge of the filter's target.
     */
    public static int latencySamples(Plant plant, Filter filter) {
        List<double[]> heard = new ArrayList<>();
        for (int input = 0; input < filter.inputs(); input++) {
            double[][] drive = pathsFrom(filter, input).toArray(double[][]::new);
            Audio ears = plant.matrix().apply(new Audio(filter.sampleRateHz(), drive));
            heard.addAll(List.of(ears.channel(0), ears.channel(1)));
        }
        double[] through = energy(heard);
        double[] plain = energy(Arrays.stream(Ear.values())
                .map(ear -> plant.path(plant.sameSide(ear), ear))
                .toList());
        int size = Fft.powerOfTwo(through.length + plain.length);
        double[] agreement = Fft.inverse(
                Fft.forward(through, size).times(Fft.forward(plain, size).conjugate()));
        int lag = Samples.indexOfMax(agreement, 0, size);
        return lag < through.length ? lag : lag - size;
    }
}
