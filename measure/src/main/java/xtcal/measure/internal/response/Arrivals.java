package xtcal.measure.internal.response;

import java.util.Arrays;
import xtcal.measure.Ear;

/** When, and with what shape, the direct sound of each loudspeaker reaches each ear. */
public final class Arrivals {
    private final DirectSound[][] direct;
    private final int sampleRateHz;

    /** Keeps the sounds, given as {@code [ear][loudspeaker]}. */
    Arrivals(DirectSound[][] direct, int sampleRateHz) {
        this.direct = direct;
        this.sampleRateHz = sampleRateHz;
    }

    int loudspeakers() {
        return direct[0].length;
    }

    int sampleRateHz() {
        return sampleRateHz;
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

    /** The mean of both ears' onsets, which is near the time at which the sound would pass the head's centre. */
    public double centreS(int loudspeaker) {
        return (onsetS(loudspeaker, Ear.RIGHT) + onsetS(loudspeaker, Ear.LEFT)) / 2;
    }

    /** How much the last loudspeaker has come earlier, against the first, since another take of the same rig. */
    public double shiftSinceS(Arrivals earlier) {
        int last = loudspeakers() - 1;
        return Arrays.stream(Ear.values())
                        .mapToDouble(ear -> at(0, ear).delayAfter(earlier.at(0, ear))
                                - at(last, ear).delayAfter(earlier.at(last, ear)))
                        .average()
                        .orElseThrow()
                / sampleRateHz;
    }
}
