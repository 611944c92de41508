package xtcal.workflow.internal.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import xtcal.design.DesignSettings;
import xtcal.design.Designer;
import xtcal.measure.Audio;
import xtcal.measure.internal.Samples;
import xtcal.measure.internal.take.Measurement;
import xtcal.measure.rig.StopSignal;
import xtcal.rigs.internal.Programme;
import xtcal.workflow.internal.Progress;
import xtcal.workflow.internal.acquire.Acquisition;
import xtcal.workflow.internal.acquire.HeldRig;
import xtcal.workflow.internal.acquire.Rig;
import xtcal.workflow.internal.analyse.StoredRun;
import xtcal.workflow.internal.settings.RigFile;
import xtcal.workflow.internal.settings.RigText;

class MonitorTest {
    private static final String RIG = "[geometry]\nspan_deg = 60\ndistance_m = 1.4\n[audio]\nbackend = \"javasound\"\n";

    private static RigFile rig(String more) {
        return new RigText(Path.of("rig.toml"), RIG + more).read();
    }

    private static final int RATE = 48_000;

    private final List<Monitor.Reading> readings = new ArrayList<>();

    /** The peak in each second of a test signal on the right loudspeaker, which both ears hear late and with a gain. */
    private double[] secondsDbfs(
            RigFile rig, DoubleUnaryOperator wantedDbfs, double latencyS, DoubleUnaryOperator gainDb) {
        double[] played = new double[20 * RATE];
        double[] timeS = {0};
        Monitor monitor = new Monitor(rig, OptionalInt.of(1), () -> wantedDbfs.applyAsDouble(timeS[0]), readings::add);
        int latency = (int) (latencyS * RATE);
        double[] outputs = new double[2];
        for (int n = 0; n < played.length; n++) {
            timeS[0] = (double) n / RATE;
            monitor.play(n, outputs);
            played[n] = outputs[1];
            double heard = n < latency ? 0 : played[n - latency] * Math.pow(10, gainDb.applyAsDouble(timeS[0]) / 20);
            monitor.hear(n, new double[] {heard / 2, Math.max(-1, Math.min(1, heard))});
        }
        assertThat(outputs[0]).isZero();
        return IntStream.range(0, 20)
                .mapToDouble(s -> 20 * Math.log10(Samples.peak(Samples.slice(played, s * RATE, RATE))))
                .toArray();
    }

    @Test
    void theTestSignalStartsAsQuietlyAsAProbeAndStopsAtTheCeiling() {
        double[] dbfs = secondsDbfs(rig("[safety]\nmax_level_dbfs = -20\n"), s -> 0, 0.1, s -> -10);

        assertThat(Arrays.copyOf(dbfs, 3)).containsExactly(new double[] {-42, -42, -42}, within(0.01));
        assertThat(Arrays.stream(dbfs).max().orElseThrow()).isCloseTo(-20, within(1e-6));
        assertThat(dbfs[6]).isCloseTo(-20, within(0.01));
    }

    /** 80 dB SPL is recorded at -44 dBFS, and the signal stays 2 dB under that. */
    private static RigFile limitedTo80DbSpl() {
        return rig("[microphones]\nsensitivity_dbfs = [-30, -30]\n[safety]\nmax_spl_db = 80\n");
    }

