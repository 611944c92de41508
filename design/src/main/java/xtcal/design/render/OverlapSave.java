package xtcal.design.render;

import java.util.stream.Stream;
import xtcal.measure.ImpulseMatrix;
import xtcal.measure.internal.Fft;
import xtcal.measure.internal.Samples;

/**
 * A matrix of impulse responses applied to one block by circular convolution. All but the first {@code taps − 1} samples
 * of the result equal the linear convolution, so blocks that overlap by that much can be computed in any order. The
 * responses are real, so one complex transform carries two stretches of a channel, as its real and imaginary parts.
 */
final class OverlapSave {
    /** A grid of 256 by 256: rows long enough for vector instructions, and a whole that fits the processor's cache. */
    private static final int QUICK_SIZE = 1 << 16;

    private static final int LEAST_SIZE = 1 << 12;

    /** Beyond this many bins in all spectra, a smaller transform saves more memory than it costs time. */
    private static final long MAX_QUICK_BINS = 1 << 22;

    private final int size;
    private final int overlap;
    private final int step;
    private final GridFft fft;

    /** As {@code [destination][source]}, with the gain and the inverse transform's 1/size in them. */
    private final ComplexGrid[][] spectra;

    OverlapSave(ImpulseMatrix matrix, double gain) {
        int quick = Math.max(QUICK_SIZE, 4 * matrix.taps());
        boolean fitsInMemory = (long) quick * matrix.destinations() * matrix.sources() <= MAX_QUICK_BINS;
        size = Fft.powerOfTwo(fitsInMemory ? quick : Math.max(LEAST_SIZE, 2 * matrix.taps()));
        overlap = matrix.taps() - 1;
        step = size - overlap;
        fft = new GridFft(size);
        spectra = new ComplexGrid[matrix.destinations()][matrix.sources()];
        ComplexGrid signal = fft.newSignal();
        double[] padded = new double[2 * size];
        for (int d = 0; d < destinations(); d++) {
            for (int s = 0; s < sources(); s++) {
                System.arraycopy(Samples.scaled(matrix.path(d, s), gain / size), 0, padded, 0, matrix.taps());
                signal.load(padded, size);
                spectra[d][s] = fft.newSpectrum();
                fft.forward(signal, spectra[d][s]);
            }
        }
    }

    /** The frames in a block, overlap included. */
    int blockFrames() {
        return size + step;
    }

    int overlap() {
        return overlap;
    }

    int destinations() {
        return spectra.length;
    }

    int sources() {
        return spectra[0].length;
    }

    /** The arrays in which one thread computes. */
    final class Workspace {
        private final ComplexGrid signal = fft.newSignal();
        private final ComplexGrid sum = fft.newSpectrum();
        private final ComplexGrid[] inputs =
                Stream.generate(fft::newSpectrum).limit(sources()).toArray(ComplexGrid[]::new);
        private final float[] channel = new float[blockFrames()];
        private final float[] interleaved = new float[2 * step * destinations()];

        /** The result for the frames after a block's overlap, interleaved, in an array that the next call uses again. */
        float[] convolve(double[][] block) {
            for (int s = 0; s < inputs.length; s++) {
                signal.load(block[s], step);
                fft.forward(signal, inputs[s]);
            }
            for (int d = 0; d < destinations(); d++) {
                sum.setToSumOfProducts(spectra[d], inputs);
                fft.inverse(sum, signal);
                signal.store(channel, step);
                interleave(d, destinations());
            }
            return interleaved;
        }

        private void interleave(int first, int stride) {
            for (int i = overlap, at = first; i < channel.length; i++, at += stride) {
                interleaved[at] = channel[i];
            }
        }
    }
}
