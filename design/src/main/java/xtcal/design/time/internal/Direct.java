package xtcal.design.time.internal;

import java.util.List;
import xtcal.design.DesignSettings;
import xtcal.design.Method;
import xtcal.design.internal.DesignResult;
import xtcal.design.internal.DesignWarning;
import xtcal.measure.BadInputException;
import xtcal.measure.Plant;
import xtcal.measure.internal.Decibels;
import xtcal.measure.internal.Samples;
import xtcal.measure.internal.Text;

/** Least squares straight to the ear responses of virtual loudspeakers (Nawfal and Atkins, Eq. 4). */
public final class Direct {
    /** Above this, less than three quarters of the target's energy is matched. */
    private static final double POOR_RESIDUAL_DB = -6;

    private final DesignSettings settings;
    private final VirtualScene scene;

    /** Refuses settings that are not those of a direct design which this plant allows. */
    public Direct(Plant plant, DesignSettings settings) {
        settings.requireConsistent();
        if (settings.method() != Method.DIRECT) {
            throw new BadInputException(
                    "residual errors belong to the method direct, not " + Text.word(settings.method()));
        }
        Limits.require(plant, settings);
        this.settings = settings;
        scene = VirtualScene.of(plant, settings);
        settings.maxGainDb().ifPresent(scene::requireRoomForPlainStereo);
    }

    public ResidualGrid grid() {
        return new ResidualGrid(scene, settings);
    }

    public static DesignResult design(List<Plant> plants, DesignSettings settings) {
        return new Direct(plants.get(0), settings).solved();
    }

    private DesignResult solved() {
        FitTiming timing = timing();
        List<DesignWarning> warnings = timing.check(scene.band());
        Solution solution = solve(timing);
        double residualDb = scene.residualDb(
                input -> PathMath.through(
                        solution.filter().matrix(), input, scene.plant().matrix()),
                timing.delay());
        String where = " dB" + (scene.band().isFull() ? "" : " in the band") + " (predicted)";
        DesignResult result = solution.describe(settings, timing, scene.band())
                .withFact("virtual loudspeakers", treatment())
                .withFact("residual", Text.fixed(residualDb, 1) + where)
                .withFact(
                        "residual of a canceller and HRTFs",
                        Text.fixed(Cascade.residualDb(scene, timing.taps(), solution.beta()), 1) + where)
                .withWanted(new Plant(scene.virtual()
                        .matrix()
                        .map(path -> Samples.slice(path, -timing.delay(), timing.delay() + path.length))))
                .withWarnings(warnings);
        return residualDb <= POOR_RESIDUAL_DB
                ? result
                : result.withWarning(
                        DesignWarning.Kind.MISSED_TARGET,
                        residualDb,
                        "the residual error is " + Text.fixed(residualDb, 1) + " dB, so the ears will hardly"
                                + " get the virtual loudspeakers; allow more gain or more taps, and check the plant");
    }

    /** See {@link Cascade}. It has the length and the β of the direct design. */
    public double cascadeResidualDb() {
        FitTiming timing = timing();
        timing.check(scene.band());
        return Cascade.residualDb(
                scene,
                timing.taps(),
                settings.beta().orElseGet(() -> solve(timing).beta()));
    }

    private Solution solve(FitTiming timing) {
        return scene.problem(timing.taps(), timing.delay()).solve(Norm.SQUARES, settings);
    }

    private FitTiming timing() {
        if (settings.taps().isEmpty() && settings.delaySamples().isEmpty()) {
            ResidualGrid grid = grid();
            return new FitTiming(grid.suggestedTaps(), grid.suggestedDelay(), scene.lead());
        }
        int centred = 2 * (settings.delaySamples().orElse(0) - scene.lead());
        int most = Limits.leastSquaresTaps(scene.plant().loudspeakers());
        return FitTiming.of(settings, Math.min(most, Math.max(scene.enoughTaps(), centred)), scene.lead());
    }

    private String treatment() {
        int givenHz = settings.virtual().orElseThrow().sampleRateHz();
        String scaled = scene.scale() == 1
                ? "at their own level"
                : "scaled by " + Text.signed(Decibels.ofAmplitude(scene.scale()), 1) + " dB to the plant's level";
        return scaled + (givenHz == scene.plant().sampleRateHz() ? "" : ", converted from " + Text.hertz(givenHz));
    }
}
