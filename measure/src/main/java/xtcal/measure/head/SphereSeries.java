package xtcal.measure.head;

import org.apache.commons.math3.complex.Complex;
import xtcal.measure.internal.ComplexArray;
import xtcal.measure.internal.Samples;

/**
 * The pressure on a rigid sphere from a point source at one frequency, over that at its centre with the sphere absent:
 * {@code H = −(ρ/μ)·exp(jμρ)·Σ (2m+1)·Pₘ(cos θ)·hₘ(μρ)/h′ₘ(μ)}, where μ = ka, ρ = r/a, and hₘ
 * is the spherical Hankel function of the second kind.
 *
 * <p>Hankel functions overflow at low frequencies, so the series is summed in {@code qₘ(x) = xᵐ·hₘ(x)/((2m−1)!!·h₀(x))},
 * which is 1 at 0 Hz: {@code H = exp(jμ)·Σ (2m+1)·Pₘ·ρ⁻ᵐ·qₘ(μρ)/((m+1)·qₘ(μ) − μ²·qₘ₋₁(μ)/(2m−1))}.
 */
final class SphereSeries {
    private static final double TOLERANCE = 1e-7;

    private final double mu;

    /** The part of each term that depends on neither the source nor the ear. */
    private final ComplexArray weights;

    /** The factors of the recurrence {@code qₘ₊₁ = qₘ − μ²/(4m²−1)·qₘ₋₁}. */
    private final double[] steps;

    /** Prepares for sources that are at least {@code nearestRho} radii from the centre. */
    SphereSeries(double mu, double nearestRho) {
        this.mu = mu;
        steps = Samples.generate(terms(mu, nearestRho), m -> mu * mu / (4.0 * m * m - 1));
        weights = new ComplexArray(steps.length);
        Complex phase = new Complex(0, mu).exp();
        Complex before = Complex.ONE;
        Complex q = new Complex(1, mu);
        setWeight(0, phase.divide(q));
        for (int m = 1; m < steps.length; m++) {
            Complex slope = q.multiply(m + 1).subtract(before.multiply(mu * mu / (2 * m - 1)));
            setWeight(m, phase.multiply(2 * m + 1).divide(slope));
            Complex next = q.subtract(before.multiply(steps[m]));
            before = q;
            q = next;
        }
    }

    private void setWeight(int m, Complex weight) {
        weights.set(m, weight.getReal(), weight.getImaginary());
    }

    /** Terms decay once m exceeds μ, and then by at least 1/ρ each. */
    static int terms(double mu, double rho) {
        return (int) (mu + 5 * Math.cbrt(mu) + 3 - Math.log(TOLERANCE) / Math.log(rho));
    }

    /** The Legendre polynomials {@code Pₘ(x)}, from m = 0 on. */
    static double[] legendre(double x, int count) {
        double[] p = new double[count];
        p[0] = 1;
        p[1] = x;
        for (int m = 2; m < count; m++) {
            p[m] = ((2 * m - 1) * x * p[m - 1] - (m - 1) * p[m - 2]) / m;
        }
        return p;
    }

    /** The pressure at the point whose angle from the source has these {@link #legendre} polynomials. */
    Complex pressure(double rho, double[] legendre) {
        double inverse = 1 / rho;
        double sumRe = weights.re(0);
        double sumIm = weights.im(0);
        double beforeRe = 1;
        double beforeIm = 0;
        double re = inverse;
        double im = mu;
        int terms = Math.min(steps.length, legendre.length);
        for (int m = 1; m < terms; m++) {
            sumRe += legendre[m] * (weights.re(m) * re - weights.im(m) * im);
            sumIm += legendre[m] * (weights.re(m) * im + weights.im(m) * re);
            double nextRe = inverse * re - steps[m] * beforeRe;
            double nextIm = inverse * im - steps[m] * beforeIm;
            beforeRe = re;
            beforeIm = im;
            re = nextRe;
            im = nextIm;
        }
        return new Complex(sumRe, sumIm);
    }
}
