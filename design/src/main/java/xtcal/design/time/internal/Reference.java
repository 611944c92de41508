package xtcal.design.time.internal;

import java.util.List;
import xtcal.measure.internal.ComplexArray;
import xtcal.measure.internal.Fft;

/**
 * What β is relative to at each ear: the summed power of some responses. Taking the target's own makes β a pure number,
 * and the gain at most {@code 1/(2√β)} at every frequency.
 *
 * @param level the typical magnitude of one such response
 */
record Reference(List<double[]> left, List<double[]> right, double level) {
    static final Reference ONE = new Reference(List.of(new double[] {1}), List.of(new double[] {1}), 1);

    int taps() {
        return left.get(0).length;
    }

    /** At each bin of a transform. */
    double[] power(int ear, int fftSize) {
        List<double[]> responses = ear == 0 ? left : right;
        List<ComplexArray> spectra = responses.stream()
                .map(response -> Fft.forward(response, fftSize))
                .toList();
        return Vectors.of(
                fftSize / 2 + 1,
                k -> spectra.stream().mapToDouble(bins -> bins.power(k)).sum());
    }
}
