package xtcal.validate;

import org.jspecify.annotations.Nullable;
import xtcal.design.Filter;
import xtcal.measure.BadInputException;
import xtcal.measure.Band;
import xtcal.measure.EarResponse;
import xtcal.measure.ImpulseMatrix;
import xtcal.measure.Plant;
import xtcal.measure.Pose;
import xtcal.measure.SpectrumMatrix;
import xtcal.measure.internal.Text;
import xtcal.validate.internal.BandGrid;

/** What the ears receive at one offset, with the filter and without it. */
public final class ScanPoint {
    private final Pose pose;
    private final EarResponse throughFilter;
    private final @Nullable EarResponse plant;
    private final int sampleRateHz;
    private final @Nullable Separation separation;
    private final @Nullable Separation natural;

    private ScanPoint(Pose pose, EarResponse throughFilter, @Nullable EarResponse plant, int sampleRateHz) {
        this.pose = pose;
        this.throughFilter = throughFilter;
        this.plant = plant;
        this.sampleRateHz = sampleRateHz;
        separation = throughFilter.sources() == 2 ? Separation.of(throughFilter) : null;
        natural = plant == null ? null : Separation.natural(plant);
    }

    /**
     * A replayed point. Both responses are at their true gain: any headroom given to the sweeps has been undone.
     *
     * @param throughFilter has the filter's inputs as its sources
     * @param plant has the loudspeakers as its sources, and comes from the same take
     */
    public static ScanPoint of(Pose pose, EarResponse throughFilter, EarResponse plant) {
        return new ScanPoint(pose, throughFilter, plant, Integer.MAX_VALUE);
    }

    public static ScanPoint of(double offsetCm, EarResponse throughFilter, EarResponse plant) {
        return of(Pose.atOffset(offsetCm), throughFilter, plant);
    }

    /** A point measured through an installation's own processor, which cannot be bypassed to measure the plant. */
    public static ScanPoint blackBox(Pose pose, EarResponse throughProcessor) {
        return new ScanPoint(pose, throughProcessor, null, Integer.MAX_VALUE);
    }

    public static ScanPoint blackBox(double offsetCm, EarResponse throughProcessor) {
        return blackBox(Pose.atOffset(offsetCm), throughProcessor);
    }

    /** The point that plant times filter gives. */
    public static ScanPoint predicted(Pose pose, Plant plant, Filter filter) {
        requireFit(plant, filter);
        double[] hz = Band.gridHz();
        return predicted(pose, plant.matrix().spectrum(hz), filter.matrix().spectrum(hz), filter.sampleRateHz());
    }

    public static ScanPoint predicted(double offsetCm, Plant plant, Filter filter) {
        return predicted(Pose.atOffset(offsetCm), plant, filter);
    }

    static void requireFit(Plant plant, Filter filter) {
        ImpulseMatrix taps = filter.matrix();
        if (taps.destinations() != plant.loudspeakers()) {
            throw new BadInputException("the filter drives " + Text.count(taps.destinations(), "loudspeaker")
                    + " and the plant has " + plant.loudspeakers() + "; use a filter that was made for this rig");
        }
        if (taps.sampleRateHz() != plant.sampleRateHz()) {
            throw new BadInputException("the filter is at " + taps.sampleRateHz() + " Hz and the plant at "
                    + plant.sampleRateHz() + " Hz; convert one of them");
        }
    }

    /** From spectra on the grid, so that a study transforms each plant and each filter once. */
    static ScanPoint predicted(Pose pose, SpectrumMatrix plant, SpectrumMatrix filter, int sampleRateHz) {
        return new ScanPoint(
                pose, EarResponse.noiseless(plant.times(filter)), EarResponse.noiseless(plant), sampleRateHz);
    }

    public Pose pose() {
        return pose;
    }

    public double offsetCm() {
        return pose.offsetCm();
    }

    public EarResponse throughFilter() {
        return throughFilter;
    }

    /** False behind a black box, where {@link #plant} and {@link #natural} throw {@link BadInputException}. */
    public boolean hasPlant() {
        return plant != null;
    }

    public EarResponse plant() {
        if (plant == null) {
            throw new BadInputException("a black box hides the plant; bypass the processor and measure again");
        }
        return plant;
    }

    /**
     * The separation through the filter.
     *
     * @throws BadInputException unless the filter has two inputs
     */
    public Separation separation() {
        return separation == null ? Separation.of(throughFilter) : separation;
    }

    /** The separation without the filter. */
    public Separation natural() {
        return natural == null ? Separation.natural(plant()) : natural;
    }

    /** The rate of a prediction. A replayed point does not know its own, and gives the largest number. */
    int sampleRateHz() {
        return sampleRateHz;
    }

    /** How many grid points, from the lowest, lie under half the sample rate. The rest hold only mirror images. */
    public int validPoints() {
        return BandGrid.validHz(sampleRateHz).length;
    }
}
