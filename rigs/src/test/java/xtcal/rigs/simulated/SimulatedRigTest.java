package xtcal.rigs.simulated;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import xtcal.measure.Audio;
import xtcal.measure.BadInputException;
import xtcal.measure.Ear;
import xtcal.measure.Geometry;
import xtcal.measure.Plant;
import xtcal.measure.SpectrumMatrix;
import xtcal.measure.head.Heads;
import xtcal.measure.internal.ComplexArray;
import xtcal.measure.internal.Fft;
import xtcal.measure.internal.Samples;
import xtcal.measure.rig.Playback;
import xtcal.measure.rig.StopSignal;
import xtcal.measure.rig.StoppedException;
import xtcal.rigs.internal.LiveAudio;
import xtcal.rigs.internal.Programme;

class SimulatedRigTest {
    private static final int RATE_HZ = 48_000;
    private static final double HALF_SPACING_M = 0.1449 / 2;
    private static final Geometry GEOMETRY = Geometry.of(List.of(40.0, -25.0), 1.4);
    private static final SimulationSettings IDEAL =
            SimulationSettings.defaults().withoutNoise().withLatencyS(0);
    private static final StopSignal GO = new StopSignal();

    private static SimulatedRig rig(SimulationSettings settings) {
        return new SimulatedRig(Heads.point(), GEOMETRY, RATE_HZ, settings);
    }

    private static Audio play(SimulatedRig rig, String name, double[]... channels) {
        return rig.audio().playAndRecord(new Playback(name, new Audio(RATE_HZ, channels), 4800), GO);
    }

    private static double[] pulse() {
        double[] samples = new double[200];
        samples[100] = 0.5;
        return samples;
    }

    private static double[] sine(double hertz, double amplitude) {
        return IntStream.range(0, 9600)
                .mapToDouble(n -> amplitude * Math.sin(2 * Math.PI * hertz * n / RATE_HZ))
                .toArray();
    }

    private static Complex delay(double hertz, double seconds) {
        return new Complex(0, -2 * Math.PI * hertz * seconds).exp();
    }

    private static Complex transform(double[] samples, double hertz) {
        ComplexArray value = Fft.at(samples, RATE_HZ, new double[] {hertz});
        return new Complex(value.re(0), value.im(0));
    }

    /** The amplitude of a steady tone in the left ear, for a whole multiple of 10 Hz. */
    private static double tone(Audio take, double hertz) {
        return transform(take.slice(0, 4000, 4800), hertz).abs() / 2400;
    }

    /** The spherical wave from a place to a point, both given to the left of the centre and ahead of it. */
    private static Complex wave(double leftM, double aheadM, double earLeftM, double hertz) {
        double pathM = Math.hypot(leftM - earLeftM, aheadM);
        return delay(hertz, pathM / 343).divide(pathM);
    }

    private static void assertClose(Complex actual, Complex expected) {
        assertThat(actual.divide(expected).subtract(1).abs())
                .as("%s against %s", actual, expected)
                .isLessThan(5e-4);
    }

    @Property(tries = 20, seed = "1")
    void earsHearLatencyAndFlightAndTheLoopbackOnlyLatency(
            @ForAll @DoubleRange(min = 0, max = 4000) double latencySamples,
            @ForAll @DoubleRange(min = -50, max = 50) double offsetCm,
            @ForAll @DoubleRange(min = 20, max = 20_000) double hertz) {
        SimulatedRig rig = rig(IDEAL.withLatencyS(latencySamples / RATE_HZ).withLoopback(true));
        rig.stage().moveTo(offsetCm, GO);
        Audio take = play(rig, "a", new double[200], pulse(), pulse());
        Complex cable = transform(take.channel(2), hertz);
        assertClose(cable, delay(hertz, (100 + latencySamples) / RATE_HZ).multiply(0.5));
        double leftM = 1.4 * Math.sin(Math.toRadians(-25));
        double aheadM = 1.4 * Math.cos(Math.toRadians(-25));
        double nearestM =
                Math.hypot(1.4 * Math.sin(Math.toRadians(40)) - HALF_SPACING_M, 1.4 * Math.cos(Math.toRadians(40)));
        for (Ear ear : Ear.values()) {
            double earLeftM = (ear == Ear.LEFT ? HALF_SPACING_M : -HALF_SPACING_M) - offsetCm / 100;
            Complex expected = wave(leftM, aheadM, earLeftM, hertz).multiply(nearestM * Math.pow(10, -3 / 20.0));
            assertClose(transform(take.channel(ear.index()), hertz).divide(cable), expected);
        }
    }

