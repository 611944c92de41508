package xtcal.app.cli.design;

import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import xtcal.app.cli.common.CriteriaFlags;
import xtcal.app.cli.common.ExitStatus;
import xtcal.app.cli.common.Subcommand;
import xtcal.app.cli.common.Terminal;
import xtcal.design.DesignSettings;
import xtcal.design.Method;
import xtcal.measure.Plant;
import xtcal.measure.internal.Text;
import xtcal.validate.Comparison;

@Command(
        name = "compare",
        header = "Design with every method, and show the predictions side by side.",
        description = {
            "Every method gets the same gain limit, target and band. A flag that only some methods use goes"
                    + " only to those. A method that gives no filter is listed with its reason."
        },
        footer = {
            "%nExamples:",
            "  xtcal compare run --out run/compare",
            "  xtcal compare left.wav centre.wav right.wav --offsets -4,0,4 --max-gain-db 9 --out compare",
            "  xtcal compare --head kemar --span 60 --distance 1.4 --methods kirkeby,robust --out compare"
        },
        modelTransformer = CompareCommand.WithoutSingleDesignFlags.class)
public final class CompareCommand extends Subcommand {
    @Mixin
    private ComparisonOutput output;

    @Mixin
    private ScanFlags plants;

    @Option(
            names = "--methods",
            completionCandidates = MethodWords.class,
            split = ",",
            paramLabel = "METHOD",
            description = "Any of ${COMPLETION-CANDIDATES} (default: all, and direct only with virtual loudspeakers).")
    private @Nullable List<String> methodWords;

    @Option(
            names = "--robust-reach",
            paramLabel = "CM",
            description = "robust is designed on the plants up to this far from the centre (default 5).")
    private @Nullable Double robustReachCm;

    @Mixin
    private DesignFlags design;

    @Mixin
    private CriteriaFlags criteria;

    static final class MethodWords implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Text.words(Method.class).iterator();
        }
    }

    /** One method and one β have no meaning in a comparison. */
    static final class WithoutSingleDesignFlags implements CommandLine.IModelTransformer {
        @Override
        public CommandSpec transform(CommandSpec command) {
            Stream.of("--method", "--beta").map(command::findOption).forEach(command::remove);
            return command;
        }
    }

    @Override
    protected int run(Terminal terminal) {
        DesignSettings given = design.settings();
        List<Method> methods = methods(given.virtual().isPresent() || design.hasLayout());
        output.requireUsable();
        ScanFlags.Loaded loaded = plants.load(
                2, given.virtual().stream().mapToInt(Plant::sampleRateHz).findAny());
        DesignSettings settings = design.on(loaded.scan().centre(), given);
        Comparison.Builder comparison = loaded.comparison(criteria.applyTo(plants.criteria()));
        if (robustReachCm != null) {
            comparison.robustReachCm(robustReachCm);
        }
        for (int i = 0; i < methods.size(); i++) {
            terminal.err().println("Designing " + (i + 1) + " of " + methods.size() + ": " + Text.word(methods.get(i)));
            comparison.design(methods.get(i), settings);
        }
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("plants", loaded.description());
        facts.put("gain limit", Text.plain(settings.maxGainDb().orElseThrow()) + " dB");
        if (methodWords == null) {
            terminal.warn("flat-envelope may be covered by US patent 9,167,344; --methods can leave it out");
        }
        Comparison compared = comparison.build();
        output.write(compared, facts, terminal);
        output.writeFilters(compared, terminal);
        return ExitStatus.DONE;
    }

    private List<Method> methods(boolean hasVirtual) {
        if (methodWords != null) {
            return methodWords.stream()
                    .map(word -> CriteriaFlags.read("--methods", () -> Text.choice(Method.class, word)))
                    .distinct()
                    .toList();
        }
        return Arrays.stream(Method.values())
                .filter(method -> hasVirtual || !method.has(Method.Trait.VIRTUAL_LOUDSPEAKERS))
                .toList();
    }
}
