package xtcal.workflow.internal.acquire;

import java.util.Optional;
import xtcal.measure.internal.Samples;
import xtcal.measure.internal.take.Measurement;
import xtcal.measure.internal.take.Stimulus;
import xtcal.measure.sweep.Sweep;
import xtcal.validate.internal.replay.Replays;
import xtcal.workflow.internal.settings.RigFile;
import xtcal.workflow.internal.settings.SweepSettings;

/** The stimuli of a run's takes. */
final class Stimuli {
    private static final double SHORTEST_GAP_S = 0.1;
    private static final double GAP_MARGIN_S = 0.06;

    private static final double PROBE_S = 0.5;
    private static final double PROBE_GAP_S = 0.25;

    private Stimuli() {}

    static Stimulus probe(RigFile settings, double levelDbfs) {
        return of(
                settings,
                settings.sweeps().sweep().withDurationS(PROBE_S),
                levelDbfs,
                PROBE_GAP_S,
                1,
                Optional.empty());
    }

    /** With the full pause, since the room's decay is not yet known. */
    static Stimulus first(RigFile settings, double levelDbfs, Optional<Stimulus.Replay> replay) {
        return of(
                settings,
                sweep(settings),
                levelDbfs,
                settings.sweeps().gapS(),
                settings.sweeps().repeats(),
                replay);
    }

    static Stimulus first(RigFile settings, double levelDbfs) {
        return first(settings, levelDbfs, Optional.empty());
    }

    /** With a pause that the first take showed to be long enough, and that holds a set window. */
    static Stimulus later(RigFile settings, Measurement centre, double levelDbfs, Optional<Stimulus.Replay> replay) {
        double ringsS = Math.max(
                1.2 * centre.responseFrames() / centre.stimulus().sampleRateHz(),
                settings.setup().windowMs().orElse(0) / 1000);
        double gapS = Math.min(settings.sweeps().gapS(), Math.max(SHORTEST_GAP_S, ringsS + GAP_MARGIN_S));
        return of(settings, sweep(settings), levelDbfs, gapS, settings.sweeps().repeats(), replay);
    }

    private static Sweep sweep(RigFile settings) {
        SweepSettings sweeps = settings.sweeps();
        return sweeps.isBlackBox() ? Replays.clearing(sweeps.sweep(), sweeps.preRingS()) : sweeps.sweep();
    }

    private static Stimulus of(
            RigFile settings,
            Sweep sweep,
            double levelDbfs,
            double gapS,
            int repeats,
            Optional<Stimulus.Replay> replay) {
        int preRing = Samples.frames(settings.sweeps().preRingS(), sweep.sampleRateHz());
        return new Stimulus(
                sweep,
                settings.setup().geometry().loudspeakers(),
                levelDbfs,
                Samples.frames(gapS, sweep.sampleRateHz()) + preRing,
                repeats,
                settings.hardware().hasLoopback(),
                replay,
                preRing);
    }
}