    @ParameterizedTest
    @CsvSource({"kemar, 2.5", "kemar, 0.3", "sphere, 2.5", "point, 0.2"})
    void everyHeadGivesTheTrueDistance(String head, double distanceM) {
        SimulatedRig rig =
                new SimulatedRig(Heads.named(head, Path.of("")), Geometry.of(List.of(0.0), distanceM), RATE_HZ, IDEAL);
        double[] ear = play(rig, "a", pulse()).channel(0);
        double threshold = 0.3 * Samples.peak(ear);
        int onset = IntStream.range(0, ear.length)
                .filter(n -> Math.abs(ear[n]) > threshold)
                .findFirst()
                .orElseThrow();
        assertThat((onset - 100.0) / RATE_HZ * 343).isCloseTo(distanceM, within(0.04));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.4, 2})
    void aTakeIsTheSignalThroughTheTruePlant(double distanceM) {
        SimulatedRig rig = new SimulatedRig(
                Heads.kemar(),
                Geometry.of(GEOMETRY.azimuthsDeg(), distanceM),
                RATE_HZ,
                IDEAL.withLatencyS(0.01).withRoom(4, 5, 0.5).withSpeakerDelaysUs(List.of(0.0, 33.0)));
        CompletableFuture.runAsync(() -> rig.stage().moveTo(-3.5, GO)).join();
        double[][] signal = {
            new Random(1).doubles(300, -0.1, 0.1).toArray(),
            new Random(2).doubles(300, -0.1, 0.1).toArray()
        };
        Audio take = play(rig, "a", signal);
        Plant plant = rig.truePlant(-3.5);
        for (Ear ear : Ear.values()) {
            double[] expected = new double[5100];
            for (int s = 0; s < 2; s++) {
                for (int n = 0; n < 300; n++) {
                    Samples.addInto(expected, 480 - rig.leadTaps() + n, plant.path(s, ear), signal[s][n]);
                }
            }
            assertThat(take.channel(ear.index())).containsExactly(expected, within(1e-12));
        }
    }

    @Test
    void aLiveProgrammeHearsWhatOneLongTakeWould() {
        SimulatedRig rig = new SimulatedRig(
                Heads.kemar(),
                Geometry.pair(50, 1.4),
                48_000,
                SimulationSettings.defaults()
                        .withLatencyS(0.13)
                        .withNoiseDbfs(-200)
                        .withSpeakerGainsDb(List.of(0.0, -3.0)));
        Random random = new Random(2);
        Audio signal = new Audio(
                48_000,
                random.doubles(19_200, -0.1, 0.1).toArray(),
                random.doubles(19_200, -0.1, 0.1).toArray());
        double[] right = new double[signal.frames()];
        StopSignal stop = new StopSignal();
        Programme programme = new Programme() {
            @Override
            public void play(long frame, double[] outputs) {
                Arrays.setAll(outputs, c -> frame < right.length ? signal.sample(c, (int) frame) : 0);
            }

            @Override
            public void hear(long frame, double[] inputs) {
                right[(int) frame] = inputs[1];
                if (frame == right.length - 1) {
                    stop.request();
                }
            }
        };

        assertThatThrownBy(() -> ((LiveAudio) rig.audio()).stream(programme, stop))
                .isInstanceOf(StoppedException.class);

        assertThat(right)
                .containsExactly(
                        rig.audio()
                                .playAndRecord(new Playback("whole", signal, 0), new StopSignal())
                                .channel(1),
                        within(1e-7));
        assertThat(Samples.peak(right)).isGreaterThan(1e-3);
    }

    @Test
    void mismatchScalesAndDelaysEachLoudspeaker() {
        Plant even = rig(IDEAL).truePlant(2);
        Plant uneven = rig(IDEAL.withSpeakerGainsDb(List.of(0.0, -6.0)).withSpeakerDelaysUs(List.of(-12.0, 146.0)))
                .truePlant(2);
        for (Ear ear : Ear.values()) {
            assertClose(
                    transform(uneven.path(0, ear), 9000).divide(transform(even.path(0, ear), 9000)),
                    delay(9000, -12e-6));
            assertClose(
                    transform(uneven.path(1, ear), 9000).divide(transform(even.path(1, ear), 9000)),
                    delay(9000, 146e-6).multiply(Math.pow(10, -6 / 20.0)));
        }
    }

    @Test
    void eachWallAddsAnImageFromItsOwnDirection() {
        Plant plant = rig(IDEAL.withRoom(4, 5, 0.6)).truePlant(10);
        double x = 1.4 * Math.sin(Math.toRadians(40));
        double y = 1.4 * Math.cos(Math.toRadians(40));
        List<Complex> scales = new ArrayList<>();
        for (Ear ear : Ear.values()) {
            for (double hertz : new double[] {130, 2100, 17_000}) {
                double earLeftM = (ear == Ear.LEFT ? HALF_SPACING_M : -HALF_SPACING_M) - 0.1;
                Complex expected = wave(x, y, earLeftM, hertz);
                for (double[] image : new double[][] {{4 - x, y}, {-4 - x, y}, {x, 5 - y}, {x, -5 - y}}) {
                    expected = expected.add(
                            wave(image[0], image[1], earLeftM, hertz).multiply(0.6));
                }
                scales.add(transform(plant.path(0, ear), hertz).divide(expected));
            }
        }
        scales.forEach(scale -> assertClose(scale, new Complex(scales.get(0).abs())));
    }

    @Test
    void theHighestSpectralPeakIsThreeDecibelsUnderTheGain() {
        Plant plant = new SimulatedRig(
                        Heads.kemar(), GEOMETRY, RATE_HZ, IDEAL.withGainDb(-5).withRoom(4, 5, 0.7))
                .truePlant(0);
        SpectrumMatrix spectrum = plant.matrix()
                .spectrum(IntStream.range(0, 12_000).mapToDouble(k -> 2.0 * k).toArray());
        double peak = IntStream.range(0, 4 * 12_000)
                .mapToDouble(i -> spectrum.power(i % 2, i / 2 % 2, i / 4))
                .max()
                .orElseThrow();
        assertThat(10 * Math.log10(peak)).isCloseTo(-8, within(0.02));
    }

    @Test
    void bothConvertersClip() {
        assertThat(play(rig(IDEAL.withGainDb(12)), "a", sine(1000, 0.9), sine(1000, 0))
                        .peak())
                .isEqualTo(1);
        Audio overdriven = play(rig(IDEAL.withGainDb(-20)), "a", sine(100, 1000), sine(100, 0));
        assertThat(tone(overdriven, 100)).isCloseTo(4 / Math.PI * Math.pow(10, -23 / 20.0), withinPercentage(1));
    }

    @Test
    void harmonicsHaveTheSetSizeAndFallWithLevel() {
        SimulatedRig rig = rig(IDEAL.withDistortionPercent(2));
        Audio loud = play(rig, "a", sine(6500, Math.pow(10, -12 / 20.0)), sine(0, 0));
        assertThat(tone(loud, 13_000) / tone(loud, 6500)).isCloseTo(0.02, withinPercentage(0.1));
        assertThat(tone(loud, 19_500) / tone(loud, 6500)).isCloseTo(0.02, withinPercentage(0.1));
        Audio soft = play(rig, "a", sine(6500, Math.pow(10, -32 / 20.0)), sine(0, 0));
        assertThat(tone(loud, 13_000) / tone(soft, 13_000)).isCloseTo(100, withinPercentage(0.1));
        assertThat(tone(loud, 19_500) / tone(soft, 19_500)).isCloseTo(1000, withinPercentage(5));
    }

    @Test
    void harmonicsAboveNyquistDoNotFoldBack() {
        Audio take = play(rig(IDEAL.withDistortionPercent(5)), "a", sine(15_000, 0.25), sine(0, 0));
        assertThat(tone(take, RATE_HZ - 30_000) / tone(take, 15_000)).isLessThan(1e-5);
        assertThat(tone(take, RATE_HZ - 45_000) / tone(take, 15_000)).isLessThan(1e-5);
    }

    @Test
    void aFastRecordingClockStretchesEveryChannel() {
        double[] late = new double[RATE_HZ];
        late[40_000] = 0.5;
        Audio steady = play(rig(IDEAL.withLoopback(true)), "a", late, late, late);
        Audio fast = play(rig(IDEAL.withLoopback(true).withClockPpm(130)), "a", late, late, late);
        assertClose(
                transform(fast.channel(2), 5000),
                delay(5000, 40_005.2 / RATE_HZ).multiply(0.5 * 1.00013));
        assertClose(
                transform(fast.channel(1), 5000),
                transform(steady.channel(1), 5000 * 1.00013).multiply(1.00013));
    }

    @Test
    void noiseIsWhiteAtItsLevelAndDiffersBetweenEars() {
        Audio take = play(rig(IDEAL.withNoiseDbfs(-60)), "a", new double[RATE_HZ], new double[RATE_HZ]);
        double[] left = take.channel(0);
        double power = Samples.energy(left);
        assertThat(Math.sqrt(power / left.length)).isCloseTo(1e-3, withinPercentage(1));
        assertThat(Samples.dot(left, take.channel(1)) / power).isCloseTo(0, within(0.02));
        assertThat(Samples.dot(left, take.slice(0, 1, left.length)) / power).isCloseTo(0, within(0.02));
    }

    @Test
    void noiseDependsOnTheSeedAndTheNameAlone() {
        SimulationSettings settings = SimulationSettings.defaults().withSeed(5);
        SimulatedRig used = rig(settings);
        double[] other = play(used, "Aa", pulse(), pulse()).channel(0);
        double[] take = play(used, "BB", pulse(), pulse()).channel(0);
        assertThat(play(rig(settings), "BB", pulse(), pulse()).channel(0))
                .isEqualTo(take)
                .isNotEqualTo(other);
        assertThat(play(rig(settings.withSeed(6)), "BB", pulse(), pulse()).channel(0))
                .isNotEqualTo(take);
    }

    @Test
    void aStopRequestEndsPlayingAndMoving() {
        StopSignal stop = new StopSignal();
        stop.request();
        SimulatedRig rig = rig(IDEAL);
        Playback playback = new Playback("a", new Audio(RATE_HZ, pulse(), pulse()), 0);
        assertThatThrownBy(() -> rig.audio().playAndRecord(playback, stop)).isInstanceOf(StoppedException.class);
        assertThatThrownBy(() -> rig.stage().moveTo(1, stop)).isInstanceOf(StoppedException.class);
        assertThat(rig.audio().isSimulated()).isTrue();
    }

    @Test
    void impossibleSettingsAreRefusedByTheirKeys() {
        assertThatThrownBy(() -> IDEAL.withLatencyS(50))
                .isInstanceOf(BadInputException.class)
                .hasMessage("simulation.latency_s is 50; use 0 to 2");
        assertThatThrownBy(() -> IDEAL.withNoiseDbfs(Double.NaN)).hasMessageContaining("simulation.noise_dbfs");
        assertThatThrownBy(() -> IDEAL.withRoom(4, 5, 1.5)).hasMessageContaining("simulation.wall_reflection");
        assertThatThrownBy(() -> rig(IDEAL.withSpeakerGainsDb(List.of(1.0))))
                .hasMessageContaining("simulation.speaker_gains_db has 1 value for 2 loudspeakers");
        assertThatThrownBy(() -> rig(IDEAL.withRoom(4, 2, 0.5)))
                .hasMessageContainingAll("simulation.room_m", "[1.8, 2.6]");
        SimulatedRig near = new SimulatedRig(Heads.point(), Geometry.pair(180, 0.5), RATE_HZ, IDEAL);
        assertThatThrownBy(() -> near.stage().moveTo(40, GO)).hasMessageContaining("runs into loudspeaker 2");
    }
}
