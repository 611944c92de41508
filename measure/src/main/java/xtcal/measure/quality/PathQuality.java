package xtcal.measure.quality;

import java.util.List;
import xtcal.measure.Ear;

/**
 * How well one path of a plant was measured.
 *
 * @param loudspeaker counted from the left, from 0
 * @param snr the signal-to-noise ratio of the windowed response in each octave, from the lowest
 * @param distortionPercent the second to fifth harmonics against the fundamental, for fundamentals from
 *     100 Hz to 4 kHz; NaN if the sweep was not exponential
 * @param distortionIsNoiseLimited whether the harmonics are only just above the noise, so that the figure is an upper
 *     bound
 */
public record PathQuality(
        int loudspeaker, Ear ear, List<OctaveSnr> snr, double distortionPercent, boolean distortionIsNoiseLimited) {
    public PathQuality {
        snr = List.copyOf(snr);
    }

    /** The signal-to-noise ratio in the octave around a nominal centre frequency. */
    public record OctaveSnr(double centreHz, double db) {}
}
