package xtcal.design;

import java.util.List;
import xtcal.design.time.internal.TimeDomainDesign;
import xtcal.measure.BadInputException;
import xtcal.measure.Plant;

/** Designs a filter from plants, by any {@link Method}. */
public final class Designer {
    private Designer() {}

    /**
     * Designs for one plant.
     *
     * @throws BadInputException if the settings are inconsistent, or ask of this plant what cannot be done
     * @throws java.util.concurrent.CancellationException if the thread is interrupted during a time-domain design; it
     *     stays interrupted
     */
    public static Design design(Plant plant, DesignSettings settings) {
        return design(List.of(plant), settings);
    }

    /**
     * As for one plant. Only {@link Method#ROBUST} takes several: those of different offsets, in any order, each with
     * any length and any delay of its own.
     */
    public static Design design(List<Plant> plants, DesignSettings settings) {
        settings.requireConsistent();
        PlantCheck.require(plants, settings);
        Design design = switch (settings.method()) {
            case KIRKEBY, FLAT_ENVELOPE, ROBUST -> FastDeconvolution.design(plants, settings);
            case LEAST_SQUARES, MINIMAX, SINGLE_FILTER, DIRECT -> TimeDomainDesign.design(plants.get(0), settings);
        };
        return DesignWarnings.added(design, plants, settings);
    }
}
