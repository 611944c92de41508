package xtcal.app.cli.exchange;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import xtcal.app.cli.common.ExitStatus;
import xtcal.app.cli.common.OutputFile;
import xtcal.app.cli.common.Subcommand;
import xtcal.app.cli.common.Terminal;
import xtcal.measure.Ear;
import xtcal.measure.Plant;
import xtcal.measure.exchange.ImportedPlant;
import xtcal.measure.exchange.PlantImport;
import xtcal.measure.file.PlantFile;
import xtcal.measure.internal.Text;

@Command(
        name = "import",
        header = "Make a plant from other programs' impulse responses.",
        description =
                "Reads WAV files, REW's impulse text or a SOFA file. No path is aligned, scaled or swapped by itself, so their relative"
                        + " level and timing are kept. If a SOFA file leaves a choice, it lists what there is.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  xtcal import left.wav right.wav --window-ms 20 --out plant.wav",
            "  xtcal import LL.txt LR.txt RL.txt RR.txt --out plant.wav",
            "  xtcal import room.sofa --span 60 --yaw 0 --out plant.wav"
        })
public final class ImportCommand extends Subcommand {
    @Parameters(
            paramLabel = "FILE",
            arity = "1..*",
            description =
                    "With loudspeakers from the left: a stereo WAV for each, or a mono WAV or REW text for its left and then its right ear."
                            + " Or one SOFA file.")
    private List<Path> files;

    @Mixin
    private OutputFile output;

    @Option(
            names = "--window-ms",
            paramLabel = "MS",
            description = "Cut all paths alike, this long after the first sound. Default: keep everything.")
    private @Nullable Double windowMs;

    @Option(names = "--sample-rate", paramLabel = "HZ", description = "Convert the plant to this rate.")
    private @Nullable Integer sampleRateHz;

    @Option(
            names = "--offset",
            paramLabel = "CM",
            description = "How far to its right the head was. In a SOFA file, this chooses the listener's position.")
    private @Nullable Double offsetCm;

    @Option(names = "--swap-ears", description = "The files hold the right ear first.")
    private boolean swapsEars;

    @Mixin
    private SofaFlags sofa;

    @Override
    protected int run(Terminal terminal) {
        Path file = output.fresh(files.toArray(Path[]::new));
        ImportedPlant imported = settings().read();
        Plant plant = imported.plant();
        PlantFile.write(file, plant, tags(imported));
        plant.provenance().warnings().forEach(terminal::warn);
        String origin = imported.origin().map(word -> word + " ").orElse("");
        OptionalDouble cm = imported.offsetCm();
        terminal.println(file + ": imported " + origin + "plant, " + Text.count(plant.loudspeakers(), "loudspeaker")
                + ", " + Text.count(plant.taps(), "tap") + " at " + plant.sampleRateHz() + " Hz"
                + (cm.isPresent() ? ", offset " + Text.offset(cm.getAsDouble()) : ""));
        printPaths(imported, terminal.out());
        return ExitStatus.DONE;
    }

    private PlantImport settings() {
        PlantImport settings = PlantImport.of(files).withChoice(sofa.choice());
        settings = windowMs == null ? settings : settings.withWindowMs(windowMs);
        settings = sampleRateHz == null ? settings : settings.withSampleRateHz(sampleRateHz);
        settings = offsetCm == null ? settings : settings.withOffsetCm(offsetCm);
        return swapsEars ? settings.withEarsSwapped() : settings;
    }

    /** Another program's file does not say whether it was measured, so its plant has no origin. */
    private static Map<String, String> tags(ImportedPlant imported) {
        Map<String, String> tags = new HashMap<>(Map.of("made_by", "import"));

        imported.offsetCm().ifPresent(cm -> tags.put("offset_cm", Text.plain(cm)));
        return tags;
    }

    private static void printPaths(ImportedPlant imported, PrintWriter out) {
        String row = "%-11s  %-5s  %9s  %9s  %s%n";
        out.printf(row, "loudspeaker", "ear", "arrival", "level", "from");
        for (int s = 0; s < imported.plant().loudspeakers(); s++) {
            for (Ear ear : Ear.values()) {
                OptionalDouble arrivalS = imported.arrivalS(s, ear);
                String arrival = arrivalS.isPresent() ? Text.fixed(1000 * arrivalS.getAsDouble(), 2) + " ms" : "none";
                String level = Text.fixed(imported.levelDb(s, ear), 1) + " dB";
                out.printf(row, s + 1, Text.word(ear), arrival, level, imported.source(s, ear));
            }
        }
    }
}
