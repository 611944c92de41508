package xtcal.app.cli.design;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import xtcal.app.cli.common.ExitStatus;
import xtcal.app.cli.common.OutputFile;
import xtcal.app.cli.common.Subcommand;
import xtcal.app.cli.common.Terminal;
import xtcal.design.Design;
import xtcal.design.DesignSettings;
import xtcal.design.Designer;
import xtcal.design.FilterFile;
import xtcal.measure.Plant;
import xtcal.measure.file.PlantFile;

@Command(
        name = "design",
        header = "Design a filter from a plant, or from geometry alone.",
        description = {
            "Writes the filter as a float WAV file at its true gain. For two inputs and a pair, its channels are LL, LR,"
                    + " RL and RR, input first. A flag that the method would ignore is refused."
        },
        footer = {
            "%nExamples:",
            "  xtcal design plant.wav --out filter.wav",
            "  xtcal design left.wav centre.wav right.wav --method robust --out filter.wav",
            "  xtcal design --method flat-envelope --span 18 --distance 1.6 --max-gain-db 7 --out filter.wav",
            "  xtcal design plant.wav --method direct --virtual-azimuths 5.1 --head kemar --out filter.wav"
        })
public final class DesignCommand extends Subcommand {
    @Parameters(paramLabel = "PLANT.wav", arity = "0..*", description = "The plant; for robust, one for each offset.")
    private List<Path> plantFiles = List.of();

    @Mixin
    private OutputFile output;

    @Mixin
    private DesignFlags flags;

    @Mixin
    private VirtualFlags virtual;

    @Mixin
    private FreeFieldFlags freeField;

    @Mixin
    private DesignExtras extras;

    @Override
    protected int run(Terminal terminal) {
        DesignSettings settings = flags.settings();
        if (!virtual.isGiven()) {
            settings.requireConsistent();
        }
        List<Plant> plants = plants(settings);
        if (virtual.isGiven()) {
            settings = virtual.addedTo(settings, plants.get(0), terminal);
        }
        Path file = output.replaceableIf(FilterFile::isFilter, inputs());
        extras.requireWritable(settings, file);
        Design design = Designer.design(plants, settings);
        Map<String, String> facts = new LinkedHashMap<>(design.facts());
        facts.putAll(virtual.facts());
        if (plantFiles.isEmpty()) {
            facts.putAll(freeField.facts(settings));
        }
        FilterFile.write(file, design.filter());
        facts.put("filter", file.toString());
        facts.putAll(extras.write(design, settings, plants, plantFiles, terminal));
        design.warnings().forEach(terminal::warn);
        print(facts, terminal.out());
        return ExitStatus.DONE;
    }

    private List<Plant> plants(DesignSettings settings) {
        if (plantFiles.isEmpty()) {
            return List.of(freeField.plant(settings));
        }
        freeField.requireAbsent();
        return plantFiles.stream().map(PlantFile::read).toList();
    }

    private Path[] inputs() {
        return Stream.of(plantFiles, flags.inputs(), virtual.inputs())
                .flatMap(List::stream)
                .toArray(Path[]::new);
    }

    private static void print(Map<String, String> facts, PrintWriter out) {
        int width = facts.keySet().stream().mapToInt(String::length).max().orElseThrow();
        facts.forEach((name, value) -> out.println(name + " ".repeat(width - name.length() + 2) + value));
    }
}
