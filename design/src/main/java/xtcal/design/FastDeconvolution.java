package xtcal.design;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import xtcal.design.internal.DesignBand;
import xtcal.design.internal.DesignResult;
import xtcal.design.internal.DesignWarning;
import xtcal.design.internal.SameSide;
import xtcal.design.internal.Sizes;
import xtcal.measure.BadInputException;
import xtcal.measure.Plant;
import xtcal.measure.internal.ComplexArray;
import xtcal.measure.internal.Decibels;
import xtcal.measure.internal.Fft;
import xtcal.measure.internal.Text;

/** The methods that invert bin by bin: {@code kirkeby}, {@code flat-envelope} and {@code robust}. */
final class FastDeconvolution {
    /** The inverse is periodic in the transform's size, so this many filter lengths keep its tails from wrapping. */
    private static final int OVERSAMPLING = 4;

    private static final int MAX_TAPS_IN_ALL = 524_288;

    /** Several plants regularise each other, so their β may go this far under what one plant could need. */
    private static final double JOINT_REACH_DB = 30;

    /** An error of −20 dB in the filter can leave as much crosstalk. */
    private static final double MAX_LOST_SHARE = 0.01;

    private final Plant plant;
    private final DesignSettings settings;
    private final DesignBand band;
    private final Bins bins;
    private final int lead;
    private final int centre;
    private final double[] window;

    private FastDeconvolution(List<Plant> plants, DesignSettings settings) {
        this.plant = plants.get(0);
        this.settings = settings;
        int plantTaps = plants.stream().mapToInt(Plant::taps).max().orElseThrow();
        int taps = settings.taps().orElse(Sizes.defaultTaps(plantTaps));
        if (taps * plant.loudspeakers() > MAX_TAPS_IN_ALL) {
            throw new BadInputException(taps + " taps are too many for " + plant.loudspeakers()
                    + " loudspeakers; use at most " + MAX_TAPS_IN_ALL / plant.loudspeakers());
        }
        lead = Sizes.lead(plant, settings.target());
        centre = settings.delaySamples().orElse(taps / 2 + lead) - lead;
        if (centre < 0 || centre >= taps) {
            throw new BadInputException(Sizes.delayOutside(centre + lead, taps, lead));
        }
        window = Candidate.window(taps, centre);
        band = DesignBand.of(plants, settings);
        int size = Fft.powerOfTwo(Math.max(OVERSAMPLING * Math.max(taps, 4096), 2 * plantTaps));
        bins = Bins.of(size, band, settings.shape());
    }

    static DesignResult kirkeby(List<Plant> plants, DesignSettings settings) {
        FastDeconvolution design = new FastDeconvolution(plants, settings);
        return design.single(inverse -> design.withOneBeta(inverse::solve, inverse::beta, 0));
    }

    static DesignResult flatEnvelope(List<Plant> plants, DesignSettings settings) {
        FastDeconvolution design = new FastDeconvolution(plants, settings);
        return design.single(design::underTheEnvelope);
    }

    private DesignResult single(Function<PlantInverse, DesignResult> invert) {
        if (settings.target() == Target.NATURAL) {
            return invert.apply(PlantInverse.natural(plant, bins));
        }
        boolean isAsStored = settings.isFullBand() && settings.beta().isPresent();
        double scale = isAsStored ? 1 : new SameSide(plant).flatScale();
        String scaling = isAsStored ? "as stored" : "scaled by " + Text.signed(Decibels.ofAmplitude(scale), 1) + " dB";
        return invert.apply(PlantInverse.flat(plant, bins, scale, lead)).withFact("plant", scaling);
    }

    private DesignResult underTheEnvelope(PlantInverse inverse) {
        double limitDb = settings.maxGainDb().orElseThrow();
        GainSearch found = GainSearch.run(
                limitDb, limitDb, aimDb -> cut(inverse.solve(inverse.flatEnvelope(Decibels.toAmplitude(aimDb)))));
        return result(found.candidate(), "by frequency, for an envelope of " + Text.fixed(found.aimDb(), 1) + " dB");
    }

    /** No singular value gains more than {@code 1/(2√β)}, which gives the search its start. */
    static DesignResult robust(List<Plant> plants, DesignSettings settings) {
        FastDeconvolution design = new FastDeconvolution(plants, settings);
        return design.withOneBeta(
                        new JointInverse(plants, design.bins)::solve, gain -> 1 / (4 * gain * gain), JOINT_REACH_DB)
                .withFact("plants", Integer.toString(plants.size()));
    }

    private DesignResult withOneBeta(
            Function<double[], ComplexArray[][]> solver, DoubleUnaryOperator betaForGain, double reachDb) {
        DoubleFunction<Candidate> atBeta = beta -> cut(solver.apply(bins.loading(beta)));
        if (settings.beta().isPresent()) {
            double beta = settings.beta().getAsDouble();
            return result(atBeta.apply(beta), Text.plain(beta));
        }
        double limitDb = settings.maxGainDb().orElseThrow();
        DoubleUnaryOperator betaForAim = aimDb -> betaForGain.applyAsDouble(Decibels.toAmplitude(aimDb));
        GainSearch found =
                GainSearch.run(limitDb, limitDb + reachDb, aimDb -> atBeta.apply(betaForAim.applyAsDouble(aimDb)));
        double beta = betaForAim.applyAsDouble(found.aimDb());
        return result(found.candidate(), beta < 1e-9 ? "none needed" : DesignResult.rounded(beta));
    }

    private Candidate cut(ComplexArray[][] ideal) {
        return Candidate.cut(ideal, bins, window, centre);
    }

    private DesignResult result(Candidate candidate, String beta) {
        DesignResult result = DesignResult.of(candidate.filter(), settings, centre + lead, centre, candidate.gainDb())
                .withFact("β", beta)
                .withFact("band", band.toString());
        if (candidate.lostShare() > MAX_LOST_SHARE) {
            String words = "the inverse rings for longer than the filter: cutting it loses "
                    + Text.fixed(100 * candidate.lostShare(), 0) + " % of its energy, which lowers the separation;"
                    + " use more taps, a delay nearer their middle, or less gain";
            result = result.withWarning(DesignWarning.Kind.TOO_SHORT, candidate.lostShare(), words);
        }
        Optional<ShapeFactor> shape = settings.shape();
        return shape.isPresent() ? result.withFact("shape factor", shape.get().toString()) : result;
    }
}
