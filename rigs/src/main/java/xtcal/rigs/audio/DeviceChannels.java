package xtcal.rigs.audio;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import xtcal.measure.BadInputException;
import xtcal.measure.internal.Text;
import xtcal.measure.rig.RigException;

/**
 * The device and the channels of one direction.
 *
 * @param main the channels of the ears or of the loudspeakers, from the left and counted from 1
 */
record DeviceChannels(StreamDirection direction, String device, List<Integer> main, OptionalInt loopback) {
    private static final List<Integer> USUAL_RATES_HZ =
            List.of(32_000, 44_100, 48_000, 88_200, 96_000, 176_400, 192_000);

    DeviceChannels withDevice(String name) {
        if (name.isBlank()) {
            throw new BadInputException(
                    direction.deviceKeys() + " is empty; use \"default\" or a name that `xtcal devices` lists");
        }
        return new DeviceChannels(direction, name.strip(), main, loopback);
    }

    DeviceChannels withMain(List<Integer> channels) {
        return new DeviceChannels(direction, device, channels, loopback);
    }

    DeviceChannels withLoopback(int channel) {
        return new DeviceChannels(direction, device, main, OptionalInt.of(channel));
    }

    void requireFreeLoopback() {
        if (loopback.isPresent() && main.contains(loopback.getAsInt())) {
            throw new BadInputException("audio.loopback uses " + direction.word() + " " + loopback.getAsInt()
                    + ", which is in " + direction.channelKey() + " too; give the loopback a channel of its own");
        }
    }

    /** The device's channel, counted from 0, for each channel of a signal or a recording. */
    int[] slots() {
        return IntStream.concat(main.stream().mapToInt(Integer::intValue), loopback.stream())
                .map(channel -> channel - 1)
                .toArray();
    }

    /** How many channels to open: never one of several, since systems spread a mono stream over two. */
    int channelsToOpen(AudioDevice chosen) {
        return Math.max(highestChannel(), Math.min(2, direction.channelsOf(chosen)));
    }

    private int highestChannel() {
        return Arrays.stream(slots()).max().orElseThrow() + 1;
    }

    /** The place in the list of the one device that has the name, which must have the channels too. */
    int choose(List<AudioDevice> devices) {
        List<AudioDevice> usable =
                devices.stream().filter(d -> direction.channelsOf(d) > 0).toList();
        List<AudioDevice> matches = matches(usable);
        if (matches.size() > 1) {
            throw new RigException("\"" + device + "\" fits several " + direction.word() + " devices; give more of"
                    + " the name in " + direction.deviceKeys() + ": " + listed(matches));
        }
        if (usable.isEmpty()) {
            throw new RigException("there is no sound " + direction.word()
                    + " device; connect the interface, close programs that hold it, or try the other audio.backend");
        }
        if (matches.isEmpty()) {
            throw new RigException("there is no " + direction.word() + " device \"" + device + "\"; set "
                    + direction.deviceKeys() + " to one of: " + listed(usable));
        }
        AudioDevice chosen = matches.get(0);
        if (direction.channelsOf(chosen) < highestChannel()) {
            String key = main.contains(highestChannel()) ? direction.channelKey() : "audio.loopback";
            throw new RigException(key + " needs " + direction.word() + " channel " + highestChannel() + ", but \""
                    + chosen.name() + "\" has " + direction.channelsOf(chosen)
                    + "; use other channels, the other audio.backend, or another of: " + listed(usable));
        }
        return devices.indexOf(chosen);
    }

    /** By the first rule that finds any: the name, in any case, without its bracketed end, or a part of it. */
    private List<AudioDevice> matches(List<AudioDevice> usable) {
        if (device.equalsIgnoreCase(AudioSettings.DEFAULT_DEVICE)) {
            return usable.stream().filter(direction::isDefault).toList();
        }
        return Stream.<Predicate<String>>of(
                        device::equals,
                        device::equalsIgnoreCase,
                        name -> name.replaceFirst(" \\[[^\\[]*]$", "").equalsIgnoreCase(device),
                        name -> name.toLowerCase(Locale.ROOT).contains(device.toLowerCase(Locale.ROOT)))
                .map(rule -> usable.stream().filter(d -> rule.test(d.name())).toList())
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    private String listed(List<AudioDevice> devices) {
        return devices.stream()
                .map(d -> "\"" + d.name() + "\" (" + Text.count(direction.channelsOf(d), "channel") + ")")
                .collect(Collectors.joining(", "));
    }

    /** Says why a device does not open: the rate, if it takes others, or else the back end's own reason. */
    RigException refusal(AudioDevice chosen, int rateHz, IntPredicate takesRate, String reason) {
        String rates = USUAL_RATES_HZ.stream()
                .filter(other -> other != rateHz && takesRate.test(other))
                .map(String::valueOf)
                .collect(Collectors.joining(", "));
        String fault = rates.isEmpty()
                ? "does not open (" + reason + "); close programs that hold it, and check its cable"
                : "refuses " + rateHz + " Hz; set audio.sample_rate_hz to one of: " + rates;
        return new RigException("the " + direction.word() + " device \"" + chosen.name() + "\" " + fault);
    }
}
