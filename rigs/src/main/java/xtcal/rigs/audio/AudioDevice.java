package xtcal.rigs.audio;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * A sound device as a back end sees it.
 *
 * @param name as {@link AudioSettings} takes it
 * @param inputChannels the most that it records, or 0
 * @param outputChannels the most that it plays, or 0
 * @param isDefaultInput whether the name "default" records from it
 * @param isDefaultOutput whether the name "default" plays to it
 */
public record AudioDevice(
        String name, int inputChannels, int outputChannels, boolean isDefaultInput, boolean isDefaultOutput) {

    /** The devices, with " #2" and so on after a name that would not tell two inputs or two outputs apart. */
    static List<AudioDevice> numbered(List<AudioDevice> devices) {
        List<AudioDevice> numbered = new ArrayList<>();
        for (AudioDevice device : devices) {
            long earlier = devices.stream()
                    .limit(numbered.size())
                    .filter(device::canBeConfusedWith)
                    .count();
            String name = device.name + (earlier == 0 ? "" : " #" + (earlier + 1));
            numbered.add(new AudioDevice(
                    name, device.inputChannels, device.outputChannels, device.isDefaultInput, device.isDefaultOutput));
        }
        return List.copyOf(numbered);
    }

    private boolean canBeConfusedWith(AudioDevice other) {
        return name.equals(other.name)
                && Stream.of(StreamDirection.values())
                        .anyMatch(direction -> direction.channelsOf(this) > 0 && direction.channelsOf(other) > 0);
    }
}
