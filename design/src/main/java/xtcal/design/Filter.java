package xtcal.design;

import xtcal.design.internal.Envelope;
import xtcal.measure.BadInputException;
import xtcal.measure.ImpulseMatrix;
import xtcal.measure.quality.Provenance;

/**
 * The impulse responses from every input to every loudspeaker. Every tap is finite, in single precision too.
 *
 * @param matrix has the loudspeakers as its destinations and the inputs as its sources
 */
public record Filter(ImpulseMatrix matrix) {
    public Filter {
        if (!(matrix.toAudio().peak() <= Float.MAX_VALUE)) {
            throw new BadInputException("the filter holds a tap that is not a finite number");
        }
    }

    public Provenance provenance() {
        return matrix.provenance();
    }

    public Filter withProvenance(Provenance known) {
        return new Filter(matrix.withProvenance(known));
    }

    public int loudspeakers() {
        return matrix.destinations();
    }

    public int inputs() {
        return matrix.sources();
    }

    public int taps() {
        return matrix.taps();
    }

    public int sampleRateHz() {
        return matrix.sampleRateHz();
    }

    /** The largest singular value at any frequency, to 0.01 dB. It is computed anew at each call. */
    public double gainDb() {
        return Envelope.peakDb(matrix);
    }

    /** The largest singular value at each of the given frequencies. */
    public double[] gainDb(double[] frequenciesHz) {
        return Envelope.levelsDb(matrix, frequenciesHz);
    }
}
