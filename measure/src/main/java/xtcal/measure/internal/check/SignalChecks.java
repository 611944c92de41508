package xtcal.measure.internal.check;

import java.util.List;
import xtcal.measure.Audio;
import xtcal.measure.Ear;
import xtcal.measure.internal.Samples;
import xtcal.measure.internal.Text;
import xtcal.measure.internal.response.Decay;
import xtcal.measure.internal.response.SourceSweeps;
import xtcal.measure.internal.response.Window;
import xtcal.measure.internal.take.Subject;
import xtcal.measure.quality.Fault;
import xtcal.measure.quality.PathQuality;

/** The checks on a take's signals: level, noise, distortion, and agreement between repeats. */
final class SignalChecks {
    static final String NOISE_CURE = "turn the amplifier up, lengthen sweep.duration_s, or quieten the room";

    static final double FULL_SCALE = 0.995;

    /** With 20 dB, even plain stereo's crosstalk is near the noise; with 40 dB, a separation of 25 dB is clear. */
    private static final double LEAST_SNR_DB = 20;

    private static final double GOOD_SNR_DB = 40;
    private static final double SPOILING_BURST_DB = -20;
    private static final double AUDIBLE_BURST_DB = -40;
    private static final double HIGH_DISTORTION_PERCENT = 1;
    private static final double SPOILING_DISTORTION_PERCENT = 5;
    private static final double CUT_OFF_DB = -40;

    private SignalChecks() {}

    static boolean clips(Audio recording, Observations findings) {
        for (Ear ear : Ear.values()) {
            if (Samples.peak(recording.channel(ear.index())) >= FULL_SCALE) {
                findings.retake(
                        Fault.CLIPPING,
                        "the " + Text.word(ear) + " ear's recording clips; turn the microphone gain or the level down");
                return true;
            }
        }
        return false;
    }

    static void noise(double snrDb, Observations findings) {
        String seen = "the signal is only " + Text.fixed(snrDb, 0) + " dB above the noise";
        if (snrDb < LEAST_SNR_DB) {
            findings.retake(Fault.LOW_SIGNAL_TO_NOISE, seen + "; " + NOISE_CURE);
        } else if (snrDb < GOOD_SNR_DB) {
            findings.warn(Fault.LOW_SIGNAL_TO_NOISE, seen + ", so high separations read low; " + NOISE_CURE);
        }
    }

    /** Looks for a burst in sweeps that share a window, and says whether it is loud enough to spoil them. */
    static boolean burst(
            List<SourceSweeps> sources, Window window, int onset, double spoilingDb, Observations findings) {
        double burstDb = sources.stream()
                .mapToDouble(s -> s.burstDb(window, onset))
                .max()
                .orElseThrow();
        String message = "a burst of noise or a drop-out at " + Text.signed(burstDb, 0)
                + " dB disturbed a sweep; keep the room quiet, and if it comes back, look for a rattle or for distortion from too high a level";
        if (burstDb > spoilingDb) {
            findings.retake(Fault.NOISE_BURST, message);
        } else if (burstDb > AUDIBLE_BURST_DB) {
            findings.warn(Fault.NOISE_BURST, message);
        }
        return burstDb > spoilingDb;
    }

    /** Looks for bursts, and for changes between repeats. */
    static void steadiness(
            List<SourceSweeps> sources, Window window, int onset, Subject subject, Observations findings) {
        if (burst(sources, window, onset, SPOILING_BURST_DB, findings)) {
            return;
        }
        double changeDb = sources.stream()
                .mapToDouble(s -> s.changeDb(window, onset))
                .max()
                .orElseThrow();
        if (changeDb > subject.changeDb()) {
            findings.retake(
                    Fault.LISTENER_MOVED,
                    "the repeats differ by " + Text.signed(changeDb, 0)
                            + " dB, so the head moved between them; steady the head, or use fewer and shorter sweeps");
        }
    }

    static void distortion(List<PathQuality> paths, Observations findings) {
        // A harmonic is shadowed less or more than its fundamental, so each loudspeaker is judged by its cleaner path.
        int count = paths.size() / 2;
        // A burst can pass for a harmonic, so a disturbed take is not enough to stop the run for distortion.
        boolean isDisturbed = findings.rejectTheTake();
        for (int s = 0; s < count; s++) {
            double percent = paths.subList(2 * s, 2 * s + 2).stream()
                    .mapToDouble(path -> path.distortionIsNoiseLimited() ? 0 : path.distortionPercent())
                    .min()
                    .orElseThrow();
            String message = Observations.loudspeaker(s, count) + " is heard with " + Text.fixed(percent, 1)
                    + " % distortion; lower the level, or the microphone gain if that is what overloads";
            if (percent > SPOILING_DISTORTION_PERCENT && !isDisturbed) {
                findings.fatal(Fault.DISTORTION, message);
            } else if (percent > HIGH_DISTORTION_PERCENT) {
                findings.warn(Fault.DISTORTION, message);
            }
        }
    }

    static void reverberation(Decay decay, Observations findings) {
        if (decay.cutOffDb() > CUT_OFF_DB) {
            findings.warn(
                    Fault.LONG_REVERBERATION,
                    "the room still rings when the pause after a sweep ends, so the"
                            + " last of its crosstalk is missed; lengthen the pause (sweep.gap_s)");
        }
    }
}
