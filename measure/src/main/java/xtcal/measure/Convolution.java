package xtcal.measure;

import java.util.Map;
import java.util.TreeMap;
import xtcal.measure.internal.ComplexArray;
import xtcal.measure.internal.Fft;
import xtcal.measure.internal.Samples;

/** A signal through a matrix of impulse responses, by overlap-add. Silent blocks cost nothing. */
final class Convolution {
    private Convolution() {}

    static double[][] of(ImpulseMatrix matrix, Audio signal) {
        int length = signal.frames() + matrix.taps() - 1;
        int size = Fft.powerOfTwo(Math.min(length, Math.max(4 * matrix.taps(), 4096)));
        int block = size - matrix.taps() + 1;
        ComplexArray[][] paths = new ComplexArray[matrix.destinations()][matrix.sources()];
        for (int d = 0; d < paths.length; d++) {
            for (int s = 0; s < matrix.sources(); s++) {
                paths[d][s] = Fft.forward(matrix.path(d, s), size);
            }
        }
        double[][] result = new double[paths.length][length];
        for (int at = 0; at < signal.frames(); at += block) {
            Map<Integer, ComplexArray> active = new TreeMap<>();
            for (int s = 0; s < matrix.sources(); s++) {
                double[] part = signal.slice(s, at, block);
                if (Samples.peak(part) != 0) {
                    active.put(s, Fft.forward(part, size));
                }
            }
            for (int d = 0; d < paths.length && !active.isEmpty(); d++) {
                ComplexArray sum = new ComplexArray(size / 2 + 1);
                ComplexArray[] row = paths[d];
                active.forEach((s, spectrum) -> sum.addProduct(row[s], spectrum));
                Samples.addInto(result[d], at, Fft.inverse(sum), 1);
            }
        }
        return result;
    }
}
