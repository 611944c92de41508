package xtcal.workflow.internal.settings;

import java.util.Optional;
import java.util.function.Function;
import xtcal.design.DesignSettings;
import xtcal.measure.Plant;

/**
 * How a filter is to be designed.
 *
 * @param plain the settings, less any virtual loudspeakers that need a head
 * @param aimed adds those, matched to a real plant if there is one; it may read a head's file
 */
public record DesignPlan(DesignSettings plain, Function<Optional<Plant>, DesignSettings> aimed) {
    /** The settings before anything is measured. The level and the time of virtual loudspeakers are not final. */
    public DesignSettings get() {
        return aimed.apply(Optional.empty());
    }

    /** The settings for a design from this plant. */
    public DesignSettings on(Plant real) {
        return aimed.apply(Optional.of(real));
    }
}
