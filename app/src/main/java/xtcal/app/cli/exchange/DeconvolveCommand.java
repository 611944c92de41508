package xtcal.app.cli.exchange;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import xtcal.app.cli.common.ExitStatus;
import xtcal.app.cli.common.OutputFile;
import xtcal.app.cli.common.Subcommand;
import xtcal.app.cli.common.Terminal;
import xtcal.measure.Audio;
import xtcal.measure.BadInputException;
import xtcal.measure.Ear;
import xtcal.measure.MicrophoneCalibration;
import xtcal.measure.Plant;
import xtcal.measure.file.PlantFile;
import xtcal.measure.file.Wav;
import xtcal.measure.internal.Text;
import xtcal.measure.internal.take.TakeFile;
import xtcal.measure.quality.Finding;
import xtcal.measure.quality.PathQuality;
import xtcal.measure.rig.RigException;
import xtcal.measure.sweep.Deconvolution;

@Command(
        name = "deconvolve",
        header = "Make a plant from a take that was recorded elsewhere.",
        description =
                "The recording holds both ears, while each loudspeaker in turn, from the left, plays the same sweep. Its latency may be anything.",
        footer = {"%nExample:", "  xtcal deconvolve --sweep sweep.wav --recording take.wav --spacing 7 --out plant.wav"
        })
public final class DeconvolveCommand extends Subcommand {
    @Option(names = "--sweep", required = true, paramLabel = "S.wav", description = "The sweep that was played.")
    private Path sweep;

    @Option(names = "--recording", required = true, paramLabel = "R.wav", description = "The left and the right ear.")
    private Path recording;

    @Option(
            names = "--spacing",
            required = true,
            paramLabel = "SECONDS",
            description = "From the start of one sweep to the start of the next, exactly.")
    private double spacingS;

    @Mixin
    private OutputFile out;

    @Option(names = "--loudspeakers", paramLabel = "N", description = "How many played (default: 2).")
    private int loudspeakers = 2;

    @Option(
            names = "--clock-ppm",
            paramLabel = "PPM",
            description = "How much faster the recording clock ran than the playback clock.")
    private double clockPpm;

    @Option(
            names = "--window-ms",
            paramLabel = "MS",
            description = "Cut the plant this long after the first sound, not where the decay reaches the noise.")
    private @Nullable Double windowMs;

    @Option(names = "--left-calibration", paramLabel = "FILE", description = "The left microphone's calibration file.")
    private @Nullable Path leftCalibration;

    @Option(names = "--right-calibration", paramLabel = "FILE", description = "The same for the right one.")
    private @Nullable Path rightCalibration;

    @Option(names = "--despite-faults", description = "Write the plant even if a check finds it wrong, to look at it.")
    private boolean despiteFaults;

    @Override
    protected int run(Terminal terminal) {
        Path file = out.replaceableIf(DeconvolveCommand::wasDeconvolved, sweep, recording);
        Deconvolution result = deconvolve();
        List<String> faults = new ArrayList<>();
        for (Finding finding : result.findings()) {
            if (finding.isWarning() || despiteFaults) {
                terminal.warn(recording + ": " + finding.message());
            } else {
                faults.add(recording + ": " + finding.message());
            }
        }
        if (!faults.isEmpty()) {
            throw new RigException(
                    String.join("\n", faults) + "\nno plant was written; --despite-faults writes it anyway");
        }
        Plant plant = result.plant();
        String origin = TakeFile.isSimulated(recording) ? "simulated" : "measured";
        PlantFile.write(file, plant, Map.of("origin", origin, "made_by", "deconvolve"));
        terminal.println("Wrote " + file + ": " + Text.count(plant.loudspeakers(), "loudspeaker") + ", " + plant.taps()
                + " samples at " + plant.sampleRateHz() + " Hz.");
        print(result.quality(), terminal.out());
        return ExitStatus.DONE;
    }

    private static boolean wasDeconvolved(Path file) {
        return Wav.isKind(file, "plant") && "deconvolve".equals(Wav.tags(file).get("made_by"));
    }

    private Deconvolution deconvolve() {
        Deconvolution.Builder take = Deconvolution.of(Wav.read(sweep), spacingS)
                .loudspeakers(loudspeakers)
                .clockPpm(clockPpm);
        if (windowMs != null) {
            take.windowMs(windowMs);
        }
        if (leftCalibration != null) {
            take.calibration(Ear.LEFT, MicrophoneCalibration.read(leftCalibration));
        }
        if (rightCalibration != null) {
            take.calibration(Ear.RIGHT, MicrophoneCalibration.read(rightCalibration));
        }
        Audio heard = Wav.read(recording);
        try {
            return take.apply(heard);
        } catch (BadInputException e) {
            throw new BadInputException(recording + " with " + sweep + ": " + e.getMessage(), e);
        }
    }

    private static void print(List<PathQuality> paths, PrintWriter out) {
        out.println();
        row(out, "signal to noise, dB, at Hz", paths.get(0), octave -> shortHz(octave.centreHz()), "distortion");
        for (PathQuality path : paths) {
            String name = "loudspeaker " + (path.loudspeaker() + 1) + ", " + Text.word(path.ear()) + " ear";
            double percent = path.distortionPercent();
            String figure =
                    (path.distortionIsNoiseLimited() ? "< " : "") + Text.fixed(Math.max(0.01, percent), 2) + " %";
            row(out, name, path, octave -> Text.fixed(octave.db(), 0), Double.isNaN(percent) ? "unknown" : figure);
        }
    }

    private static String shortHz(double hz) {
        return hz < 1000 ? Text.plain(hz) : Text.plain(hz / 1000) + "k";
    }

    private static void row(
            PrintWriter out, String name, PathQuality path, Function<PathQuality.OctaveSnr, String> cell, String last) {
        out.printf("%-26s", name);
        path.snr().forEach(octave -> out.printf("%5s", cell.apply(octave)));
        out.printf("  %10s%n", last);
    }
}
