package xtcal.design;

import java.util.List;
import java.util.stream.IntStream;
import xtcal.design.internal.Gram;
import xtcal.design.internal.SameSide;
import xtcal.measure.BadInputException;
import xtcal.measure.Ear;
import xtcal.measure.Plant;
import xtcal.measure.internal.Samples;
import xtcal.measure.internal.Text;

/** Refuses plants from which no method could make a filter. */
final class PlantCheck {
    private static final int MAX_PLANTS = 201;
    private static final int MAX_PLANT_TAPS = 262_144;
    private static final int LOWEST_RATE_HZ = 4000;

    private PlantCheck() {}

    static void require(List<Plant> plants, DesignSettings settings) {
        requireCount(plants.size(), settings.method());
        Plant first = plants.get(0);
        for (int i = 0; i < plants.size(); i++) {
            Plant plant = plants.get(i);
            String name = plants.size() == 1 ? "the plant" : "plant " + (i + 1);
            if (plant.sampleRateHz() != first.sampleRateHz()) {
                throw new BadInputException(name + " is at " + plant.sampleRateHz() + " Hz and plant 1 at "
                        + first.sampleRateHz() + " Hz; give plants of one sample rate");
            }
            if (plant.loudspeakers() != first.loudspeakers()) {
                throw new BadInputException(name + " has " + Text.count(plant.loudspeakers(), "loudspeaker")
                        + " and plant 1 has " + first.loudspeakers() + "; give plants of the same loudspeakers");
            }
            requireSamples(plant, name);
            if (!settings.method().has(Method.Trait.VIRTUAL_LOUDSPEAKERS)) {
                requireInvertible(plant, name);
            }
        }
    }

    private static void requireCount(int count, Method method) {
        boolean takesSeveral = method.has(Method.Trait.SEVERAL_PLANTS);
        if (takesSeveral && (count < 2 || count > MAX_PLANTS)) {
            throw new BadInputException("the method " + Text.word(method) + " takes the plants of 2 to " + MAX_PLANTS
                    + " offsets, and got " + count + (count == 1 ? "; for one plant choose kirkeby" : ""));
        }
        if (!takesSeveral && count != 1) {
            throw new BadInputException("the method " + Text.word(method) + " takes one plant, and got " + count
                    + "; give the one of the centre, or choose robust");
        }
    }

    private static void requireSamples(Plant plant, String name) {
        if (plant.taps() > MAX_PLANT_TAPS) {
            throw new BadInputException(name + " has " + plant.taps() + " taps, and a design takes at most "
                    + MAX_PLANT_TAPS + "; cut it with a shorter window");
        }
        if (plant.sampleRateHz() < LOWEST_RATE_HZ) {
            throw new BadInputException(
                    name + " is at " + plant.sampleRateHz() + " Hz; a design needs " + LOWEST_RATE_HZ + " Hz or more");
        }
        double peak = plant.matrix().toAudio().peak();
        if (!(peak <= Float.MAX_VALUE)) {
            throw new BadInputException(name + " holds a sample that is not a finite number; measure it again");
        }
        if (peak == 0) {
            throw new BadInputException(name + " is silent; measure it again");
        }
    }

    private static void requireInvertible(Plant plant, String name) {
        if (plant.loudspeakers() < 2) {
            throw new BadInputException(name + " has one loudspeaker, but separating the ears needs at least"
                    + " two; give a plant with four channels or more");
        }
        for (Ear ear : Ear.values()) {
            if (Samples.peak(SameSide.path(plant, ear)) == 0) {
                throw new BadInputException(
                        name + " is silent from loudspeaker " + (plant.sameSide(ear) + 1) + " to the " + Text.word(ear)
                                + " ear; check that the channels are in the order LL, LR, RL, RR");
            }
        }
        if (independence(plant) <= Gram.SINGULAR) {
            throw new BadInputException(name + " is singular: both ears hear the loudspeakers in the same proportion,"
                    + " so no filter can tell them apart; check that no loudspeaker or ear was recorded twice");
        }
    }

    /** The median of {@link Gram#independence} from 200 Hz to 5 kHz. */
    static double independence(Plant plant) {
        double[] probesHz =
                IntStream.range(0, 16).mapToDouble(k -> 211 * Math.pow(1.23, k)).toArray();
        Gram gram = Gram.ofEars(plant, probesHz);
        return Samples.median(IntStream.range(0, probesHz.length)
                .mapToDouble(gram::independence)
                .toArray());
    }
}
