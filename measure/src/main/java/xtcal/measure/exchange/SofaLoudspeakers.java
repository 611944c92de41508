package xtcal.measure.exchange;

import static xtcal.measure.exchange.SofaListeners.SAME_DEG;
import static xtcal.measure.exchange.SofaListeners.signed;
import static xtcal.measure.internal.Text.degrees;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import xtcal.measure.BadInputException;
import xtcal.measure.Plant;
import xtcal.measure.internal.Text;
import xtcal.measure.internal.sofa.SofaSources.Source;
import xtcal.measure.internal.sofa.SofaVariables;

/** Finds the chosen loudspeakers among a SOFA file's responses, or lists what there is to choose from. */
record SofaLoudspeakers(SofaVariables sofa, SofaChoice choice, OptionalDouble offsetCm) {

    static String name(Source source) {
        return "measurement " + (source.measurement() + 1) + ", emitter " + (source.emitter() + 1) + " (azimuth "
                + degrees(source.azimuthDeg()) + ", elevation " + degrees(source.elevationDeg()) + ", "
                + Text.fixed(source.distanceM(), 2) + " m)";
    }

    /**
     * The plant's loudspeakers, in its order.
     *
     * @param isOnePlant whether every measurement is known to be a whole plant, in its own order
     */
    List<Source> among(List<Source> all, boolean isOnePlant) {
        SofaListeners listeners = new SofaListeners(sofa);
        List<Source> sources =
                listeners.facingOneWay(listeners.atOnePlace(ofMeasurements(all), offsetCm, isOnePlant), choice.yawDeg);
        List<Source> chosen = chosen(atElevationAndDistance(sources), isOnePlant);
        if (chosen.stream().distinct().count() < chosen.size()) {
            throw sofa.refusal("one loudspeaker is chosen twice; choose each once");
        }
        return chosen;
    }

    private List<Source> ofMeasurements(List<Source> all) {
        int count = all.get(all.size() - 1).measurement() + 1;
        for (int number : choice.measurements) {
            if (number < 1 || number > count) {
                throw sofa.refusal("has no measurement " + number + "; choose from 1 to " + count);
            }
        }
        Predicate<Source> isChosen = source -> choice.measurements.contains(source.measurement() + 1);
        return choice.measurements.isEmpty()
                ? all
                : all.stream().filter(isChosen).toList();
    }

    private List<Source> atElevationAndDistance(List<Source> sources) {
        Double elevationDeg = choice.elevationDeg;
        Double distanceM = choice.distanceM;
        List<Source> left = sources.stream()
                .filter(source -> elevationDeg == null || Math.abs(source.elevationDeg() - elevationDeg) < SAME_DEG)
                .filter(source ->
                        distanceM == null || Math.abs(direction(source).getNorm() - distanceM) < 0.02 * distanceM)
                .toList();
        if (left.isEmpty()) {
            throw refusal("has no loudspeaker at that elevation and distance; choose from these:", sources);
        }
        return left;
    }

    private List<Source> chosen(List<Source> sources, boolean isOnePlant) {
        if (!choice.azimuthsDeg.isEmpty()) {
            return choice.azimuthsDeg.stream().map(deg -> at(deg, sources)).toList();
        }
        if (!choice.emitters.isEmpty()) {
            return choice.emitters.stream()
                    .map(n -> only("for emitter " + n, sources, source -> source.emitter() + 1 == n))
                    .toList();
        }
        if (choice.measurements.size() > 1) {
            return choice.measurements.stream()
                    .map(n -> only("in measurement " + n, sources, source -> source.measurement() + 1 == n))
                    .toList();
        }
        if (isOnePlant && sources.size() <= Plant.MAX_LOUDSPEAKERS) {
            return sources;
        }
        if (sources.size() > 2) {
            String problem = "has " + sources.size()
                    + " loudspeaker positions; choose with --span, --azimuths, --emitters or --measurements:";
            throw refusal(problem, nearestFirst(sources, Vector3D.PLUS_I));
        }
        return sources.stream()
                .sorted(Comparator.comparingDouble(source -> -leftward(source)))
                .toList();
    }

    /** The sine of the azimuth, which orders loudspeakers behind the head too. */
    static double leftward(Source source) {
        return Math.sin(Math.toRadians(source.azimuthDeg()));
    }

    private Source at(double azimuthDeg, List<Source> sources) {
        double elevationDeg = choice.elevationDeg == null ? 0 : choice.elevationDeg;
        Vector3D wanted = new Vector3D(Math.toRadians(azimuthDeg), Math.toRadians(elevationDeg));
        String where = "at azimuth " + degrees(azimuthDeg) + ", elevation " + degrees(elevationDeg);
        Predicate<Source> isThere = source -> Math.abs(source.elevationDeg() - elevationDeg) < SAME_DEG
                && Math.abs(signed(Math.toDegrees(direction(source).getAlpha()) - azimuthDeg)) < SAME_DEG;
        return only(where, nearestFirst(sources, wanted), isThere);
    }

    private List<Source> nearestFirst(List<Source> sources, Vector3D wanted) {
        return sources.stream()
                .map(source -> Map.entry(source, direction(source).normalize().distanceSq(wanted)))
                .sorted(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .toList();
    }

    /** Where a loudspeaker is before the chosen offset and yaw, so that one span names it for every listener. */
    private Vector3D direction(Source source) {
        Vector3D seen = choice.yawDeg == null
                ? new Vector3D(Math.toRadians(source.azimuthDeg()), Math.toRadians(source.elevationDeg()))
                        .scalarMultiply(source.distanceM())
                : source.place().subtract(source.listener());
        return seen.subtract(offsetCm.orElse(0) / 100, Vector3D.PLUS_J);
    }

    private Source only(String where, List<Source> sources, Predicate<Source> test) {
        List<Source> found = sources.stream().filter(test).toList();
        if (found.isEmpty()) {
            String advice = "choose from these, or let xtcal plant --head interpolate a free-field set:";
            throw refusal("has no loudspeaker " + where + "; " + advice, sources);
        }
        if (found.size() > 1) {
            String advice = "choose with --distance, --emitters or --measurements:";
            throw refusal("has " + found.size() + " responses " + where + "; " + advice, found);
        }
        return found.get(0);
    }

    private BadInputException refusal(String problem, List<Source> sources) {
        List<String> names = sources.stream().map(SofaLoudspeakers::name).toList();
        return sofa.refusal(problem + SofaListeners.listing(names));
    }
}
