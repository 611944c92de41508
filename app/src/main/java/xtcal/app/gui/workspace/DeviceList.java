package xtcal.app.gui.workspace;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import xtcal.design.internal.DesignSetting;
import xtcal.rigs.audio.AudioDevice;
import xtcal.rigs.audio.JavaSound;
import xtcal.rigs.audio.PortAudio;
import xtcal.rigs.stage.SerialPorts;
import xtcal.workflow.internal.settings.RigField;

/** The sound devices and serial ports that the form offers. */
public final class DeviceList {
    private static final int CHANNELS_IF_UNKNOWN = 8;
    private static final int MOST_CHANNELS = 64;

    public final ObjectProperty<Found> found = new SimpleObjectProperty<>(new Found(List.of(), List.of()));

    public record Found(List<AudioDevice> sound, List<String> ports) {
        /** Asks the system, which can take a while. */
        public static Found now(boolean isPortAudio) {
            return new Found(
                    isPortAudio ? PortAudio.devices() : JavaSound.devices(),
                    SerialPorts.list().stream().map(SerialPorts.Port::name).toList());
        }
    }

    /** Values to choose from for a key, beside whatever may be typed. */
    List<String> suggestions(String key) {
        return switch (key) {
            case "audio.device" -> names(device -> device.inputChannels() > 0 && device.outputChannels() > 0);
            case "audio.input_device" -> names(device -> device.inputChannels() > 0);
            case "audio.output_device" -> names(device -> device.outputChannels() > 0);
            case "audio.sample_rate_hz" -> List.of("44100", "48000", "88200", "96000", "192000");
            case "stage.port" -> found.get().ports();
            case "simulation.head" -> List.of("kemar", "sphere", "point");
            default -> RigField.named(key).design().map(DesignSetting::choices).orElse(List.of());
        };
    }

    private List<String> names(Predicate<AudioDevice> fits) {
        Stream<String> names = found.get().sound().stream().filter(fits).map(AudioDevice::name);
        return Stream.concat(Stream.of("default"), names).distinct().toList();
    }

    /** How many channels the chosen device has. */
    int channels(RigDraft draft, boolean isInput) {
        String own = draft.given(isInput ? "audio.input_device" : "audio.output_device");
        String name = own.isEmpty() ? draft.given("audio.device") : own;
        boolean isDefault = name.isEmpty() || name.equals("default");
        return found.get().sound().stream()
                .filter(device -> isDefault
                        ? (isInput ? device.isDefaultInput() : device.isDefaultOutput())
                        : device.name().contains(name))
                .mapToInt(device -> Math.min(MOST_CHANNELS, isInput ? device.inputChannels() : device.outputChannels()))
                .filter(count -> count > 0)
                .max()
                .orElse(CHANNELS_IF_UNKNOWN);
    }
}
