package xtcal.rigs.audio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import xtcal.measure.Audio;
import xtcal.measure.BadInputException;
import xtcal.measure.rig.AudioInterface;
import xtcal.measure.rig.Playback;
import xtcal.measure.rig.RigException;
import xtcal.measure.rig.StalledException;
import xtcal.measure.rig.StopSignal;
import xtcal.measure.rig.StoppedException;
import xtcal.rigs.internal.LiveAudio;

@Execution(ExecutionMode.CONCURRENT)
@Timeout(120)
class JavaSoundTest {
    private final FakeCard card = new FakeCard();
    private final StopSignal stop = new StopSignal();

    private AudioInterface open(AudioSettings settings) {
        return JavaSound.open(settings, card::mixers);
    }

    private Audio take(Audio signal, int extraFrames) {
        try (AudioInterface audio = open(AudioSettings.defaults())) {
            return audio.playAndRecord(new Playback("test", signal, extraFrames), stop);
        }
    }

    private double[] played(int channel) {
        return card.played.stream().mapToDouble(frame -> frame[channel]).toArray();
    }

    @ParameterizedTest
    @ValueSource(ints = {16, 24, 32})
    void samplesComeBackExactlyThroughAChannelMapAtTheDeepestFormat(int bits) {
        card.deepestBits = bits;
        Audio signal = Signals.noise(3, 30_000, bits);
        AudioSettings settings = AudioSettings.defaults()
                .withSpeakers(List.of(3, 1))
                .withEars(2, 4)
                .withLoopback(2, 3);
        try (AudioInterface audio = open(settings)) {
            Audio heard = audio.playAndRecord(new Playback("test", signal, 5000), stop);
            assertThat(audio.description()).contains("out Speakers (Card) (" + bits, "in Line In (Card) (" + bits);
            assertThat(heard.frames()).isEqualTo(35_000);
            int latency = Signals.onset(heard.channel(0));
            assertThat(latency).isEqualTo(FakeCard.LATENCY_FRAMES);
            assertThat(heard.slice(0, latency, 30_000)).isEqualTo(signal.channel(1));
            assertThat(heard.slice(1, latency, 30_000)).isEqualTo(signal.channel(0));
            assertThat(heard.slice(2, latency, 30_000)).isEqualTo(signal.channel(2));
        }
        assertThat(Arrays.stream(played(3)).allMatch(sample -> sample == 0)).isTrue();
        assertThat(card.outputBufferS).isGreaterThanOrEqualTo(0.5);
        assertThat(card.openLines).hasValue(0);
    }

    @Test
    void signalIsPlayedToItsEndAndLeavesNothingForTheNextTake() {
        Audio signal = Signals.noise(2, 10_000, 1);
        try (AudioInterface audio = open(AudioSettings.defaults().withEars(2, 3))) {
            audio.playAndRecord(new Playback("loud", signal, 0), stop);
            double[] played = played(0);
            int onset = Signals.onset(played);
            assertThat(Arrays.copyOfRange(played, onset, onset + 10_000)).isEqualTo(signal.channel(0));
            Audio silence = new Audio(48_000, new double[2][5000]);
            assertThat(audio.playAndRecord(new Playback("silent", silence, 0), stop)
                            .peak())
                    .isZero();
        }
    }

    @Test
    void takeLastsHardlyLongerThanItsRecording() {
        take(Signals.steady(48_000), 24_000);
        assertThat(card.played.size()).isBetween(72_000, 72_000 + 6000);
    }

