package xtcal.app.gui.plot;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import xtcal.measure.internal.Text;

/** The part of an axis that is in view. */
public record Range(String unit, boolean isLogarithmic, double low, double high) {
    public static final Range FREQUENCY = new Range("Hz", true, 20, 20_000);

    public static Range linear(String unit, double low, double high) {
        return new Range(unit, false, low, high);
    }

    /** From the lowest to the highest value, with a little room at both ends. */
    public static Range around(String unit, double low, double high) {
        double margin = high > low ? (high - low) / 30 : 1;
        return linear(unit, low - margin, high + margin);
    }

    private double warp(double value) {
        return isLogarithmic ? Math.log(value) : value;
    }

    /** From 0 at the low end to 1 at the high end. */
    double share(double value) {
        return (warp(value) - warp(low)) / (warp(high) - warp(low));
    }

    double at(double share) {
        double warped = warp(low) + share * (warp(high) - warp(low));
        return isLogarithmic ? Math.exp(warped) : warped;
    }

    /** The part between two shares, unless that is far too narrow or wide compared with the whole. */
    Range part(double from, double to, Range whole) {
        Range part = new Range(unit, isLogarithmic, at(from), at(to));
        double start = whole.share(part.low);
        double end = whole.share(part.high);
        double reach = isLogarithmic ? 0.3 : 60;
        return end - start > 0.002 && start > -reach && end < 1 + reach ? part : this;
    }

    /** About {@code count} round values: 1, 2 and 5 in each decade of a wide logarithmic axis. */
    List<Double> ticks(int count) {
        if (isLogarithmic && high / low > 8) {
            return decades(List.of(1, 2, 5));
        }
        double rough = (high - low) / Math.max(2, count);
        double decade = Math.pow(10, Math.floor(Math.log10(rough)));
        double step = decade
                * DoubleStream.of(1, 2, 5, 10)
                        .filter(m -> m * decade >= rough)
                        .findFirst()
                        .orElse(10);
        return IntStream.rangeClosed((int) Math.ceil(low / step), (int) Math.floor(high / step))
                .mapToObj(n -> n * step)
                .toList();
    }

    List<Double> gridLines(int count) {
        return isLogarithmic && high / low > 8 ? decades(List.of(1, 2, 3, 4, 5, 6, 7, 8, 9)) : ticks(count);
    }

    private List<Double> decades(List<Integer> multiples) {
        return IntStream.range(0, 6)
                .boxed()
                .flatMap(power -> multiples.stream().map(m -> m * Math.pow(10, power)))
                .filter(value -> value >= low * 0.999 && value <= high * 1.001)
                .toList();
    }

    String tick(double value) {
        return isLogarithmic && value >= 1000 ? Text.plain(value / 1000) + "k" : Text.plain(value);
    }

    String reading(double value) {
        return isLogarithmic ? Text.hertz(Math.rint(value)) : Text.fixed(value, unit.equals("dB") ? 1 : 2) + " " + unit;
    }
}
