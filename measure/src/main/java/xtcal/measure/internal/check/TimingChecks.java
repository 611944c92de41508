package xtcal.measure.internal.check;

import static xtcal.measure.internal.check.Observations.NO_SIZE;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import xtcal.measure.Audio;
import xtcal.measure.Ear;
import xtcal.measure.internal.Samples;
import xtcal.measure.internal.response.Excitation;
import xtcal.measure.internal.take.Subject;
import xtcal.measure.internal.take.Take;
import xtcal.measure.internal.timing.Clock;
import xtcal.measure.internal.timing.MarkerSearch;
import xtcal.measure.internal.timing.MarkerTiming;
import xtcal.measure.internal.timing.Pulse;
import xtcal.measure.internal.timing.SweepSearch;

/** Turns what the markers say into a clock, or into the reason why there is none. */
final class TimingChecks {
    private static final double LARGEST_PROMISED_PPM = 520;

    /** A sweep that stands this far above the noise would have had its markers heard too. */
    private static final double CLEAR_SWEEP_PROMINENCE = 1e4;

    private TimingChecks() {}

    static Optional<Clock> clock(Take take, Subject subject, Observations findings) {
        Audio recording = take.recording();
        MarkerTiming ears = MarkerSearch.in(
                take.stimulus(),
                subject.jumpFrames(take.stimulus().sampleRateHz()),
                recording.channel(0),
                recording.channel(1));
        if (!(ears instanceof MarkerTiming.Steady steady)) {
            explain(ears, take, findings);
            return Optional.empty();
        }
        if (Math.abs(steady.ppm()) > LARGEST_PROMISED_PPM) {
            findings.warn(Symptom.FAR_CLOCKS, steady.ppm());
        }
        return take.stimulus().loopback()
                ? byLoopback(take, steady, subject, findings)
                : Optional.of(new Clock(steady.origin(), steady.step(), OptionalDouble.empty()));
    }

    private static Optional<Clock> byLoopback(
            Take take, MarkerTiming.Steady ears, Subject subject, Observations findings) {
        MarkerTiming wire = MarkerSearch.in(
                take.stimulus(),
                Subject.MANIKIN.jumpFrames(take.stimulus().sampleRateHz()),
                take.recording().channel(2));
        if (wire instanceof MarkerTiming.Absent || wire instanceof MarkerTiming.Faint) {
            findings.fatal(Symptom.DEAD_LOOPBACK, NO_SIZE);
        } else if (!(wire instanceof MarkerTiming.Steady steady)) {
            findings.retake(Symptom.LOOPBACK_SLIPPED, NO_SIZE, Advice.LARGER_BUFFER);
        } else if (Math.abs(steady.step() - ears.step()) * take.stimulus().frames()
                > 4 * subject.jumpFrames(take.stimulus().sampleRateHz())) {
            findings.retake(Symptom.HEAD_DRIFTED, NO_SIZE);
        } else {
            return Optional.of(new Clock(ears.origin(), steady.step(), OptionalDouble.of(steady.origin())));
        }
        return Optional.empty();
    }

    private static void explain(MarkerTiming timing, Take take, Observations findings) {
        if (timing instanceof MarkerTiming.Jumped jumped) {
            explainJump(jumped.frames(), take.stimulus().sampleRateHz(), findings);
        } else if (timing instanceof MarkerTiming.Broken) {
            findings.retake(Symptom.MARKER_MISSING, NO_SIZE, Advice.LARGER_BUFFER);
        } else if (timing instanceof MarkerTiming.Faint) {
            tooFaint(findings);
        } else {
            explainAbsence(take, findings);
        }
    }

    /** Samples go missing in whole numbers, and a head cannot jump far. */
    private static void explainJump(double frames, int sampleRateHz, Observations findings) {
        double whole = Math.rint(Math.abs(frames));
        double millimetres = Math.abs(frames) / sampleRateHz * 343_000;
        if (millimetres > 100 || (whole >= 1 && Math.abs(Math.abs(frames) - whole) < 0.05)) {
            findings.retake(Symptom.SLIPPED, whole, Advice.LARGER_BUFFER);
        } else {
            findings.retake(Symptom.HEAD_JUMPED, millimetres);
        }
    }

    private static void tooFaint(Observations findings) {
        findings.retake(Symptom.TOO_FAINT_TO_TIME, NO_SIZE, Advice.LESS_NOISE);
    }

    private static void explainAbsence(Take take, Observations findings) {
        Excitation sweep = take.stimulus().excitation(0);
        double clearest = Pulse.find(SweepSearch.compress(sweep, take.recording()), sweep.sampleRateHz(), 0.1).stream()
                .mapToDouble(Pulse::prominence)
                .max()
                .orElse(0);
        if (clearest > CLEAR_SWEEP_PROMINENCE) {
            findings.fatal(
                    Symptom.DEAD_LOUDSPEAKER,
                    NO_SIZE,
                    new TakeObservation.Loudspeaker(0, take.stimulus().loudspeakers()));
        } else if (clearest < 100 && holdsSound(take.recording())) {
            findings.retake(Symptom.OTHER_SOUND, NO_SIZE);
        } else if (clearest > 100) {
            tooFaint(findings);
        } else {
            findings.fatal(Symptom.NO_SOUND, NO_SIZE);
        }
    }

    /** Whether a good part of the recording is 20 dB above its quietest part. */
    private static boolean holdsSound(Audio recording) {
        return Arrays.stream(Ear.values()).anyMatch(ear -> {
            double[] blocks = Samples.blockPowers(recording.channel(ear.index()), recording.sampleRateHz() / 50);
            Arrays.sort(blocks);
            double quiet = blocks[blocks.length / 5];
            return blocks[blocks.length * 17 / 20] > 100 * quiet + 1e-12;
        });
    }
}
