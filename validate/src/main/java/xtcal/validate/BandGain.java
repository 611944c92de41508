package xtcal.validate;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import xtcal.design.Filter;
import xtcal.measure.Audio;
import xtcal.measure.Band;
import xtcal.measure.internal.ComplexArray;
import xtcal.measure.internal.Fft;

/** A filter's largest singular value within a band. */
final class BandGain {
    private static final int OVERSAMPLING = 16;
    private static final int MOST_PEAKS = 256;

    private BandGain() {}

    /** Looks at the band's edges and grid points, and at the peaks of the paths' summed power, which lie between. */
    static double db(Filter filter, Band band) {
        Audio paths = filter.matrix().toAudio();
        int size = Fft.powerOfTwo(Math.max(OVERSAMPLING * filter.taps(), 4096));
        double[] power = new double[size / 2 + 1];
        for (int c = 0; c < paths.channelCount(); c++) {
            ComplexArray bins = Fft.forward(paths.channel(c), size);
            Arrays.setAll(power, k -> power[k] + bins.power(k));
        }
        double binHz = (double) filter.sampleRateHz() / size;
        DoubleStream peaks = IntStream.range(1, size / 2)
                .filter(k -> band.contains(k * binHz) && power[k] >= power[k - 1] && power[k] > power[k + 1])
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -power[k]))
                .limit(MOST_PEAKS)
                .mapToDouble(k -> k * binHz);
        DoubleStream edges = DoubleStream.of(band.lowHz(), band.highHz());
        DoubleStream grid = Arrays.stream(Band.gridHz()).filter(band::contains);
        double[] hz =
                Stream.of(peaks, edges, grid).flatMapToDouble(each -> each).toArray();
        return Arrays.stream(filter.gainDb(hz)).max().orElseThrow();
    }
}
