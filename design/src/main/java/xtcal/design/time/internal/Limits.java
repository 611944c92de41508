package xtcal.design.time.internal;

import xtcal.design.DesignSettings;
import xtcal.design.Method;
import xtcal.measure.BadInputException;
import xtcal.measure.Plant;
import xtcal.measure.internal.Text;

/** The sizes above which a design would take minutes or gigabytes. */
final class Limits {
    static final int MAX_DIRECT_PLANT_TAPS = 65_536;

    private static final int MAX_LEAST_SQUARES_TAPS = 32_768;

    /** {@code S³·K²} for 16 loudspeakers and 2048 taps. */
    private static final double MAX_LEAST_SQUARES_WORK = 0x1p34;

    private static final int MAX_MINIMAX_UNKNOWNS = 4096;

    /** The plant's taps times its loudspeakers. */
    private static final int MAX_MINIMAX_PLANT_TAPS = 8192;

    private Limits() {}

    static int leastSquaresTaps(int loudspeakers) {
        return (int) Math.min(MAX_LEAST_SQUARES_TAPS, Math.sqrt(MAX_LEAST_SQUARES_WORK / Math.pow(loudspeakers, 3)));
    }

    /** The most taps that a method fits on this plant. */
    static int taps(Method method, Plant plant) {
        return switch (method) {
            case MINIMAX -> MAX_MINIMAX_UNKNOWNS / plant.loudspeakers();
            case SINGLE_FILTER -> MAX_MINIMAX_UNKNOWNS;
            default -> leastSquaresTaps(plant.loudspeakers());
        };
    }

    static void require(Plant plant, DesignSettings settings) {
        Method method = settings.method();
        String name = "the method " + Text.word(method);
        String loudspeakers = Text.count(plant.loudspeakers(), "loudspeaker");
        if (method == Method.SINGLE_FILTER && plant.loudspeakers() != 2) {
            throw new BadInputException(name + " inverts a determinant, so it needs 2 loudspeakers, and the plant has "
                    + plant.loudspeakers() + "; choose least-squares or kirkeby");
        }
        boolean isMinimax = method == Method.MINIMAX || method == Method.SINGLE_FILTER;
        int mostPlantTaps = MAX_MINIMAX_PLANT_TAPS / plant.loudspeakers();
        if (isMinimax && plant.taps() > mostPlantTaps) {
            throw new BadInputException(name + " takes a plant of at most " + mostPlantTaps + " taps for "
                    + loudspeakers + ", and this one has " + plant.taps()
                    + "; cut it with a shorter window, or choose least-squares or kirkeby");
        }
        if (settings.taps().orElse(0) > taps(method, plant)) {
            throw new BadInputException(name + " fits at most " + taps(method, plant) + " taps for " + loudspeakers
                    + ", not " + settings.taps().getAsInt() + "; use fewer"
                    + (method == Method.DIRECT ? "" : ", or choose kirkeby"));
        }
    }
}
