package xtcal.workflow.internal.listening;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import xtcal.design.DesignSettings;
import xtcal.design.Designer;
import xtcal.design.Filter;
import xtcal.design.FilterFile;
import xtcal.measure.Audio;
import xtcal.measure.BadInputException;
import xtcal.measure.Geometry;
import xtcal.measure.head.Heads;
import xtcal.measure.internal.AtomicFile;
import xtcal.measure.internal.Decibels;
import xtcal.measure.internal.Samples;
import xtcal.measure.rig.AudioInterface;
import xtcal.measure.rig.Playback;
import xtcal.measure.rig.StopSignal;
import xtcal.rigs.simulated.SimulatedRig;
import xtcal.validate.listening.Direction;
import xtcal.workflow.internal.Progress;
import xtcal.workflow.internal.acquire.Rig;
import xtcal.workflow.internal.settings.RigFile;

/** The answers here are synthetic: they are computed from the simulated ears, or made up. */
class ListeningTestTest {
    private static final String RIG = """
            [geometry]
            azimuths_deg = [40, -25]
            distance_m = 1.4
            [audio]
            backend = "simulated"
            """;

    private static final Progress QUIET = new Progress() {
        @Override
        public void note(String what) {}

        @Override
        public void take(String what, int number, int total, Optional<Duration> remaining) {}

        @Override
        public void warn(String message) {}
    };

    private static final Filter FILTER = Designer.design(
                    Heads.kemar().plant(Geometry.of(List.of(40.0, -25.0), 1.4), 0, 48_000), DesignSettings.defaults())
            .filter();

    @TempDir
    Path folder;

    private final List<Audio> played = new ArrayList<>();
    private final List<Audio> heard = new ArrayList<>();
    private final List<Integer> answersOnDisk = new ArrayList<>();

    @BeforeEach
    void designFilter() {
        FilterFile.write(folder.resolve("f.wav"), FILTER);
    }

    private TestPlan plan(List<Double> offsets) {
        return new TestPlan(
                "synthetic", "c", folder.resolve("f.wav"), "kemar", Optional.empty(), offsets, 1, Optional.of(7L));
    }

    private ListeningTest open(String moreToml, boolean resume) {
        AtomicFile.write(folder.resolve("rig.toml"), RIG + moreToml);
        RigFile file = RigFile.read(folder.resolve("rig.toml"));
        SimulatedRig rig = file.hardware().simulation().get().rig();
        Path out = folder.resolve("test");
        AudioInterface tapped = new AudioInterface() {
            @Override
            public Audio playAndRecord(Playback playback, StopSignal stop) {
                answersOnDisk.add(
                        Files.exists(TestRecord.file(out))
                                ? TestRecord.read(out).answers().size()
                                : 0);
                played.add(playback.signal());
                heard.add(rig.audio().playAndRecord(playback, stop));
                return new Audio(48_000, new double[1], new double[1]); // A listener wears no microphones.
            }

            @Override
            public String description() {
                return "tapped";
            }

            @Override
            public boolean isSimulated() {
                return true;
            }

            @Override
            public void close() {}
        };
        return ListeningTest.open(
                file, plan(List.of(0.0)), out, resume, () -> new Rig(tapped, rig.stage(), new StopSignal()), QUIET);
    }

    private static void startAtTheLimit(ListeningTest test) {
        test.playLevel();
        while (test.volume().levelDbfs() < test.volume().limitDbfs()) {
            test.setLevel(Math.min(test.volume().limitDbfs(), test.volume().levelDbfs() + 6));
            test.playLevel();
        }
        test.acceptLevel();
        test.untrained().forEach(test::train);
        test.startTrials();
    }

    /** By how many samples the left ear leads, from the cross-correlation. */
    private static int leftLead(Audio ears) {
        double[] left = ears.channel(0);
        return IntStream.rangeClosed(-48, 48)
                .boxed()
                .map(lag -> Map.entry(lag, Samples.dot(left, ears.slice(1, lag, left.length))))
                .max(Map.Entry.comparingByValue())
                .orElseThrow()
                .getKey();
    }

