package xtcal.rigs.audio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import xtcal.measure.Audio;
import xtcal.measure.rig.AudioInterface;
import xtcal.measure.rig.Playback;
import xtcal.measure.rig.StalledException;
import xtcal.measure.rig.StopSignal;
import xtcal.measure.rig.StoppedException;
import xtcal.rigs.internal.LiveAudio;

/** The part of {@link PortAudioTest} that runs in its own process, beside a JACK server with a loopback client. */
final class PortAudioScenario {
    private static final AudioSettings LOOP =
            AudioSettings.defaults().withInputDevice("loopback").withOutputDevice("LOOP");

    private PortAudioScenario() {}

    public static void main(String[] arguments) {
        if (arguments[0].equals("bare")) {
            assertThatThrownBy(PortAudio::devices).hasMessageContaining("ALSA's configuration");
        } else {
            awaitServer();
            refusals();
            channelMap();
            live();
            separateDevicesAndAStop();
            serverEndsInMidTake(ProcessHandle.of(Long.parseLong(arguments[1])).orElseThrow());
        }
        System.out.println("done");
    }

    private static void awaitServer() {
        for (int tries = 0; PortAudio.devices().stream().noneMatch(d -> d.name().startsWith("loopback")); tries++) {
            assertThat(tries).as("JACK did not start").isLessThan(200);
            new StopSignal().pause(Duration.ofMillis(300));
        }
        assertThat(PortAudio.devices()).anySatisfy(device -> {
            assertThat(device.name()).startsWith("system [JACK");
            assertThat(List.of(device.inputChannels(), device.outputChannels())).containsOnly(8);
        });
    }

    private static void refusals() {
        assertThatThrownBy(() -> PortAudio.open(LOOP.withSampleRateHz(44_100))).hasMessageEndingWith("one of: 48000");
        assertThatThrownBy(() -> PortAudio.open(LOOP.withEars(1, 9))).hasMessageContainingAll("channel 9", "has 8");
        assertThatThrownBy(() -> PortAudio.open(LOOP.withInputDevice("jack"))).hasMessageContaining("several");
        assertThatThrownBy(() -> PortAudio.open(LOOP.withInputDevice("ALSA"))).hasMessageContaining("same host system");
    }

    private static void channelMap() {
        AudioSettings settings =
                LOOP.withSpeakers(List.of(7, 2, 5, 1, 3, 6, 4)).withEars(5, 7).withLoopback(8, 8);
        try (AudioInterface audio = PortAudio.open(settings)) {
            for (int take = 0; take < 2; take++) {
                Audio signal = Signals.noise(8, 20_000, take);
                Audio heard = audio.playAndRecord(new Playback("test", signal, 12_000), new StopSignal());
                int latency = Signals.onset(heard.channel(2));
                assertThat(heard.channel(0)).isEqualTo(signal.slice(2, -latency, 32_000));
                assertThat(heard.channel(1)).isEqualTo(signal.slice(0, -latency, 32_000));
                assertThat(heard.channel(2)).isEqualTo(signal.slice(7, -latency, 32_000));
                assertThat(latency).isLessThan(12_000);
            }
        }
    }

    private static void live() {
        try (AudioInterface audio = PortAudio.open(LOOP)) {
            Counting.assertUnbroken((LiveAudio) audio);
        }
    }

    private static void separateDevicesAndAStop() {
        try (AudioInterface audio = PortAudio.open(LOOP.withInputDevice("system"))) {
            assertThat(audio.description()).contains("out loopback", "in system");
            StopSignal stop = new StopSignal();
            soon(stop::request);
            assertThatThrownBy(() -> audio.playAndRecord(longTake(), stop)).isInstanceOf(StoppedException.class);
            Audio heard = audio.playAndRecord(new Playback("test", Signals.steady(4800), 4800), new StopSignal());
            assertThat(heard.peak()).isZero();
        }
    }

    private static void serverEndsInMidTake(ProcessHandle server) {
        try (AudioInterface audio = PortAudio.open(LOOP)) {
            soon(server::destroy);
            assertThatThrownBy(() -> audio.playAndRecord(longTake(), new StopSignal()))
                    .isExactlyInstanceOf(StalledException.class)
                    .hasMessageContaining("sound server");
        }
    }

    private static Playback longTake() {
        return new Playback("test", Signals.steady(20 * 48_000), 0);
    }

    private static void soon(Runnable action) {
        CompletableFuture.delayedExecutor(500, TimeUnit.MILLISECONDS).execute(action);
    }
}
