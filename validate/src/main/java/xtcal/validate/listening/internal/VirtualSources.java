package xtcal.validate.listening.internal;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import xtcal.design.Filter;
import xtcal.design.Target;
import xtcal.design.internal.SameSide;
import xtcal.measure.Audio;
import xtcal.measure.Ear;
import xtcal.measure.Geometry;
import xtcal.measure.ImpulseMatrix;
import xtcal.measure.Plant;
import xtcal.measure.head.Head;
import xtcal.measure.internal.ComplexArray;
import xtcal.measure.internal.Decibels;
import xtcal.measure.internal.Fft;
import xtcal.measure.internal.Samples;
import xtcal.validate.listening.Direction;

/**
 * What the loudspeakers play for each direction: the bursts, through a head's responses from there, through the filter.
 * All directions share one gain, so their differences in level stay as the head makes them.
 */
public final class VirtualSources {
    /** Regularisation, against the same-side response's mid-band power. It limits the boost in a notch to 14 dB. */
    private static final double NOTCH_FLOOR_DB = -20;

    private static final double EQUALISER_S = 0.04;

    private final Map<Direction, Audio> feeds = new LinkedHashMap<>();
    private final double peak;
    private final Direction loudest;
    private final double earPower;

    /** Renders at the filter's sample rate, with the virtual sources as far away as the loudspeakers. */
    public VirtualSources(Head head, Geometry loudspeakers, Filter filter, Target target) {
        int rateHz = filter.sampleRateHz();
        Plant plant = head.plant(loudspeakers, 0, rateHz);
        List<Direction> directions = Direction.all();
        Geometry ring = Geometry.of(
                        directions.stream().map(d -> (double) d.azimuthDeg()).toList(), loudspeakers.distanceM())
                .withSpeedOfSound(loudspeakers.speedOfSoundMS());
        Plant virtual = head.plant(ring, 0, rateHz);
        Audio bursts = new Audio(rateHz, Bursts.train(rateHz));
        UnaryOperator<Audio> equaliser =
                target == Target.NATURAL ? sameSideInverse(plant)::apply : UnaryOperator.identity();
        Map<Direction, Double> energies = new LinkedHashMap<>();
        for (int d = 0; d < directions.size(); d++) {
            ImpulseMatrix ears =
                    ImpulseMatrix.of(new Audio(rateHz, virtual.path(d, Ear.LEFT), virtual.path(d, Ear.RIGHT)), 2);
            Audio feed = filter.matrix().apply(equaliser.apply(ears.apply(bursts)));
            Audio heard = plant.matrix().apply(feed);
            feeds.put(directions.get(d), feed);
            energies.put(directions.get(d), (Samples.energy(heard.channel(0)) + Samples.energy(heard.channel(1))) / 2);
        }
        peak = feeds.values().stream().mapToDouble(Audio::peak).max().orElseThrow();
        loudest = Collections.max(energies.entrySet(), Map.Entry.comparingByValue())
                .getKey();
        earPower = energies.values().stream()
                        .mapToDouble(energy -> energy)
                        .average()
                        .orElseThrow()
                / (Bursts.SOUNDING_S * rateHz)
                / Math.pow(peak * head.freeField(loudspeakers, rateHz).gain(), 2);
    }

    /**
     * A natural filter leaves each ear its same-side response S, so a binaural signal would go through an outer ear twice.
     * {@code S* / (|S|² + ε)} takes the head's own S out beforehand, with the delay between the two sides.
     */
    private static ImpulseMatrix sameSideInverse(Plant plant) {
        int size = Fft.powerOfTwo(4 * plant.taps() + Samples.frames(EQUALISER_S, plant.sampleRateHz()));
        double floor = Decibels.toPower(new SameSide(plant).levelDb() + NOTCH_FLOOR_DB);
        double[][][] paths = new double[2][2][size];
        for (Ear ear : Ear.values()) {
            ComplexArray response = Fft.forward(SameSide.path(plant, ear), size);
            double[] inverse = Fft.inverse(response.conjugate().scaled(k -> 1 / (response.power(k) + floor)));
            paths[ear.index()][ear.index()] = Samples.faded(
                    Samples.wrappedSlice(inverse, -SameSide.arrival(plant) - size / 2, size), size / 4, size / 4);
        }
        return ImpulseMatrix.of(plant.sampleRateHz(), paths);
    }

    /** A channel for each loudspeaker. The level is that of the largest sample of any direction and loudspeaker. */
    public Audio feed(Direction direction, double levelDbfs) {
        Audio feed = Objects.requireNonNull(feeds.get(direction));
        double gain = Decibels.toAmplitude(levelDbfs) / peak;
        double[][] channels = new double[feed.channelCount()][];
        Arrays.setAll(channels, c -> Samples.scaled(feed.channel(c), gain));
        return new Audio(feed.sampleRateHz(), channels);
    }

    /** The direction that brings the most energy to the head's ears. */
    public Direction loudest() {
        return loudest;
    }

    /**
     * The bursts' power at the head's ears, as a mean over ears and directions. At 0 dB it is that of one loudspeaker
     * playing an RMS of 1, at the head's position with the head absent.
     */
    public double earLevelDb(double levelDbfs) {
        return levelDbfs + Decibels.ofPower(earPower);
    }
}
