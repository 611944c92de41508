package xtcal.measure.head;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.special.Erf;
import xtcal.measure.Ear;
import xtcal.measure.Geometry;
import xtcal.measure.internal.ComplexArray;
import xtcal.measure.internal.Fft;
import xtcal.measure.internal.Samples;

/**
 * A rigid sphere, from its series at the bins of an FFT. Sampling folds the spectrum over at Nyquist; a smooth taper
 * that is centred there keeps the response short, and leaves it alone below 0.4535 of the sample rate.
 */
final class SphereHead extends HeadModel {
    private static final double RADIUS_M = 0.09;
    private static final double EAR_AZIMUTH_DEG = 100;

    /** The taper is {@code erfc((f/fs − ½)/width)/2}, which is within −100 dB of 1 and of 0 three widths away. */
    private static final double TAPER_WIDTH = 0.0154;

    /** The taper's ringing is below −100 dB after this many samples. */
    private static final int RINGING = 54;

    /** The slowest mode decays as {@code exp(−ct/a)}, which is below −100 dB once sound has gone this many radii. */
    private static final int DECAY_RADII = 12;

    private final Map<Sampling, List<Bin>> bins = new ConcurrentHashMap<>();

    /** One bin of an FFT, which may lie above Nyquist. */
    private record Bin(double mu, double taper, SphereSeries series) {}

    SphereHead() {
        super("rigid sphere", FORMULA_RATE_HZ, List.of());
    }

    @Override
    Extent extent(Sampling sampling) {
        double radius = sampling.samples(RADIUS_M);
        return new Extent(radius + RINGING, Math.max(DECAY_RADII * radius, Math.PI * radius + RINGING));
    }

    private List<Bin> bins(Sampling sampling) {
        int size = Fft.powerOfTwo(taps(extent(sampling)));
        List<Bin> values = new ArrayList<>();
        for (int k = 0; k < (0.5 + 3.5 * TAPER_WIDTH) * size; k++) {
            double mu = 2 * Math.PI * k / size * sampling.samples(RADIUS_M);
            double taper = Erf.erfc(((double) k / size - 0.5) / TAPER_WIDTH) / 2;
            values.add(new Bin(mu, taper, new SphereSeries(mu, CLEARANCE_M / RADIUS_M)));
        }
        return values;
    }

    private static int taps(Extent extent) {
        return (int) Math.ceil(extent.before() + extent.after());
    }

    @Override
    void add(double[][] ears, Geometry.Bearing source, double tap, double gain, Sampling sampling) {
        Extent extent = extent(sampling);
        int first = (int) Math.ceil(tap - extent.before());
        for (Ear ear : Ear.values()) {
            double earDeg = ear == Ear.LEFT ? EAR_AZIMUTH_DEG : -EAR_AZIMUTH_DEG;
            double cosine = Math.cos(Math.toRadians(source.azimuthDeg() - earDeg));
            ComplexArray spectrum = spectrum(sampling, source.distanceM() / RADIUS_M, cosine, tap - first);
            Samples.addInto(ears[ear.index()], first, Arrays.copyOf(Fft.inverse(spectrum), taps(extent)), gain);
        }
    }

    private ComplexArray spectrum(Sampling sampling, double rho, double cosine, double delay) {
        int size = Fft.powerOfTwo(taps(extent(sampling)));
        List<Bin> values = bins.computeIfAbsent(sampling, this::bins);
        int terms = SphereSeries.terms(values.get(values.size() - 1).mu(), rho);
        double[] legendre = SphereSeries.legendre(cosine, terms);
        Complex turn = new Complex(0, -2 * Math.PI * delay / size).exp();
        Complex phase = Complex.ONE;
        ComplexArray spectrum = new ComplexArray(size / 2 + 1);
        for (int k = 0; k < values.size(); k++) {
            Bin bin = values.get(k);
            Complex value = bin.series().pressure(rho, legendre).multiply(phase).multiply(bin.taper());
            if (k <= size / 2) {
                spectrum.set(k, value.getReal(), value.getImaginary());
            }
            if (k >= size / 2) {
                int image = size - k;
                spectrum.set(image, spectrum.re(image) + value.getReal(), spectrum.im(image) - value.getImaginary());
            }
            phase = phase.multiply(turn);
        }
        return spectrum;
    }
}
