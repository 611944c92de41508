package xtcal.measure.internal.response;

import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import xtcal.measure.Audio;
import xtcal.measure.BadInputException;
import xtcal.measure.Band;
import xtcal.measure.internal.ComplexArray;
import xtcal.measure.internal.Decibels;
import xtcal.measure.internal.Fft;
import xtcal.measure.internal.Samples;

/** Works out the band and the speed of a sweep that another program made. */
public final class ForeignSweep {
    private static final double STEPS_PER_OCTAVE = 48;
    private static final double LOWEST_HZ = 5;
    private static final double SILENCE = 1e-5;

    /** Within the first figure the sweep counts as whole; at the second, dividing by it would mostly lift noise. */
    private static final double EXACT_DB = -6;

    private static final double REACH_DB = -20;

    private final int sampleRateHz;
    private final double[] samples;
    private final ComplexArray spectrum;
    private final double binHz;

    private ForeignSweep(int sampleRateHz, double[] samples) {
        this.sampleRateHz = sampleRateHz;
        this.samples = samples;
        int size = Fft.powerOfTwo(Math.max(2 * samples.length, 4 * sampleRateHz));
        spectrum = Fft.forward(samples, size);
        binHz = (double) sampleRateHz / size;
    }

    /** Takes the first channel that is not silent, without the silence around it. */
    public static Excitation of(Audio file) {
        double floor = SILENCE * file.peak();
        for (int c = 0; c < file.channelCount(); c++) {
            double[] channel = file.channel(c);
            if (Samples.peak(channel) > 0.1 * file.peak()) {
                IntSummaryStatistics active = IntStream.range(0, channel.length)
                        .filter(n -> Math.abs(channel[n]) > floor)
                        .summaryStatistics();
                double[] sweep = Arrays.copyOfRange(channel, active.getMin(), active.getMax() + 1);
                return new ForeignSweep(file.sampleRateHz(), sweep).excitation();
            }
        }
        throw new BadInputException("the sweep is silent; give the file that was played");
    }

    private Excitation excitation() {
        double slope = (levelDb(4000) - levelDb(500)) / 3;
        double reference = levelDb(1414);
        DoubleUnaryOperator relativeDb = hz -> levelDb(hz) - reference - slope * Math.log(hz / 1414) / Math.log(2);
        Band exact = new Band(edgeHz(relativeDb, EXACT_DB, -1), edgeHz(relativeDb, EXACT_DB, 1));
        boolean coversMiddle = exact.contains(500) && exact.contains(4000);
        if (samples.length < sampleRateHz / 10 || slope < -7 || slope > 2 || !coversMiddle) {
            throw new BadInputException("the sweep is not one sweep of 0.1 s or more that covers at least 500 Hz to"
                    + " 4 kHz; give a file with a single sweep in it");
        }
        // An abrupt end leaves no slope to fade on, so the fade then takes a little of the band.
        Band reach = new Band(edgeHz(relativeDb, REACH_DB, -1) * 0.99, edgeHz(relativeDb, REACH_DB, 1) * 1.001);
        Band faded =
                new Band(Math.max(exact.lowHz(), 1.5 * reach.lowHz()), Math.min(exact.highHz(), reach.highHz() / 1.04));
        double lower = timeS(1414) - timeS(500);
        double upper = timeS(4000) - timeS(1414);
        boolean isExponential = lower > 0 && Math.abs(upper / lower - 1) < 0.05;
        OptionalDouble rateS =
                isExponential ? OptionalDouble.of((lower + upper) / Math.log(8)) : OptionalDouble.empty();
        return new Excitation(sampleRateHz, samples, faded, reach, rateS);
    }

    /** Goes down or up from mid-band, to the last frequency at which the sweep is above a level. */
    private double edgeHz(DoubleUnaryOperator relativeDb, double thresholdDb, int direction) {
        double step = Math.pow(2, direction / STEPS_PER_OCTAVE);
        double hz = 1414;
        while (hz * step > LOWEST_HZ
                && hz * step < 0.498 * sampleRateHz
                && relativeDb.applyAsDouble(hz * step) > thresholdDb) {
            hz *= step;
        }
        return direction > 0 ? hz : Math.min(hz, 1413);
    }

    private IntStream binsAround(double hz) {
        return IntStream.rangeClosed(
                (int) (0.995 * hz / binHz), (int) Math.min(spectrum.length() - 1, 1.005 * hz / binHz + 1));
    }

    private double levelDb(double hz) {
        IntStream bins = binsAround(Math.min(hz, 0.49 * sampleRateHz));
        return Decibels.ofPower(bins.mapToDouble(spectrum::power).average().orElseThrow());
    }

    /** When the sweep reaches a frequency: its group delay, from the phase step between neighbouring bins. */
    private double timeS(double hz) {
        double re = binsAround(hz)
                .mapToDouble(k -> spectrum.re(k) * spectrum.re(k - 1) + spectrum.im(k) * spectrum.im(k - 1))
                .sum();
        double im = binsAround(hz)
                .mapToDouble(k -> spectrum.im(k) * spectrum.re(k - 1) - spectrum.re(k) * spectrum.im(k - 1))
                .sum();
        return -Math.atan2(im, re) / (2 * Math.PI * binHz);
    }
}
