package xtcal.design;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import xtcal.design.internal.Gram;
import xtcal.measure.BadInputException;
import xtcal.measure.Band;
import xtcal.measure.Ear;
import xtcal.measure.Plant;
import xtcal.measure.SpectrumMatrix;
import xtcal.measure.internal.Decibels;
import xtcal.measure.internal.Text;

/** The predicted {@link Metric} spectra of a filter on a plant, and the plant's condition number. */
public final class Metrics {
    private static final double MAX_CANCELLATION_DB = 60;

    /** Single-precision samples cannot show a plant to be worse than this. */
    private static final double MAX_CONDITION_NUMBER = 1e7;

    private final Plant plant;
    private final double[] frequenciesHz;
    private final SpectrumMatrix paths;
    private final SpectrumMatrix loudspeakers;
    private final SpectrumMatrix ears;
    private final double[] envelopeDb;

    private Metrics(Plant plant, Filter filter, double[] frequenciesHz) {
        this.plant = plant;
        this.frequenciesHz = frequenciesHz;
        paths = plant.matrix().spectrum(frequenciesHz);
        loudspeakers = filter.matrix().spectrum(frequenciesHz);
        ears = paths.times(loudspeakers);
        envelopeDb = filter.gainDb(frequenciesHz);
    }

    /** On the points of {@link Band#gridHz} that lie under half the sample rate. */
    public static Metrics of(Plant plant, Filter filter) {
        DoubleStream gridHz = Arrays.stream(Band.gridHz()).filter(hz -> hz < plant.sampleRateHz() / 2.0);
        return of(plant, filter, gridHz.toArray());
    }

    /**
     * At any frequencies. Of a filter with more than two inputs, the first two count as left and right.
     *
     * @throws BadInputException if the filter has one input, or does not fit the plant
     */
    public static Metrics of(Plant plant, Filter filter, double[] frequenciesHz) {
        if (filter.sampleRateHz() != plant.sampleRateHz() || filter.loudspeakers() != plant.loudspeakers()) {
            throw new BadInputException("the filter feeds " + Text.count(filter.loudspeakers(), "loudspeaker") + " at "
                    + filter.sampleRateHz() + " Hz, but the plant has " + plant.loudspeakers() + " at "
                    + plant.sampleRateHz() + " Hz; use a filter that was designed for this rig");
        }
        if (filter.inputs() < 2) {
            throw new BadInputException("the metric spectra need a left and a right input, but the filter has one");
        }
        return new Metrics(plant, filter, frequenciesHz.clone());
    }

    public double[] frequenciesHz() {
        return frequenciesHz.clone();
    }

    /** One spectrum in dB. Those at the ears are on the plant's own scale: compare them with {@link #stereoDb}. */
    public double[] levelsDb(Metric metric, Ear side) {
        int own = side.index();
        int other = side.other().index();
        int loudspeaker = plant.sameSide(side);
        return spectrum(frequenciesHz, k -> switch (metric) {
            case EAR_SIDE -> Decibels.ofPower(ears.power(own, own, k));
            case EAR_CROSS -> Decibels.ofPower(ears.power(own, other, k));
            case EAR_CENTRE -> centreDb(ears, own, k);
            case LOUDSPEAKER_SIDE -> Decibels.ofPower(loudspeakers.power(loudspeaker, own, k));
            case LOUDSPEAKER_CROSS -> Decibels.ofPower(loudspeakers.power(loudspeaker, other, k));
            case LOUDSPEAKER_CENTRE -> centreDb(loudspeakers, loudspeaker, k);
            case ENVELOPE -> envelopeDb[k];
            case CANCELLATION ->
                Math.min(MAX_CANCELLATION_DB, Decibels.ofRatio(ears.power(own, own, k), ears.power(own, other, k)));
        });
    }

    /** What {@link Metric#EAR_SIDE} would be without a filter, which is what the natural target aims at. */
    public double[] stereoDb(Ear side) {
        return spectrum(frequenciesHz, k -> Decibels.ofPower(paths.power(side.index(), plant.sameSide(side), k)));
    }

    /** The plant's largest singular value over its smallest, as a ratio from 1 to 10⁷. */
    public double[] conditionNumber() {
        return conditionNumber(plant, frequenciesHz);
    }

    /** The same, which needs no filter. */
    public static double[] conditionNumber(Plant plant, double[] frequenciesHz) {
        Gram gram = Gram.ofEars(plant, frequenciesHz);
        return spectrum(frequenciesHz, k -> {
            double ratio = gram.largestEigenvalue(k, 0) / Math.sqrt(gram.determinant(k));
            return gram.determinant(k) > 0 ? Math.min(MAX_CONDITION_NUMBER, ratio) : MAX_CONDITION_NUMBER;
        });
    }

    private static double[] spectrum(double[] frequenciesHz, IntToDoubleFunction atPoint) {
        return IntStream.range(0, frequenciesHz.length).mapToDouble(atPoint).toArray();
    }

    private static double centreDb(SpectrumMatrix matrix, int destination, int k) {
        double re = matrix.real(destination, 0, k) + matrix.real(destination, 1, k);
        double im = matrix.imaginary(destination, 0, k) + matrix.imaginary(destination, 1, k);
        return Decibels.ofAmplitude(Math.hypot(re, im) / 2);
    }
}
