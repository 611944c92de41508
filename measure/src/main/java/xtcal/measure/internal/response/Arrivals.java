package xtcal.measure.internal.response;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import xtcal.measure.Ear;

/** When, and with what shape, the direct sound of each loudspeaker reaches each ear. */
public final class Arrivals {
    /** Half a sample at 48 kHz: what two loudspeakers 1° apart differ by. */
    private static final double LEAST_INTERAURAL_S = 10e-6;

    /** Onsets in neighbouring directions may be read half a period of the ear canal's resonance apart. */
    private static final double ORDER_TOLERANCE_S = 60e-6;

    private final DirectSound[][] direct;
    private final int last;
    private final int sampleRateHz;

    /** Keeps the sounds, given as {@code [ear][loudspeaker]}. */
    Arrivals(DirectSound[][] direct, int sampleRateHz) {
        this.direct = direct;
        this.last = direct[0].length - 1;
        this.sampleRateHz = sampleRateHz;
    }

    public DirectSound at(int loudspeaker, Ear ear) {
        return direct[ear.index()][loudspeaker];
    }

    /** Whether every path has a sound that stands above its noise. The methods below need that. */
    public boolean areComplete() {
        return Arrays.stream(direct)
                .flatMap(Arrays::stream)
                .allMatch(sound -> sound.onset().isPresent());
    }

    private double onsetS(int loudspeaker, Ear ear) {
        return at(loudspeaker, ear).onset().orElseThrow() / sampleRateHz;
    }

    /** How much earlier the left ear hears a loudspeaker than the right ear does. */
    public double interauralS(int loudspeaker) {
        return onsetS(loudspeaker, Ear.RIGHT) - onsetS(loudspeaker, Ear.LEFT);
    }

    /** Whether the first loudspeaker is heard to the right of the last. */
    public boolean areSidesSwapped() {
        return interauralS(0) - interauralS(last) < -LEAST_INTERAURAL_S;
    }

    /** Whether the outermost loudspeakers have the same delay between the ears, if they are not swapped. */
    public boolean areSidesAlike() {
        return interauralS(0) - interauralS(last) < LEAST_INTERAURAL_S;
    }

    /** The first loudspeaker that is heard to the left of the one before it. */
    public Optional<Integer> firstOutOfOrder() {
        IntPredicate isOutOfOrder = s -> interauralS(s - 1) - interauralS(s) < -ORDER_TOLERANCE_S;
        return IntStream.rangeClosed(1, last).filter(isOutOfOrder).boxed().findFirst();
    }

    /** The mean of both ears' onsets, which is near the time at which the sound would pass the head's centre. */
    public double centreS(int loudspeaker) {
        return (onsetS(loudspeaker, Ear.RIGHT) + onsetS(loudspeaker, Ear.LEFT)) / 2;
    }

    /** How much the last loudspeaker has come earlier, against the first, since another take of the same rig. */
    public double shiftSinceS(Arrivals earlier) {
        ToDoubleFunction<Ear> shift =
                ear -> at(0, ear).delayAfter(earlier.at(0, ear)) - at(last, ear).delayAfter(earlier.at(last, ear));
        return Stream.of(Ear.values()).mapToDouble(shift).average().orElseThrow() / sampleRateHz;
    }
}
