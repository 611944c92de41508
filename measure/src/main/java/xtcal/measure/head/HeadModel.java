package xtcal.measure.head;

import java.util.List;
import xtcal.measure.BadInputException;
import xtcal.measure.Geometry;
import xtcal.measure.Plant;
import xtcal.measure.Pose;
import xtcal.measure.internal.Text;
import xtcal.measure.quality.Provenance;

/**
 * What all heads share: each loudspeaker's direction, delay and 1/r are taken from the head's centre, and laid on a
 * time axis that is just long enough for every offset.
 */
abstract class HeadModel implements Head {
    /** The rate of a head that is a formula. */
    static final int FORMULA_RATE_HZ = 48_000;

    /** A loudspeaker that is nearer than this to the head's centre touches the head. */
    static final double CLEARANCE_M = 0.15;

    private static final int LOWEST_RATE_HZ = 8_000;
    private static final int HIGHEST_RATE_HZ = 384_000;

    /** The sample rate and the speed of sound, which together turn metres into samples. */
    record Sampling(int rateHz, double speedOfSoundMS) {
        double samples(double metres) {
            return metres / speedOfSoundMS * rateHz;
        }
    }

    /** How many samples a response lasts before and after the moment that the sound passes the head's centre. */
    record Extent(double before, double after) {}

    private final String name;
    private final int ownRateHz;
    private final List<String> warnings;

    HeadModel(String name, int ownRateHz, List<String> warnings) {
        this.name = name;
        this.ownRateHz = ownRateHz;
        this.warnings = warnings.stream().map(warning -> name + ": " + warning).toList();
    }

    abstract Extent extent(Sampling sampling);

    /** Adds a source's response to each ear, given when and how strongly its sound passes the head's centre. */
    abstract void add(double[][] ears, Geometry.Bearing source, double tap, double gain, Sampling sampling);

    /** The free field's level at the centre position. At 1, a plant is a head-related transfer function. */
    double scale(Geometry geometry) {
        return 1;
    }

    @Override
    public final FreeField freeField(Geometry geometry, int sampleRateHz) {
        Sampling sampling = sampling(geometry, sampleRateHz);
        double early = sampling.samples(geometry.distanceM() - nearestM(geometry));
        return new FreeField((int) Math.ceil(extent(sampling).before() + early), scale(geometry));
    }

    @Override
    public final Plant plant(Geometry geometry, double offsetCm, int sampleRateHz) {
        return plant(geometry, Pose.atOffset(offsetCm), sampleRateHz);
    }

    @Override
    public final Plant plant(Geometry geometry, Pose pose, int sampleRateHz) {
        if (Math.abs(pose.offsetCm()) > MAX_OFFSET_CM) {
            throw new BadInputException("the offset is " + pose + "; a head model reaches " + Text.plain(MAX_OFFSET_CM)
                    + " cm to either side");
        }
        Sampling sampling = sampling(geometry, sampleRateHz);
        FreeField centre = freeField(geometry, sampleRateHz);
        double late = sampling.samples(farthestM(geometry) - geometry.distanceM());
        int taps = centre.tap() + (int) Math.ceil(late + extent(sampling).after()) + 1;
        double[][][] paths = new double[2][geometry.loudspeakers()][taps];
        for (int s = 0; s < geometry.loudspeakers(); s++) {
            Geometry.Bearing source = geometry.bearing(s, pose);
            if (source.distanceM() < CLEARANCE_M) {
                throw new BadInputException("at " + pose + " the head runs into loudspeaker " + (s + 1)
                        + "; keep its centre " + Text.plain(100 * CLEARANCE_M) + " cm away, with a smaller offset or a"
                        + " greater distance");
            }
            double tap = centre.tap() + sampling.samples(source.distanceM() - geometry.distanceM());
            double gain = centre.gain() * geometry.distanceM() / source.distanceM();
            add(new double[][] {paths[0][s], paths[1][s]}, source, tap, gain, sampling);
        }
        return Plant.of(sampleRateHz, paths)
                .withProvenance(Provenance.of(Provenance.Origin.MODEL).withRemarks(warnings()));
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public int sampleRateHz() {
        return ownRateHz;
    }

    @Override
    public List<String> warnings() {
        return warnings;
    }

    private static Sampling sampling(Geometry geometry, int sampleRateHz) {
        if (sampleRateHz < LOWEST_RATE_HZ || sampleRateHz > HIGHEST_RATE_HZ) {
            throw new BadInputException("the sample rate is " + sampleRateHz + " Hz; use " + LOWEST_RATE_HZ + " to "
                    + HIGHEST_RATE_HZ + " Hz");
        }
        return new Sampling(sampleRateHz, geometry.speedOfSoundMS());
    }

    /** The most that any loudspeaker stands to one side. That one comes both nearest and farthest. */
    private static double asideM(Geometry geometry) {
        double sine = 0;
        for (double azimuthDeg : geometry.azimuthsDeg()) {
            sine = Math.max(sine, Math.abs(Math.sin(Math.toRadians(azimuthDeg))));
        }
        return geometry.distanceM() * sine;
    }

    private static double nearestM(Geometry geometry) {
        return Math.max(CLEARANCE_M, distanceM(geometry, Math.min(asideM(geometry), MAX_OFFSET_CM / 100)));
    }

    private static double farthestM(Geometry geometry) {
        return distanceM(geometry, -MAX_OFFSET_CM / 100);
    }

    private static double distanceM(Geometry geometry, double towardsM) {
        double square = geometry.distanceM() * geometry.distanceM() + towardsM * (towardsM - 2 * asideM(geometry));
        return Math.sqrt(Math.max(0, square));
    }
}
