package xtcal.app.cli;

import java.io.BufferedReader;
import java.io.PrintWriter;
import java.io.Reader;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import xtcal.app.cli.common.ExitStatus;
import xtcal.app.cli.common.Terminal;
import xtcal.measure.Audio;
import xtcal.measure.file.Wav;
import xtcal.measure.rig.StopSignal;

/**
 * Runs the quick commands on tiny input, in the folder that it is given. The launcher notes which classes that loads,
 * and stores them, already parsed, for later starts.
 */
final class StartupTraining {
    private StartupTraining() {}

    public static void main(String[] arguments) {
        System.exit(run(Path.of(arguments[0])));
    }

    /** Gives the worst exit status. */
    static int run(Path folder) {
        String plant = folder.resolve("plant.wav").toString();
        String filter = folder.resolve("filter.wav").toString();
        String rendered = folder.resolve("rendered.wav").toString();
        Path programme = folder.resolve("programme.wav");
        Wav.write(programme, new Audio(48_000, new double[2][4800]), Map.of());
        PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
        Terminal terminal =
                new Terminal(new BufferedReader(Reader.nullReader()), nowhere, nowhere, new StopSignal(), false);
        return Stream.of(
                        List.of("--help"),
                        List.of("calibrate", "--help"),
                        List.of("plant", "--head=point", "--span=60", "--distance=1.4", "--offset=0", "--out", plant),
                        List.of("design", plant, "--taps=1024", "--out", filter),
                        List.of("render", programme.toString(), "--filter", filter, "--out", rendered))
                .mapToInt(command -> Main.run(terminal, command.toArray(String[]::new)))
                .reduce(ExitStatus.DONE, Math::max);
    }
}
