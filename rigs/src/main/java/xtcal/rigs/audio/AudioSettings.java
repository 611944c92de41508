package xtcal.rigs.audio;

import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import xtcal.measure.BadInputException;

/** Which sound devices and channels to use. Immutable. Channels count from 1; messages name the rig file's keys. */
public final class AudioSettings {
    static final String DEFAULT_DEVICE = "default";
    private static final int MOST_CHANNELS = 256;

    final DeviceChannels input;
    final DeviceChannels output;
    final int sampleRateHz;

    private AudioSettings(DeviceChannels input, DeviceChannels output, int sampleRateHz) {
        this.input = input;
        this.output = output;
        this.sampleRateHz = sampleRateHz;
    }

    /** The system's default devices at 48 kHz, with loudspeakers and ears on channels 1 and 2, and no loopback. */
    public static AudioSettings defaults() {
        return new AudioSettings(
                new DeviceChannels(StreamDirection.INPUT, DEFAULT_DEVICE, List.of(1, 2), OptionalInt.empty()),
                new DeviceChannels(StreamDirection.OUTPUT, DEFAULT_DEVICE, List.of(1, 2), OptionalInt.empty()),
                48_000);
    }

    /** The device that records: its name or a unique part of it, in any letter case, or "default". */
    public AudioSettings withInputDevice(String name) {
        return new AudioSettings(input.withDevice(name), output, sampleRateHz);
    }

    /** The device that plays, named as for {@link #withInputDevice}. */
    public AudioSettings withOutputDevice(String name) {
        return new AudioSettings(input, output.withDevice(name), sampleRateHz);
    }

    public AudioSettings withSampleRateHz(int sampleRateHz) {
        if (sampleRateHz < 8000 || sampleRateHz > 768_000) {
            throw new BadInputException(
                    "audio.sample_rate_hz is " + sampleRateHz + "; use a rate from 8000 to 768000, such as 48000");
        }
        return new AudioSettings(input, output, sampleRateHz);
    }

    /** The output channel of each loudspeaker, from the left. */
    public AudioSettings withSpeakers(List<Integer> channels) {
        return new AudioSettings(input, output.withMain(distinct("audio.speakers", channels)), sampleRateHz);
    }

    /** The input channels of the ear microphones. */
    public AudioSettings withEars(int left, int right) {
        return new AudioSettings(input.withMain(distinct("audio.ears", List.of(left, right))), output, sampleRateHz);
    }

    /** A cable from an output to an input, neither of which may serve a loudspeaker or an ear. */
    public AudioSettings withLoopback(int outputChannel, int inputChannel) {
        requireChannels("audio.loopback", List.of(outputChannel, inputChannel));
        return new AudioSettings(input.withLoopback(inputChannel), output.withLoopback(outputChannel), sampleRateHz);
    }

    /** Checks what cannot be checked until all the settings are in. */
    void requireConsistent() {
        input.requireFreeLoopback();
        output.requireFreeLoopback();
    }

    private static List<Integer> distinct(String key, List<Integer> channels) {
        requireChannels(key, channels);
        if (Set.copyOf(channels).size() < channels.size()) {
            throw new BadInputException(key + " is " + channels + ", which names a channel twice; give each its own");
        }
        return List.copyOf(channels);
    }

    private static void requireChannels(String key, List<Integer> channels) {
        if (channels.isEmpty() || channels.stream().anyMatch(channel -> channel < 1 || channel > MOST_CHANNELS)) {
            throw new BadInputException(key + " is " + channels + "; use channels from 1 to " + MOST_CHANNELS);
        }
    }
}
