package xtcal.design.internal;

import xtcal.design.Target;
import xtcal.measure.Plant;
import xtcal.measure.internal.Fft;
import xtcal.measure.internal.Text;

/** Default lengths and delays. */
public final class Sizes {
    private Sizes() {}

    /**
     * The power of two at or above twice the plant's length, within 4096 to 32768. A room's inverse rings for longer
     * than the room, and even an anechoic head needs tens of milliseconds for its bass.
     */
    public static int defaultTaps(int plantTaps) {
        return Math.max(4096, Fft.powerOfTwo(2 * Math.min(plantTaps, 16_384)));
    }

    /** Says that a delay does not fit. The best is the filter's middle (Kirkeby and others, section 2.3) plus the lead. */
    public static String delayOutside(int delay, int taps, int lead) {
        return "a delay of " + Text.count(delay, "sample") + " lies outside a filter of " + Text.count(taps, "tap")
                + (lead > 0 ? " on a plant with a delay of " + Text.count(lead, "sample") : "")
                + "; use " + Math.max(0, lead) + " to " + (lead + taps - 1) + ", ideally about "
                + Math.max(0, lead + taps / 2);
    }

    /** By how much plain stereo must be delayed less than the target, to arrive with it. */
    public static int lead(Plant plant, Target target) {
        return target == Target.FLAT ? SameSide.arrival(plant) : 0;
    }
}