    @Test
    void aSoundMeantForTheLeftIsLouderAndEarlierAtTheLeftEar() {
        try (ListeningTest test = open("", false)) {
            startAtTheLimit(test);
            heard.clear();
            played.clear();
            answersOnDisk.clear();
            while (test.phase() == ListeningTest.Phase.TRIALS) {
                test.play();
                test.answer(new Direction(0));
            }
        }
        List<TestRecord.Entry> entries = TestRecord.read(folder.resolve("test")).answers();
        assertThat(entries).extracting(TestRecord.Entry::targetDeg).hasSize(12).doesNotHaveDuplicates();
        for (int i = 0; i < 12; i++) {
            double leftward = Math.sin(Math.toRadians(entries.get(i).targetDeg()));
            Audio ears = heard.get(i);
            double levelDb = Decibels.ofRatio(Samples.energy(ears.channel(0)), Samples.energy(ears.channel(1)));
            if (Math.abs(leftward) < 0.1) {
                assertThat(levelDb).isCloseTo(0, within(1.0));
                assertThat(leftLead(ears)).isBetween(-1, 1);
            } else {
                assertThat(levelDb * Math.signum(leftward)).isGreaterThan(3);
                assertThat(leftLead(ears) * Math.signum(leftward)).isBetween(9.0, 40.0);
            }
        }
        assertThat(answersOnDisk).isEqualTo(IntStream.range(0, 12).boxed().toList());
        DoubleSummaryStatistics peaks = played.stream().mapToDouble(Audio::peak).summaryStatistics();
        assertThat(peaks.getMax()).isCloseTo(0.1, within(1e-9));
        assertThat(peaks.getMin()).isLessThan(0.08);
        assertThat(played).extracting(Audio::frames).containsOnly(played.get(0).frames());
    }

    @ParameterizedTest
    @CsvSource({"manikin,,-20", "manikin,-6,-20", "manikin,-50,-50", "listener,,-20", "listener,-10,-10"})
    void theLevelStartsLowAndKeepsUnderTheCeiling(String wornBy, @Nullable Integer inFile, double ceiling) {
        String toml = "[microphones]\nworn_by = \"" + wornBy + "\"\n"
                + (inFile == null ? "" : "[safety]\nmax_level_dbfs = " + inFile);
        try (ListeningTest test = open(toml, false)) {
            double start = test.volume().levelDbfs();
            assertThat(test.volume().limitDbfs()).isEqualTo(ceiling);
            assertThat(start).isLessThanOrEqualTo(Math.min(-42, ceiling - 18));
            assertThatThrownBy(test::acceptLevel).isInstanceOf(IllegalStateException.class);
            test.playLevel();
            for (double refused : new double[] {start + 6.1, ceiling + 0.1, Double.NaN}) {
                assertThatThrownBy(() -> test.setLevel(refused)).isInstanceOf(BadInputException.class);
            }
            test.acceptLevel();
            assertThatThrownBy(() -> test.setLevel(start + 1)).isInstanceOf(IllegalStateException.class);
            assertThatThrownBy(test::startTrials).isInstanceOf(IllegalStateException.class);
        }
    }

    @Test
    void aResumedTestClimbsToItsLevelAndCountsTheOpenTrialAsReplayed() {
        try (ListeningTest test = open("", false)) {
            startAtTheLimit(test);
            test.play();
            test.answer(new Direction(30));
            assertThatThrownBy(() -> test.answer(new Direction(30))).isInstanceOf(IllegalStateException.class);
            test.play();
            assertThatThrownBy(() -> open("", true)).hasMessageContaining("another xtcal");
        }
        Audio open = played.get(played.size() - 1);
        assertThatThrownBy(() -> open("sample_rate_hz = 44100", true))
                .hasMessageContaining("audio.sample_rate_hz was 48000");
        try (ListeningTest test = open("", true)) {
            assertThat(test.volume().levelDbfs()).isEqualTo(-42);
            assertThat(test.untrained()).isEmpty();
            startAtTheLimit(test);
            test.play();
            test.answer(new Direction(60));
        }
        assertThat(played.get(played.size() - 1).channel(1)).isEqualTo(open.channel(1));
        assertThat(TestRecord.read(folder.resolve("test")).answers())
                .extracting(TestRecord.Entry::replays)
                .containsExactly(0, 1);
    }

    @Property(tries = 20, seed = "3")
    void everyOffsetHasEveryDirectionInAnOrderOfItsSeed(@ForAll int seed) {
        TestPlan plan =
                new TestPlan("a", "c", Path.of("f"), "kemar", Optional.empty(), List.of(5.0, 0.0), 2, Optional.empty());
        List<TestPlan.Trial> trials = plan.trials(seed);
        assertThat(trials).isEqualTo(plan.trials(seed)).isNotEqualTo(plan.trials(seed + 1L));
        assertThat(trials.subList(0, 24)).allMatch(trial -> trial.pose().offsetCm() == 5);
        assertThat(trials.stream()
                        .collect(Collectors.groupingBy(trial -> trial, Collectors.counting()))
                        .values())
                .hasSize(24)
                .containsOnly(2L);
    }
}
