package xtcal.validate;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/** What repeated measurements say about an error that noise does not explain. */
final class Repeats {
    /**
     * With two readings, the error of one over their difference follows a Cauchy distribution whose centre and scale
     * are ½. It lies within ±6.4 in 95 % of cases: one repeat says little, and the interval shows it.
     */
    private static final double ONE_REPEAT = 6.4;

    private Repeats() {}

    /** The 95 % half-width from one repeat, once a difference that the noise of both could give is taken out. */
    static double halfWidth(double difference, double noiseHalfWidth) {
        return ONE_REPEAT * Math.sqrt(Math.max(0, difference * difference - 2 * noiseHalfWidth * noiseHalfWidth));
    }

    /** The 95 % half-width of one more reading, by Student's t; 0 with fewer than two. */
    static double halfWidth(List<Double> readings) {
        if (readings.size() < 2) {
            return 0;
        }
        DescriptiveStatistics all = new DescriptiveStatistics();
        readings.forEach(all::addValue);
        double deviation = all.getStandardDeviation();
        return deviation * new TDistribution(null, readings.size() - 1).inverseCumulativeProbability(0.975);
    }

    /** The interval of a figure at the centre, from its noise and from the closing centre. */
    static Interval atCentre(
            Result result, ToDoubleFunction<ScanPoint> figure, Function<ScanPoint, Interval> fromNoise) {
        double value = figure.applyAsDouble(result.centre());
        Interval interval = fromNoise.apply(result.centre());
        Optional<Double> change = result.closing().map(closing -> figure.applyAsDouble(closing) - value);
        return interval.widened(value, change.isEmpty() ? 0 : halfWidth(change.get(), scatter(interval, value)));
    }

    /** The random part of an interval: half its width, unless it is open or lengthened upwards for bias. */
    static double scatter(Interval interval, double value) {
        return Math.min((interval.high() - interval.low()) / 2, Math.max(0, value - interval.low()));
    }
}
