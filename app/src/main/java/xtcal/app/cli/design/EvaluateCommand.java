package xtcal.app.cli.design;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import xtcal.app.cli.common.CriteriaFlags;
import xtcal.app.cli.common.ExitStatus;
import xtcal.app.cli.common.InputsFlag;
import xtcal.app.cli.common.Subcommand;
import xtcal.app.cli.common.Terminal;
import xtcal.design.Filter;
import xtcal.measure.BadInputException;
import xtcal.measure.internal.Text;
import xtcal.validate.Comparison;
import xtcal.workflow.internal.analyse.RunFiles;

@Command(
        name = "evaluate",
        header = "Predict what one filter, from anywhere, achieves.",
        description = {
            "Multiplies the plants by the filter, and shows separation, sweet spots, colouration, headroom, latency and"
                    + " length. A filter at another sample rate than the plants is converted, and the output says so."
        },
        footer = {
            "%nExamples:",
            "  xtcal evaluate --filter theirs.wav run --out run/theirs",
            "  xtcal evaluate --filter filter.wav --head sphere --span 60 --distance 1.4 --out sphere"
        })
public final class EvaluateCommand extends Subcommand {
    @Option(
            names = "--filter",
            required = true,
            paramLabel = "F.wav",
            description = "The filter; for a pair, with the channels LL, LR, RL, RR, input first.")
    private Path filterFile;

    @Mixin
    private ComparisonOutput output;

    @Mixin
    private ScanFlags plants;

    @Mixin
    private InputsFlag inputs;

    @Option(
            names = "--virtual",
            paramLabel = "PLANT.wav",
            description = "For a direct filter: the virtual loudspeakers, from which its error is taken.")
    private @Nullable Path virtual;

    @Mixin
    private CriteriaFlags criteria;

    @Override
    protected int run(Terminal terminal) {
        output.requireUsable();
        Filter filter = inputs.read(filterFile);
        if (virtual == null && filter.inputs() != 2) {
            throw new BadInputException(filterFile + ": has " + Text.count(filter.inputs(), "input")
                    + ", so it has no separation; give its target plant with --virtual");
        }
        ScanFlags.Loaded loaded = plants.load(filter.loudspeakers(), OptionalInt.of(filter.sampleRateHz()));
        Comparison.Builder comparison = loaded.comparison(criteria.applyTo(plants.criteria()));
        String name = String.valueOf(filterFile.getFileName());
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("filter", filterFile.toString());
        facts.put("plants", loaded.description());
        if (virtual == null) {
            comparison.filter(name, filter);
        } else {
            comparison.filter(name, filter, RunFiles.plants(List.of(virtual)).get(0));
            facts.put("virtual loudspeakers", virtual.toString());
        }
        output.write(comparison.build(), facts, terminal);
        return ExitStatus.DONE;
    }
}
