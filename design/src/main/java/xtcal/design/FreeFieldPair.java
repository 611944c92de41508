package xtcal.design;

import java.util.ArrayList;
import java.util.List;
import xtcal.measure.BadInputException;
import xtcal.measure.Geometry;
import xtcal.measure.Plant;
import xtcal.measure.internal.Decibels;
import xtcal.measure.internal.FractionalDelay;
import xtcal.measure.internal.Text;

/**
 * Choueiri's model (section II.A): two point sources and two ears in a free field, with the plant {@code [1, x; x, 1]}
 * where {@code x = g·exp(−jωτ)}. It lets a filter be designed from geometry alone.
 */
public final class FreeFieldPair {
    /** The paper's effective distance between the ear canals. */
    public static final double DEFAULT_EAR_SPACING_CM = 15;

    private static final double MAX_DELAY_S = 0.002;
    private static final double HIGHEST_HZ = 192_000;

    private final double pathRatio;
    private final double delayS;

    /** Which signals the flat envelope limits in a band. */
    public enum Branch {
        /** Branch I: those that are out of phase. */
        OUT_OF_PHASE,
        /** Branch P: none, so the inverse is exact. */
        EXACT,
        /** Branch II: those that are in phase. */
        IN_PHASE
    }

    /** One band of the flat envelope. */
    public record Stretch(Branch branch, double lowHz, double highHz) {}

    private FreeFieldPair(double pathRatio, double delayS) {
        this.pathRatio = pathRatio;
        this.delayS = delayS;
    }

    /** From g, the near ear's path over the far ear's, and τ, by how much the far ear is later. */
    public static FreeFieldPair of(double pathRatio, double delayS) {
        if (!(pathRatio > 0 && pathRatio < 1 && delayS > 0 && delayS <= MAX_DELAY_S)) {
            throw new BadInputException("a path ratio of " + Text.plain(pathRatio) + " with a delay of "
                    + Text.plain(delayS) + " s is not realistic; use a ratio between 0 and 1, and up to 0.002 s");
        }
        return new FreeFieldPair(pathRatio, delayS);
    }

    /** From a symmetric pair (Eqs. 3 to 6). */
    public static FreeFieldPair of(Geometry geometry, double earSpacingCm) {
        List<Double> azimuths = geometry.azimuthsDeg();
        if (azimuths.size() != 2 || azimuths.get(0) <= 0 || Math.abs(azimuths.get(0) + azimuths.get(1)) > 1e-9) {
            throw new BadInputException("the free-field model needs a symmetric pair, the left loudspeaker first;"
                    + " for any other layout, design from a plant");
        }
        double spacingM = metres(earSpacingCm);
        double square = geometry.distanceM() * geometry.distanceM() + spacingM * spacingM / 4;
        double skew = spacingM * geometry.distanceM() * Math.sin(Math.toRadians(azimuths.get(0)));
        double nearM = Math.sqrt(square - skew);
        double farM = Math.sqrt(square + skew);
        return of(nearM / farM, (farM - nearM) / geometry.speedOfSoundMS());
    }

    private static double metres(double earSpacingCm) {
        if (!(earSpacingCm >= 5 && earSpacingCm <= 30)) {
            throw new BadInputException(
                    "the ear spacing is " + Text.plain(earSpacingCm) + " cm; give it in centimetres, from 5 to 30");
        }
        return earSpacingCm / 100;
    }

    /**
     * The whole span at which the first band of exact inversion ends at a cut-off: twice the θ of Eq. 88, which takes g
     * as 1 and the loudspeakers as far away.
     *
     * @throws BadInputException if even 180° would end that band higher
     */
    public static double spanDegFor(double cutoffHz, double maxGainDb, double earSpacingCm, double speedOfSoundMS) {
        double lowestHz = speedOfSoundMS * (Math.PI - halfWidth(1, maxGainDb)) / (2 * Math.PI * metres(earSpacingCm));
        if (!(cutoffHz >= lowestHz)) {
            throw new BadInputException("no span ends the band of exact inversion at " + Text.hertz(cutoffHz)
                    + "; use a cut-off of " + Text.hertz(Math.ceil(lowestHz)) + " or more");
        }
        return 2 * Math.toDegrees(Math.asin(lowestHz / cutoffHz));
    }

    /** The paper's φ: how far in ωτ a regularised band reaches from its middle; 0 if the limit is never met. */
    private static double halfWidth(double g, double maxGainDb) {
        if (!(maxGainDb >= 0)) {
            throw new BadInputException("the gain limit is " + Text.plain(maxGainDb) + " dB; use 0 or more");
        }
        return Math.acos(Math.min(1, (g * g + 1 - Decibels.toPower(-maxGainDb)) / (2 * g)));
    }

    /** The paper's g. */
    public double pathRatio() {
        return pathRatio;
    }

    /** The paper's τ. */
    public double delayS() {
        return delayS;
    }

    /** The bands of the flat envelope from 0 Hz to a frequency (Eqs. 56 to 59). */
    public List<Stretch> bands(double maxGainDb, double topHz) {
        if (!(topHz > 0 && topHz <= HIGHEST_HZ)) {
            throw new BadInputException("a table of bands cannot end at " + Text.hertz(topHz) + "; use up to 192 kHz");
        }
        double reachHz = halfWidth(pathRatio, maxGainDb) / (2 * Math.PI * delayS);
        if (reachHz == 0) {
            return List.of(new Stretch(Branch.EXACT, 0, topHz));
        }
        List<Stretch> bands = new ArrayList<>();
        double lowHz = 0;
        for (int band = 0; lowHz < topHz; band++) {
            int peak = (band + 1) / 2;
            boolean isExact = band % 2 == 1;
            double highHz = Math.min(topHz, peak / (2 * delayS) + (isExact ? -reachHz : reachHz));
            Branch held = peak % 2 == 0 ? Branch.OUT_OF_PHASE : Branch.IN_PHASE;
            bands.add(new Stretch(isExact ? Branch.EXACT : held, lowHz, highHz));
            lowHz = highHz;
        }
        return List.copyOf(bands);
    }

    /** The model as impulse responses, with unit pulses for the near ears. It is true up to 0.45 of the rate. */
    public Plant plant(int sampleRateHz) {
        if (sampleRateHz < 8000 || sampleRateHz > 2 * HIGHEST_HZ) {
            throw new BadInputException("the sample rate is " + sampleRateHz + " Hz; use 8000 to 384000");
        }
        int lead = FractionalDelay.REACH;
        double[] near = new double[2 * lead + (int) Math.ceil(delayS * sampleRateHz) + 1];
        double[] far = new double[near.length];
        near[lead] = 1;
        FractionalDelay.addInto(far, lead + delayS * sampleRateHz, new double[] {1}, pathRatio);
        return Plant.of(sampleRateHz, new double[][][] {{near, far}, {far, near}});
    }
}
