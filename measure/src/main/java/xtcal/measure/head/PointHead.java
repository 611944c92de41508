package xtcal.measure.head;

import java.util.List;
import xtcal.measure.Ear;
import xtcal.measure.Geometry;
import xtcal.measure.internal.FractionalDelay;

/** Two points in a free field, with nothing between them. */
final class PointHead extends HeadModel {
    private static final double HALF_SPACING_M = 0.1449 / 2;

    PointHead() {
        super("two points", FORMULA_RATE_HZ, List.of());
    }

    @Override
    double scale(Geometry geometry) {
        return 1 / geometry.distanceM();
    }

    @Override
    Extent extent(Sampling sampling) {
        double samples = sampling.samples(HALF_SPACING_M) + FractionalDelay.REACH;
        return new Extent(samples, samples);
    }

    @Override
    void add(double[][] ears, Geometry.Bearing source, double tap, double gain, Sampling sampling) {
        double azimuth = Math.toRadians(source.azimuthDeg());
        double centreM = source.distanceM();
        for (Ear ear : Ear.values()) {
            double earLeftM = ear == Ear.LEFT ? HALF_SPACING_M : -HALF_SPACING_M;
            double pathM = Math.hypot(centreM * Math.sin(azimuth) - earLeftM, centreM * Math.cos(azimuth));
            double arrival = tap + sampling.samples(pathM - centreM);
            FractionalDelay.addInto(ears[ear.index()], arrival, new double[] {1}, gain * centreM / pathM);
        }
    }
}
