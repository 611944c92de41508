package xtcal.rigs.audio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import xtcal.measure.BadInputException;

class AudioSettingsTest {
    private static final AudioSettings PLAIN = AudioSettings.defaults();
    private static final List<AudioDevice> DEVICES = AudioDevice.numbered(List.of(
            new AudioDevice("Fireface UCX [MME]", 2, 2, false, false),
            new AudioDevice("Fireface [ASIO]", 8, 8, false, false),
            new AudioDevice("Webcam [MME]", 2, 0, true, false),
            new AudioDevice("Webcam [MME]", 2, 0, false, false),
            new AudioDevice("Webcam [MME]", 0, 2, false, true)));

    @ParameterizedTest
    @CsvSource({
        "Default, 2",
        "Fireface UCX [MME], 0",
        "fireface, 1",
        "asio, 1",
        "ucx, 0",
        "webcam [mme], 2",
        "cam [MME] #2, 3"
    })
    void deviceIsFoundByItsNameBeforeAnyPart(String name, int index) {
        assertThat(PLAIN.withInputDevice(name).input.choose(DEVICES)).isEqualTo(index);
    }

    @Test
    void wrongChoicesListWhatThereIs() {
        assertThatThrownBy(() -> PLAIN.withOutputDevice("fire").output.choose(DEVICES))
                .hasMessageContainingAll("several", "Fireface UCX [MME]", "Fireface [ASIO]")
                .hasMessageNotContaining("Webcam");
        assertThatThrownBy(() -> PLAIN.withOutputDevice("MOTU").output.choose(DEVICES))
                .hasMessageContainingAll("no output device \"MOTU\"", "audio.output_device", "\"Webcam [MME]\" (2");
        assertThatThrownBy(() -> PLAIN.withEars(1, 3).input.choose(DEVICES))
                .hasMessageContainingAll(
                        "audio.ears needs input channel 3", "has 2", "\"Fireface [ASIO]\" (8 channels)");
    }

    @Test
    void oneLoudspeakerIsNotSentAsMono() {
        assertThat(PLAIN.withSpeakers(List.of(1)).output.channelsToOpen(DEVICES.get(1)))
                .isEqualTo(2);
    }

    @Test
    void badValuesAreRefusedByTheirKey() {
        Map<String, Runnable> mistakes = Map.of(
                "audio.device", () -> PLAIN.withInputDevice(""),
                "audio.sample_rate_hz", () -> PLAIN.withSampleRateHz(48),
                "audio.speakers is [0, 1]", () -> PLAIN.withSpeakers(List.of(0, 1)),
                "audio.speakers is []", () -> PLAIN.withSpeakers(List.of()),
                "audio.ears", () -> PLAIN.withEars(2, 2),
                "audio.loopback uses output 2", () -> JavaSound.open(PLAIN.withLoopback(2, 3), List::of));
        mistakes.forEach((key, mistake) -> assertThatThrownBy(mistake::run)
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith(key));
    }
}
