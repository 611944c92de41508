package xtcal.measure.sweep;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import xtcal.measure.Audio;
import xtcal.measure.BadInputException;
import xtcal.measure.Ear;
import xtcal.measure.MicrophoneCalibration;
import xtcal.measure.Plant;
import xtcal.measure.internal.Text;
import xtcal.measure.internal.check.ForeignTake;
import xtcal.measure.internal.response.TakeResponses;
import xtcal.measure.internal.take.Microphones;
import xtcal.measure.quality.Finding;
import xtcal.measure.quality.PathQuality;
import xtcal.measure.quality.Provenance;

/**
 * A plant from a take that was made elsewhere: one recording of both ears, in which each loudspeaker in turn, from
 * the left, plays the same sweep. All paths share one window, so their delays and levels survive.
 */
public final class Deconvolution {
    private final Plant plant;
    private final List<PathQuality> quality;
    private final List<Finding> findings;

    private Deconvolution(Plant plant, List<PathQuality> quality, List<Finding> findings) {
        this.plant = plant;
        this.quality = List.copyOf(quality);
        this.findings = findings;
    }

    /**
     * Starts the description of a take.
     *
     * @param sweep the file that was played, with one sweep in it
     * @param spacingS from the start of one loudspeaker's sweep to the start of the next
     */
    public static Builder of(Audio sweep, double spacingS) {
        return new Builder(sweep, spacingS);
    }

    /** The plant. It is right only if no finding is more severe than a warning. */
    public Plant plant() {
        return plant;
    }

    public List<PathQuality> quality() {
        return quality;
    }

    public List<Finding> findings() {
        return findings;
    }

    /** How a take was made. Unless told otherwise it has two loudspeakers, one clock and flat microphones. */
    public static final class Builder {
        private static final double LARGEST_PPM = 2000;

        private final Audio sweep;
        private final double spacingS;
        private final Map<Ear, MicrophoneCalibration> calibrations = new EnumMap<>(Ear.class);
        private int loudspeakers = 2;
        private double clockPpm;
        private OptionalDouble windowMs = OptionalDouble.empty();

        private Builder(Audio sweep, double spacingS) {
            if (!(spacingS > 0 && spacingS <= 600)) {
                throw new BadInputException(
                        "the spacing is " + Text.plain(spacingS) + "; give it in seconds, up to 600");
            }
            this.sweep = sweep;
            this.spacingS = spacingS;
        }

        public Builder loudspeakers(int count) {
            if (count < 2 || count > Plant.MAX_LOUDSPEAKERS) {
                throw new BadInputException("a take cannot have " + Text.count(count, "loudspeaker") + "; use 2 to "
                        + Plant.MAX_LOUDSPEAKERS);
            }
            loudspeakers = count;
            return this;
        }

        /** How much faster the recording clock ran than the playback clock. */
        public Builder clockPpm(double ppm) {
            if (!(Math.abs(ppm) <= LARGEST_PPM)) {
                throw new BadInputException("the clock error is " + Text.plain(ppm) + " ppm; use -2000 to 2000");
            }
            clockPpm = ppm;
            return this;
        }

        /** How long the plant lasts after the first sound. By default it ends where the reverberation falls into the noise. */
        public Builder windowMs(double milliseconds) {
            if (!(milliseconds >= 2 && milliseconds <= 3000)) {
                throw new BadInputException("the window is " + Text.plain(milliseconds) + " ms; use 2 to 3000");
            }
            windowMs = OptionalDouble.of(milliseconds);
            return this;
        }

        public Builder calibration(Ear ear, MicrophoneCalibration calibration) {
            calibrations.put(ear, calibration);
            return this;
        }

        /**
         * Deconvolves a recording of the left and the right ear, whatever its latency.
         *
         * @throws BadInputException if it is not the take that was described
         */
        public Deconvolution apply(Audio recording) {
            int rate = recording.sampleRateHz();
            if (recording.channelCount() != 2) {
                throw new BadInputException("expected a recording of two ears, but it has "
                        + Text.count(recording.channelCount(), "channel") + "; record both ears in one stereo file");
            }
            if (rate != sweep.sampleRateHz()) {
                throw new BadInputException("the recording is at " + rate + " Hz and the sweep at "
                        + sweep.sampleRateHz() + " Hz; give the sweep as it was played, at the same rate");
            }
            if (rate < 44100) {
                throw new BadInputException("the recording is at " + rate + " Hz; use 44100 Hz or more");
            }
            ForeignTake take = new ForeignTake(sweep, recording, loudspeakers, spacingS);
            TakeResponses paths = take.paths(clockPpm, new Microphones(calibrations, Map.of()));
            Provenance known = Provenance.of(Provenance.Origin.MEASURED)
                    .withClockPpm(clockPpm)
                    .withFindings(take.findings());
            return new Deconvolution(paths.plant(windowMs, known), paths.quality(), take.findings());
        }
    }
}