    @Test
    void stopFadesOutWithoutAStep() {
        card.onPlayed = frames -> {
            if (frames > 10_000) {
                stop.request();
            }
        };
        assertThatThrownBy(() -> take(Signals.steady(480_000), 0)).isInstanceOf(StoppedException.class);
        double[] played = played(1);
        double steepest = IntStream.range(Signals.onset(played) + 1, played.length)
                .mapToDouble(i -> Math.abs(played[i] - played[i - 1]))
                .max()
                .orElseThrow();
        // A raised cosine from 0.5 over 50 ms falls by at most 0.25·π/2400 a frame.
        assertThat(steepest).isCloseTo(0.25 * Math.PI / 2400, withinPercentage(1));
        assertThat(played[played.length - 1]).isZero();
        assertThat(played.length).isLessThan(10_000 + 48_000);
    }

    @Test
    void urgentStopDropsWhatIsWaitingToBePlayed() {
        card.onPlayed = frames -> {
            if (frames > 10_000) {
                stop.requestAtOnce();
            }
        };

        assertThatThrownBy(() -> take(Signals.steady(480_000), 0)).isInstanceOf(StoppedException.class);

        // The card plays 3000 frames at a time, and its buffer holds 24000.
        assertThat(card.played).hasSize(12_000);
        assertThat(card.openLines).hasValue(0);
    }

    @Test
    void liveProgrammeHearsEveryFrameThatItPlays() {
        try (AudioInterface audio = open(AudioSettings.defaults().withEars(2, 3))) {
            Counting.assertUnbroken((LiveAudio) audio);
        }
        assertThat(card.outputBufferS).isEqualTo(0.2);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1.0001, -1.0001, Double.NaN, Double.POSITIVE_INFINITY})
    void sampleBeyondFullScaleIsRefusedBeforeAnythingPlays(double sample) {
        Audio signal = new Audio(48_000, new double[] {0.1, 0.1}, new double[] {0.1, sample});
        assertThatThrownBy(() -> take(signal, 0))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("channel 2", "frame 1", "full scale");
        assertThat(card.played).isEmpty();
    }

    @Test
    void fullScaleDoesNotWrapRound() {
        take(new Audio(48_000, new double[] {1, -1}, new double[2]), 0);
        assertThat(Arrays.stream(played(0)).filter(sample -> sample != 0)).containsExactly(1 - 0x1p-23, -1.0);
    }

    @Test
    void signalForAnotherRigIsRefused() {
        assertThatThrownBy(() -> take(new Audio(44_100, new double[2][9]), 0))
                .hasMessageContainingAll("44100", "48000");
        assertThatThrownBy(() -> take(Signals.noise(3, 9, 1), 0)).hasMessageContaining("3 channels");
    }

    @Test
    void deviceThatDiesInMidTakeMeetsADeadline() {
        card.onPlayed = frames -> card.isDead = frames > 10_000;
        assertThatThrownBy(() -> take(Signals.steady(480_000), 0))
                .isExactlyInstanceOf(StalledException.class)
                .hasMessageContaining("stalled");
    }

    @Test
    void stopDoesNotWaitForADeadDevice() {
        card.isDead = true;
        card.onPlayed = frames -> stop.request();
        assertThatThrownBy(() -> take(Signals.steady(480_000), 0)).isInstanceOf(StoppedException.class);
    }

    @Test
    void portMixersAreNeverChosenOrOffered() {
        open(AudioSettings.defaults().withOutputDevice("speakers").withInputDevice("CARD"))
                .close();
        assertThatThrownBy(() -> open(AudioSettings.defaults().withOutputDevice("Port")))
                .hasMessageEndingWith("one of: \"Speakers (Card)\" (4 channels)");
    }

    @Test
    void refusedRateListsThoseThatWork() {
        assertThatThrownBy(() -> open(AudioSettings.defaults().withSampleRateHz(96_000)))
                .hasMessageEndingWith("refuses 96000 Hz; set audio.sample_rate_hz to one of: 44100, 48000");
    }

    @Test
    void machineWithoutSoundIsNamed() {
        assertThatThrownBy(() -> JavaSound.open(AudioSettings.defaults(), List::of))
                .isExactlyInstanceOf(RigException.class)
                .hasMessageContaining("no sound input device");
    }
}
