package xtcal.app.cli.setup;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import picocli.CommandLine.Command;
import xtcal.app.cli.common.ExitStatus;
import xtcal.app.cli.common.Subcommand;
import xtcal.app.cli.common.Terminal;
import xtcal.measure.rig.RigException;
import xtcal.rigs.audio.AudioDevice;
import xtcal.rigs.audio.JavaSound;
import xtcal.rigs.audio.PortAudio;
import xtcal.rigs.stage.SerialPorts;

@Command(
        name = "devices",
        header = "List the sound devices and the serial ports.",
        description = {
            "Shows what each audio back end can open, with its channels, and the ports for a stage. The names are"
                    + " written as a rig file takes them; for a sound device, a unique part of the name is enough."
                    + " Nothing is played or moved."
        },
        footer = {"%nExample:", "  xtcal devices"})
public final class DevicesCommand extends Subcommand {
    @Override
    protected int run(Terminal terminal) {
        PrintWriter out = terminal.out();
        section(out, "Java Sound (audio.backend = \"javasound\")", () -> soundRows(JavaSound.devices()));
        out.println();
        section(out, "PortAudio (audio.backend = \"portaudio\")", () -> soundRows(PortAudio.devices()));
        out.println();
        section(out, "Serial ports (stage.port)", () -> portRows(SerialPorts.list()));
        return ExitStatus.DONE;
    }

    /** Prints one list, or why there is none, so that one missing part does not hide the others. */
    private static void section(PrintWriter out, String title, Supplier<List<String>> source) {
        out.println(title);
        try {
            List<String> rows = source.get();
            (rows.isEmpty() ? List.of("none found") : rows).forEach(row -> out.println("  " + row));
        } catch (RigException e) {
            out.println("  not available: " + e.getMessage());
        }
    }

    static List<String> soundRows(List<AudioDevice> devices) {
        List<String> rows = new ArrayList<>();
        for (AudioDevice device : devices) {
            String channels =
                    String.format(Locale.ROOT, "%3d in %3d out", device.inputChannels(), device.outputChannels());
            rows.add(channels + "  " + quoted(device.name()) + role(device));
        }
        return rows;
    }

    static List<String> portRows(List<SerialPorts.Port> ports) {
        return ports.stream()
                .map(port -> quoted(port.name()) + "  " + port.description())
                .toList();
    }

    private static String role(AudioDevice device) {
        if (device.isDefaultInput()) {
            return device.isDefaultOutput() ? "  (default)" : "  (default input)";
        }
        return device.isDefaultOutput() ? "  (default output)" : "";
    }

    /** The name as a TOML string. */
    private static String quoted(String name) {
        StringBuilder text = new StringBuilder("\"");
        name.chars().forEach(c -> {
            if (Character.isISOControl(c)) {
                text.append(String.format(Locale.ROOT, "\\u%04X", c));
            } else {
                text.append(c == '"' || c == '\\' ? "\\" : "").append((char) c);
            }
        });
        return text.append('"').toString();
    }
}
