package xtcal.measure.internal.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import xtcal.measure.Audio;
import xtcal.measure.BadInputException;
import xtcal.measure.Pose;
import xtcal.measure.internal.Samples;
import xtcal.measure.internal.Text;
import xtcal.measure.internal.response.Arrivals;
import xtcal.measure.internal.response.Excitation;
import xtcal.measure.internal.response.ForeignSweep;
import xtcal.measure.internal.response.Response;
import xtcal.measure.internal.response.SignalToNoise;
import xtcal.measure.internal.response.SourceSweeps;
import xtcal.measure.internal.response.TakeResponses;
import xtcal.measure.internal.take.Microphones;
import xtcal.measure.internal.take.TakeId;
import xtcal.measure.internal.timing.Clock;
import xtcal.measure.internal.timing.SweepSearch;
import xtcal.measure.quality.Finding;

/** A take made elsewhere: one sweep from each loudspeaker in turn, evenly spaced, with no timing signal. */
public final class ForeignTake {
    private static final double PRE_ROLL_S = 0.03;
    private static final double LEAST_PAUSE_S = 0.08;
    private static final double LONGEST_PAUSE_S = 3;

    /** Sweeps further than this from where the spacing puts them are not the ones that it describes. */
    private static final double SPACING_TOLERANCE_S = 0.025;

    /** Loudspeakers set up for cancellation are equally far to within about 8 cm. */
    private static final double LIKELY_DELAY_S = 0.00025;

    private final Excitation sweep;
    private final Audio recording;
    private final int loudspeakers;
    private final int spacing;
    private final Observations findings = new Observations(new TakeId(TakeId.Role.RECORDING, Pose.CENTRE));

    /** The recording holds the left and the right ear. */
    public ForeignTake(Audio sweep, Audio recording, int loudspeakers, double spacingS) {
        this.sweep = ForeignSweep.of(sweep);
        this.recording = recording;
        this.loudspeakers = loudspeakers;
        this.spacing = Samples.frames(spacingS, recording.sampleRateHz());
        double sweepS = (double) this.sweep.frames() / sweep.sampleRateHz();
        if (spacingS < sweepS + LEAST_PAUSE_S) {
            throw new BadInputException(
                    "the sweep lasts " + Text.fixed(sweepS, 2) + " s, so a spacing of " + Text.plain(spacingS)
                            + " s leaves no pause; give the time from the start of one sweep to the start of the next");
        }
    }

    /** Deconvolves and checks. A known clock error is corrected first. */
    public TakeResponses paths(double clockPpm, Microphones microphones) {
        int rate = recording.sampleRateHz();
        SignalChecks.clips(recording, findings);
        Clock clock = new Clock(0, 1 + clockPpm * 1e-6, OptionalDouble.empty());
        int frames = (int) (recording.frames() / clock.step());
        double[][] ears = microphones.corrected(recording);
        Arrays.setAll(ears, ear -> clock.read(ears[ear], 0, frames));
        int first = firstArrival(new Audio(rate, ears));
        int preRoll = Samples.frames(PRE_ROLL_S, rate);
        int recorded = ears[0].length - first - (loudspeakers - 1) * spacing;
        if (recorded < sweep.frames() + LEAST_PAUSE_S / 2 * rate || first < -0.02 * sweep.frames()) {
            throw new BadInputException("the recording "
                    + (first < 0 ? "starts after the first sweep does" : "ends before the last sweep has decayed")
                    + "; record again, with silence at both ends");
        }
        int longest = sweep.frames() + Samples.frames(LONGEST_PAUSE_S, rate);
        int length = preRoll + Math.min(Math.min(spacing - preRoll, recorded), longest);
        List<SourceSweeps> sources = new ArrayList<>();
        for (int s = 0; s < loudspeakers; s++) {
            int start = first + s * spacing - preRoll;
            sources.add(new SourceSweeps(ear ->
                    List.of(Response.of(sweep, Samples.slice(ears[ear.index()], start, length), preRoll, 1))));
        }
        TakeResponses paths = new TakeResponses(sources, 0);
        check(paths);
        return paths;
    }

    private int firstArrival(Audio ears) {
        int[] arrivals = SweepSearch.arrivals(sweep, ears);
        if (arrivals.length == 0 || SweepSearch.isSmeared(sweep, ears, arrivals[0])) {
            throw new BadInputException("the recording does not hold this sweep; give the sweep file that was played");
        }
        double rate = ears.sampleRateHz();
        Stream<String> times = Arrays.stream(arrivals).mapToObj(frame -> Text.fixed(frame / rate, 3));
        String found = Text.count(arrivals.length, "sweep") + ", at " + String.join(", ", times.toList()) + " s";
        if (arrivals.length != loudspeakers) {
            throw new BadInputException("expected " + Text.count(loudspeakers, "sweep")
                    + ", one from each loudspeaker, but the recording holds " + found
                    + "; give the number of loudspeakers, or check that each one played");
        }
        if (IntStream.range(0, loudspeakers)
                .anyMatch(s -> Math.abs(arrivals[s] - arrivals[0] - s * spacing) > SPACING_TOLERANCE_S * rate)) {
            throw new BadInputException(
                    "expected sweeps " + Text.plain(spacing / rate) + " s apart, but the recording holds " + found
                            + "; give the exact spacing at which they were played");
        }
        return arrivals[0];
    }

    private void check(TakeResponses paths) {
        WiringChecks wiring = new WiringChecks(paths, findings);
        if (!wiring.allAreLive() || !wiring.allHaveADelay()) {
            return;
        }
        // Such a take cannot be made again, so a burst is left to its owner's judgement.
        SignalChecks.burst(
                paths.loudspeakers(), paths.window(), paths.firstSound(), Double.POSITIVE_INFINITY, findings);
        SignalChecks.noise(SignalToNoise.worstDb(paths.response(), paths.sweptBand()), findings);
        wiring.sidesAndPolarity();
        wiring.balance(0);
        SignalChecks.distortion(paths.quality(), findings);
        SignalChecks.reverberation(paths.decay(), findings);
        delay(paths.arrivals());
    }

    private void delay(Arrivals arrivals) {
        int last = loudspeakers - 1;
        double lateS = arrivals.centreS(last) - arrivals.centreS(0);
        if (Math.abs(lateS) > LIKELY_DELAY_S) {
            double frames = lateS * recording.sampleRateHz();
            findings.warn(Symptom.UNLIKELY_DELAY, frames, lateS * 34300, frames / ((double) last * spacing) * 1e6);
        }
    }

    /** What {@link #paths} found. */
    public List<Finding> findings() {
        return findings.list().stream().map(TakeObservation::finding).toList();
    }
}
