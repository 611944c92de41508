package xtcal.validate.spans;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import xtcal.design.DesignSettings;
import xtcal.design.Method;
import xtcal.design.internal.DesignSetting;
import xtcal.measure.BadInputException;
import xtcal.measure.internal.Text;

/**
 * How a study's filters are designed.
 *
 * @param offsetsCm count only for {@link Method#ROBUST}
 * @param powerDb is empty where the common power is left to the study
 */
record StudyDesign(DesignSettings settings, List<Double> offsetsCm, boolean isEqualPower, OptionalDouble powerDb) {
    static StudyDesign of(DesignSettings settings) {
        return of(settings, List.of(-4.0, -2.0, 0.0, 2.0, 4.0));
    }

    static StudyDesign of(DesignSettings settings, List<Double> offsetsCm) {
        return new StudyDesign(settings, List.copyOf(offsetsCm), false, OptionalDouble.empty());
    }

    void requireConsistent() {
        if (settings.method().has(Method.Trait.VIRTUAL_LOUDSPEAKERS)) {
            throw new BadInputException(
                    "the method direct aims at virtual loudspeakers, so it has no separation to study; choose a canceller, such as kirkeby");
        }
        settings.requireConsistent();
        if (isEqualPower && settings.beta().isPresent()) {
            throw new BadInputException(
                    "both β and an equal filter power are given, but the power sets β; leave one out");
        }
    }

    /** The offsets whose plants the designer takes. */
    List<Double> plantOffsetsCm() {
        return settings.method().has(Method.Trait.SEVERAL_PLANTS) ? offsetsCm : List.of(0.0);
    }

    /** Every setting that was given, by name, for a report and for comparing runs. */
    Map<String, String> words() {
        Map<String, String> words = settings.facts();
        if (powerDb.isPresent()) {
            words.remove(DesignSetting.MAX_GAIN.name);
        }
        if (settings.method().has(Method.Trait.SEVERAL_PLANTS)) {
            words.put(
                    "set of design offsets",
                    offsetsCm.stream().map(Text::plain).collect(Collectors.joining(", ")) + " cm");
        }
        return words;
    }
}
