package xtcal.measure;

import xtcal.measure.quality.Provenance;

/**
 * The impulse responses from every loudspeaker to both ears at one offset. Loudspeakers count from the left, from 0.
 *
 * @param matrix has the left and the right ear as its destinations, and the loudspeakers as its sources
 */
public record Plant(ImpulseMatrix matrix) {
    /** The most loudspeakers that a plant may have. */
    public static final int MAX_LOUDSPEAKERS = 16;

    public Plant {
        if (matrix.destinations() != 2 || matrix.sources() > MAX_LOUDSPEAKERS) {
            throw new IllegalArgumentException("a plant has two ears and at most 16 loudspeakers");
        }
    }

    /** Copies the responses, given as {@code [ear][loudspeaker][tap]}. */
    public static Plant of(int sampleRateHz, double[][][] taps) {
        return new Plant(ImpulseMatrix.of(sampleRateHz, taps));
    }

    public Provenance provenance() {
        return matrix.provenance();
    }

    public Plant withProvenance(Provenance known) {
        return new Plant(matrix.withProvenance(known));
    }

    public int sampleRateHz() {
        return matrix.sampleRateHz();
    }

    public int loudspeakers() {
        return matrix.sources();
    }

    public int taps() {
        return matrix.taps();
    }

    /** A copy of one impulse response. */
    public double[] path(int loudspeaker, Ear ear) {
        return matrix.path(ear.index(), loudspeaker);
    }

    /** The loudspeaker that plain stereo gives to an ear: the outermost on its side. */
    public int sameSide(Ear ear) {
        return ear == Ear.LEFT ? 0 : loudspeakers() - 1;
    }
}
