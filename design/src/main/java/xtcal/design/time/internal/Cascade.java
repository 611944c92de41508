package xtcal.design.time.internal;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import xtcal.design.Filter;
import xtcal.measure.Audio;
import xtcal.measure.ImpulseMatrix;
import xtcal.measure.Plant;
import xtcal.measure.internal.Samples;

/**
 * The conventional rendering (Nawfal and Atkins, Fig. 2): the virtual loudspeakers' HRTFs, then a least-squares
 * canceller with a flat target. So that the comparison is fair, the two share the direct filter's length, in the best
 * of several ways: the HRTFs cut to a quarter or a half of it, or whole if they fit.
 */
final class Cascade {
    private Cascade() {}

    static double residualDb(VirtualScene scene, int taps, double beta) {
        int whole = scene.virtual().taps();
        List<Integer> cuts = Stream.of(Math.max(1, taps / 4), Math.max(1, taps / 2), whole)
                .map(hrtfTaps -> Math.min(hrtfTaps, whole))
                .filter(hrtfTaps -> hrtfTaps <= taps)
                .distinct()
                .toList();
        return Collections.min(Cancellation.sideBySide(cuts, cut -> residualDb(scene, cut, taps - cut + 1, beta)));
    }

    private static double residualDb(VirtualScene scene, int hrtfTaps, int cancellerTaps, double beta) {
        Plant plant = scene.plant();
        int lead = VirtualScene.arrival(plant.matrix());
        FitTiming timing = new FitTiming(cancellerTaps, lead + cancellerTaps / 2, lead);
        List<Goal> goals = Goal.cancelling(plant, ear -> new double[] {1}, 1);
        Problem problem = new MatrixProblem(plant, goals, scene.reference(), scene.band(), timing);
        Filter canceller = problem.solve(Norm.SQUARES, beta).filter();
        ImpulseMatrix cancelled = PathMath.inSeries(canceller.matrix(), plant.matrix());
        int start = strongestWindow(scene.virtual(), hrtfTaps);
        ImpulseMatrix hrtfs = scene.virtual().matrix().map(path -> Samples.slice(path, start, hrtfTaps));
        return scene.residualDb(input -> PathMath.through(hrtfs, input, cancelled), timing.delay() - start);
    }

    /** Where the stretch of a given length with the most energy starts. */
    private static int strongestWindow(Plant virtual, int length) {
        double[] energyBefore = new double[virtual.taps() + 1];
        Audio paths = virtual.matrix().toAudio();
        for (int c = 0; c < paths.channelCount(); c++) {
            Samples.addInto(energyBefore, 1, Vectors.times(paths.channel(c), paths.channel(c)), 1);
        }
        Arrays.parallelPrefix(energyBefore, Double::sum);
        double[] energies = Vectors.of(virtual.taps() - length + 1, n -> energyBefore[n + length] - energyBefore[n]);
        return Samples.indexOfMax(energies, 0, energies.length);
    }
}
