package xtcal.measure.head;

import static xtcal.measure.internal.Text.degrees;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import xtcal.measure.Ear;
import xtcal.measure.internal.Samples;

/** The directions of the horizontal plane in which a head was measured, in order of azimuth. */
final class Ring {
    /** Azimuths that are nearer than this count as one. */
    static final double SAME_DEG = 0.01;

    /** The widest gap that is blended without a warning, which is that at the sides of CIPIC's ring. */
    private static final double WIDE_GAP_DEG = 20;

    /** Across more than this, the neighbours' notches lie too far apart for a blend to mean anything. */
    static final double WIDEST_GAP_DEG = 30;

    private final NavigableMap<Double, Direction> directions = new TreeMap<>();

    /** Both ears' responses to a source at an azimuth from 0° up to 360°. */
    record Direction(double azimuthDeg, Hrir left, Hrir right) {
        Hrir at(Ear ear) {
            return ear == Ear.LEFT ? left : right;
        }
    }

    /** The stretch from one direction to the next one on its left. */
    record Gap(Direction from, Direction to) {
        double widthDeg() {
            double width = turn(to.azimuthDeg() - from.azimuthDeg());
            return width == 0 ? 360 : width;
        }

        boolean isWiderThan(double degrees) {
            return widthDeg() > degrees + SAME_DEG;
        }

        /** Such as "between 80° and 100°". */
        String place() {
            return "between " + degrees(from.azimuthDeg()) + " and " + degrees(to.azimuthDeg());
        }
    }

    Ring(List<Direction> measured) {
        measured.forEach(direction -> directions.put(direction.azimuthDeg(), direction));
    }

    /** The same angle from 0° up to 360°. */
    static double turn(double degrees) {
        return (degrees % 360 + 360) % 360;
    }

    Gap around(double azimuthDeg) {
        Map.Entry<Double, Direction> from = directions.floorEntry(turn(azimuthDeg));
        Map.Entry<Double, Direction> to = directions.higherEntry(turn(azimuthDeg));
        return new Gap(
                (from == null ? directions.lastEntry() : from).getValue(),
                (to == null ? directions.firstEntry() : to).getValue());
    }

    List<Gap> gaps() {
        List<Direction> all = List.copyOf(directions.values());
        return IntStream.range(0, all.size())
                .mapToObj(i -> new Gap(all.get(i), all.get((i + 1) % all.size())))
                .toList();
    }

    /** When sound passes the head's centre: over a ring, half of the onsets come before that and half after. */
    double centreTime() {
        Stream<Hrir> all = directions.values().stream().flatMap(d -> Stream.of(d.left(), d.right()));
        return Samples.median(all.mapToDouble(Hrir::onset).toArray());
    }

    /** The ring's own warnings, followed by others. */
    List<String> warningsAnd(List<String> others) {
        List<String> warnings = new ArrayList<>();
        boolean louder = towardsLeft(d -> d.right().levelDb() - d.left().levelDb()) > 0;
        boolean earlier = towardsLeft(d -> d.left().onset() - d.right().onset()) > 0;
        if (louder || earlier) {
            String how = louder && earlier ? "louder and earlier" : louder ? "louder" : "earlier";
            warnings.add("the head is mirrored: a source on the left is " + how + " at the right ear; it is used as"
                    + " stored, so check the file's ear order and the sign of its azimuths");
        }
        Gap widest = Collections.max(gaps(), Comparator.comparingDouble(Gap::widthDeg));
        if (widest.isWiderThan(WIDE_GAP_DEG)) {
            warnings.add("the horizontal ring is sparse, with no direction " + widest.place()
                    + "; a loudspeaker in a gap of over " + degrees(WIDE_GAP_DEG)
                    + " is only roughly modelled, and in one of over "
                    + degrees(WIDEST_GAP_DEG) + " it is refused");
        }
        warnings.addAll(others);
        return warnings;
    }

    /** Positive if a quantity is greater for sources on the left than for those on the right. */
    private double towardsLeft(ToDoubleFunction<Direction> quantity) {
        return directions.values().stream()
                .filter(d -> Math.abs(Math.IEEEremainder(d.azimuthDeg(), 180)) > 5)
                .mapToDouble(d -> Math.sin(Math.toRadians(d.azimuthDeg())) * quantity.applyAsDouble(d))
                .sum();
    }
}
