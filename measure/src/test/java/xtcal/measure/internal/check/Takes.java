package xtcal.measure.internal.check;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import xtcal.measure.Audio;
import xtcal.measure.Band;
import xtcal.measure.Ear;
import xtcal.measure.Geometry;
import xtcal.measure.ImpulseMatrix;
import xtcal.measure.Plant;
import xtcal.measure.Plants;
import xtcal.measure.Pose;
import xtcal.measure.SpectrumMatrix;
import xtcal.measure.head.Heads;
import xtcal.measure.internal.Samples;
import xtcal.measure.internal.take.Microphones;
import xtcal.measure.internal.take.Setup;
import xtcal.measure.internal.take.Stimulus;
import xtcal.measure.internal.take.Subject;
import xtcal.measure.internal.take.Take;
import xtcal.measure.internal.take.TakeId;
import xtcal.measure.quality.Fault;
import xtcal.measure.sweep.Sweep;

/** Takes of a known plant, made by plain convolution, to which tests add faults. */
final class Takes {
    static final int RATE = 48000;
    static final Geometry GEOMETRY = Geometry.pair(60, 1.4);
    static final Setup SETUP = new Setup(GEOMETRY, Microphones.UNKNOWN, Subject.MANIKIN, OptionalDouble.empty(), false);
    static final Sweep SWEEP = new Sweep(RATE, new Band(20, 20000), 0.5);
    static final Stimulus STIMULUS = stimulus(1);
    static final int LATENCY = 4321;

    private Takes() {}

    static Stimulus stimulus(int repeats) {
        return new Stimulus(SWEEP, 2, -20, RATE / 8, repeats, false, Optional.empty(), 0);
    }

    /** KEMAR as {@code [ear][loudspeaker][tap]}, with the right loudspeaker 1.5 dB weak and 7 samples late. */
    static double[][][] plant(double offsetCm) {
        Plant head = Heads.kemar().plant(GEOMETRY, offsetCm, RATE);
        double[][][] taps = new double[2][2][];
        for (Ear ear : Ear.values()) {
            taps[ear.index()][0] = Samples.slice(head.path(0, ear), 0, 2000);
            taps[ear.index()][1] = Samples.scaled(Samples.slice(head.path(1, ear), -7, 2000), 0.84);
        }
        return taps;
    }

    /** What the ears hear, as {@code [ear][frame]}. */
    static double[][] heard(double[][][] plant, Stimulus stimulus, int latency, double noiseRms) {
        Audio sound = ImpulseMatrix.of(RATE, plant).apply(stimulus.render(Optional.empty()));
        double[][] ears = new double[2][];
        for (int e = 0; e < 2; e++) {
            ears[e] = Plants.noise(e + 1, stimulus.frames() + latency + RATE / 4, noiseRms);
            Samples.addInto(ears[e], latency, sound.channel(e), 1);
        }
        return ears;
    }

    static double[][] heard(double[][][] plant) {
        return heard(plant, STIMULUS, LATENCY, 1e-5);
    }

    static Take take(Stimulus stimulus, double offsetCm, double[][] ears) {
        return new Take(
                new TakeId(TakeId.Role.PLANT, Pose.atOffset(offsetCm)),
                stimulus,
                stimulus.levelDbfs(),
                List.of(),
                true,
                "convolution",
                new Audio(RATE, ears));
    }

    static TakeAnalysis analyse(double[][] ears) {
        return TakeAnalysis.of(take(STIMULUS, 0, ears), SETUP);
    }

    static List<Fault> faults(TakeAnalysis analysis) {
        return analysis.findings().stream().map(TakeObservation::fault).toList();
    }

    /** How many samples later the right loudspeaker is than the left, at the left ear, from the phase at 1 kHz. */
    static double delayBetweenLoudspeakers(SpectrumMatrix at1kHz) {
        double phase = Math.atan2(at1kHz.imaginary(0, 0, 0), at1kHz.real(0, 0, 0))
                - Math.atan2(at1kHz.imaginary(0, 1, 0), at1kHz.real(0, 1, 0));
        return (phase + 4 * Math.PI) % (2 * Math.PI) * RATE / (2 * Math.PI * 1000);
    }
}