    @Property(tries = 12, seed = "5")
    void theLimitOnSplHoldsAtAnyLatencyWhileTheSliderJumps(
            @ForAll @DoubleRange(max = 2.2) double latencyS,
            @ForAll @DoubleRange(min = -30, max = -5) double gainDb,
            @ForAll long seed) {
        double[] slider = new Random(seed).doubles(40, -80, -12).toArray();
        double[] dbfs =
                secondsDbfs(limitedTo80DbSpl(), s -> s < 12 ? slider[(int) (3 * s)] : -12, latencyS, s -> gainDb);

        assertThat(Arrays.stream(dbfs).max().orElseThrow() + gainDb).isLessThan(-46 + 0.01);
        assertThat(dbfs[19] + gainDb).as("caution must not keep it far down").isGreaterThan(-49);
        assertThat(readings.get(readings.size() - 1).isHeld()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(doubles = {12, 60})
    void theTestSignalGivesWayToAnAmplifierThatIsTurnedUp(double byDb) {
        double[] dbfs = secondsDbfs(limitedTo80DbSpl(), s -> -12, 0.5, s -> s < 8 ? -20 : byDb - 20);

        assertThat(dbfs[7]).isCloseTo(-26, within(0.1));
        assertThat(dbfs[9]).isLessThan(-26 - Math.min(byDb, 40) + 0.1);
        assertThat(dbfs[19]).isCloseTo(-26 - byDb, within(0.1));
    }

    @ParameterizedTest
    @CsvSource({"manikin, -22", "listener, -32"})
    void aTestSignalThatTheMicrophonesDoNotHearStaysAsLowAsAProbeWould(String subject, double mostDbfs) {
        double[] dbfs = secondsDbfs(rig("[microphones]\nworn_by = \"" + subject + "\"\n"), s -> -12, 0.1, s -> -200);

        assertThat(Arrays.stream(dbfs).max().orElseThrow()).isCloseTo(mostDbfs, within(1e-6));
        assertThat(readings.get(readings.size() - 1).isHeld()).isTrue();
    }

    /** The right ear hears the whole signal, at -34 dBFS 10 dB over the limit; it is cut when the fade gets there. */
    @Test
    void anAuditionFadesInAndIsCutWhereAnEarPassesTheLimitOnSpl() {
        StopSignal stop = new StopSignal();
        GuardedProgramme guarded = new GuardedProgramme(
                new Programme() {
                    @Override
                    public void play(long frame, double[] outputs) {
                        outputs[1] = Math.pow(10, -34.0 / 20);
                    }

                    @Override
                    public void hear(long frame, double[] inputs) {}
                },
                limitedTo80DbSpl(),
                stop);
        double[] played = new double[3 * RATE];
        for (int n = 0; n < played.length; n++) {
            double[] outputs = new double[2];
            guarded.play(n, outputs);
            played[n] = outputs[1];
            guarded.hear(n, outputs);
        }

        assertThat(20 * Math.log10(played[0])).isCloseTo(-58, within(1e-6));
        assertThat(20 * Math.log10(Samples.peak(played))).isCloseTo(-44, within(0.01));
        assertThat(Arrays.copyOfRange(played, 2 * RATE, 3 * RATE)).containsOnly(0);
        assertThat(stop.isUrgent()).isTrue();
    }

    @Test
    void theMetersMissNoSampleAndPlayNothing() {
        Monitor meters = new Monitor(rig(""), OptionalInt.empty(), () -> -12, readings::add);
        double[] outputs = new double[2];
        for (int n = 0; n < 3 * 2400; n++) {
            meters.play(n, outputs);
            assertThat(outputs).containsOnly(0);
            meters.hear(n, new double[] {n == 2399 ? -0.1 : 1e-4, n == 2400 ? 1 : 1e-3});
        }
        assertThat(readings)
                .extracting(
                        reading -> reading.peaksDbfs().stream().map(Math::round).toList())
                .containsExactly(List.of(-20L, -60L), List.of(-80L, 0L), List.of(-80L, -60L));
    }

    /** Half a second of a programme. */
    private static Audio played(Audition audition, IntPredicate isFiltered) {
        int[] frame = {0};
        Programme programme = audition.programme(() -> isFiltered.test(frame[0]));
        double[][] channels = new double[2][RATE / 2];
        double[] outputs = new double[2];
        for (; frame[0] < RATE / 2; frame[0]++) {
            programme.play(frame[0], outputs);
            channels[0][frame[0]] = outputs[0];
            channels[1][frame[0]] = outputs[1];
        }
        return new Audio(RATE, channels);
    }

    @Test
    void anAuditionIsEquallyStrongInAndOutAndNoLouderThanTheSweeps(@TempDir Path folder) {
        RigFile simulated = new RigText(
                        Path.of("rig.toml"),
                        RIG.replace("javasound", "simulated")
                                + "[simulation]\nspeaker_gains_db = [0, -2]\n[sweep]\nduration_s = 0.3\ngap_s = 0.2\n")
                .read();
        Progress silent = new Progress() {
            @Override
            public void note(String what) {}

            @Override
            public void take(String what, int number, int total, Optional<Duration> remaining) {}

            @Override
            public void warn(String message) {}
        };
        HeldRig held = new HeldRig(Rig::openAudio, () -> null, cm -> {});
        new Acquisition(simulated, folder, () -> held.open(simulated, silent, new StopSignal()), silent)
                .measureCentre(false);
        Measurement centre = StoredRun.open(folder).analysis().centre();
        Random random = new Random(3);
        Audio file = new Audio(
                44_100,
                random.doubles(20_000, -1, 1).toArray(),
                random.doubles(20_000, -0.3, 0.3).toArray());

        Audition audition = Audition.of(
                file, Designer.design(centre.plant(), DesignSettings.defaults()).filter(), centre, rig(""));

        Audio in = played(audition, n -> true);
        Audio out = played(audition, n -> false);
        ToDoubleFunction<Audio> atEarsDb = played -> {
            Audio ears = centre.plant().matrix().apply(played);
            return 10 * Math.log10(Samples.energy(ears.channel(0)) + Samples.energy(ears.channel(1)));
        };
        assertThat(atEarsDb.applyAsDouble(in)).isCloseTo(atEarsDb.applyAsDouble(out), within(0.1));
        assertThat(20 * Math.log10(Math.max(in.peak(), out.peak())))
                .isCloseTo(centre.stimulus().levelDbfs(), within(0.01));

        Function<Audio, double[]> leftEar =
                played -> centre.plant().matrix().apply(played).channel(0);
        assertThat(Samples.dot(leftEar.apply(in), leftEar.apply(out)) / Samples.energy(leftEar.apply(out)))
                .as("the likeness of two noises, which is 0 unless they arrive together")
                .isGreaterThan(0.5);

        Audio switched = played(audition, n -> n < 10_000);
        assertThat(switched.slice(0, 0, 10_000)).isEqualTo(in.slice(0, 0, 10_000));
        assertThat(switched.sample(0, 10_479))
                .isCloseTo((in.sample(0, 10_479) + out.sample(0, 10_479)) / 2, within(1e-9));
        assertThat(switched.slice(1, 10_961, 5000)).isEqualTo(out.slice(1, 10_961, 5000));
    }
}
