package xtcal.app.cli.design;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import xtcal.design.DesignSettings;
import xtcal.design.Method;
import xtcal.design.ShapeFactor;
import xtcal.design.Target;
import xtcal.measure.BadInputException;
import xtcal.measure.Band;
import xtcal.measure.file.PlantFile;
import xtcal.measure.internal.Text;

/** The flags that say how a filter is designed. */
final class DesignFlags {
    private static final String NUMBER = "\\s*([+-]?\\d+(?:\\.\\d+)?)\\s*";
    private static final Pattern BAND = Pattern.compile(NUMBER + "-" + NUMBER);
    private static final Pattern POINT = Pattern.compile(NUMBER + ":" + NUMBER);
    private static final Pattern SHELVES = Pattern.compile(String.join(",", Collections.nCopies(6, NUMBER)));

    @Option(
            names = "--method",
            paramLabel = "METHOD",
            description = "kirkeby (default), flat-envelope, least-squares, minimax, single-filter, direct or robust.")
    private @Nullable String method;

    @Option(
            names = "--target",
            paramLabel = "TARGET",
            description = "natural (default) keeps each ear's same-side response; flat equalises it to a pure delay.")
    private @Nullable String target;

    @Option(names = "--taps", paramLabel = "N", description = "The filter's length (default: from the plant's).")
    private @Nullable Integer taps;

    @Option(
            names = "--delay",
            paramLabel = "SAMPLES",
            description = "When plant and filter together deliver the target (default: from the filter's length).")
    private @Nullable Integer delaySamples;

    @Option(names = "--max-gain-db", paramLabel = "DB", description = "The limit on the filter's gain (default 12).")
    private @Nullable Double maxGainDb;

    @Option(
            names = "--beta",
            paramLabel = "B",
            description = "A fixed regularisation in place of a gain limit; 0 is none.")
    private @Nullable Double beta;

    @Option(
            names = "--band",
            paramLabel = "LOW-HIGH|full",
            description = "Where to cancel, in Hz; outside is plain stereo (default: 100-20000, narrowed to where the"
                    + " loudspeakers have output).")
    private @Nullable String band;

    @Option(names = "--cutoff", paramLabel = "HZ", description = "Bypass the filter above this frequency.")
    private @Nullable Double cutoffHz;

    @Option(
            names = "--shelves",
            paramLabel = "DB,F1,F2,F3,F4,DB",
            description = "Kirkeby's shape factor: the low shelf, four corners in Hz and the high shelf, such as"
                    + " 20,50,200,8000,16000,20.")
    private @Nullable String shelves;

    @Option(
            names = "--shape",
            paramLabel = "HZ:DB,...",
            description = "The shape factor as a curve, such as 50:20,200:0,8000:0,16000:20.")
    private @Nullable String curve;

    @Option(
            names = "--cross-weight",
            paramLabel = "W",
            description = "For least-squares and minimax: the factor on the cross path's error.")
    private @Nullable Double crossWeight;

    @Option(
            names = "--max-deviation-db",
            paramLabel = "DB",
            description = "In place of a weight: search for the largest that keeps the direct path within this limit.")
    private @Nullable Double maxDeviationDb;

    @Option(
            names = "--virtual",
            paramLabel = "PLANT.wav",
            description = "For direct: the plant of the virtual loudspeakers, each of which becomes an input.")
    private @Nullable Path virtual;

    /** The defaults, changed by the flags that were given. Whether they fit together is left to the designer. */
    DesignSettings settings() {
        if (shelves != null && curve != null) {
            throw new BadInputException("--shelves and --shape both give the shape factor; leave one out");
        }
        DesignSettings s = DesignSettings.defaults();
        s = with(s, "--method", method, (to, word) -> to.withMethod(named(Method.values(), word)));
        s = with(s, "--target", target, (to, word) -> to.withTarget(named(Target.values(), word)));
        s = with(s, "--taps", taps, DesignSettings::withTaps);
        s = with(s, "--delay", delaySamples, DesignSettings::withDelaySamples);
        s = with(s, "--max-gain-db", maxGainDb, DesignSettings::withMaxGainDb);
        s = with(s, "--beta", beta, DesignSettings::withBeta);
        s = with(s, "--band", band, DesignFlags::withBand);
        s = with(s, "--cutoff", cutoffHz, DesignSettings::withCutoffHz);
        s = with(s, "--shelves", shelves, (to, text) -> to.withShape(shelves(text)));
        s = with(s, "--shape", curve, (to, text) -> to.withShape(curve(text)));
        s = with(s, "--cross-weight", crossWeight, DesignSettings::withCrossWeight);
        s = with(s, "--max-deviation-db", maxDeviationDb, DesignSettings::withMaxDeviationDb);
        return with(s, "--virtual", virtual, (to, file) -> to.withVirtual(PlantFile.read(file)));
    }

    /** The files that {@link #settings} reads, which no output may replace. */
    List<Path> inputs() {
        return virtual == null ? List.of() : List.of(virtual);
    }

    private static <T> DesignSettings with(
            DesignSettings settings,
            String flag,
            @Nullable T value,
            BiFunction<DesignSettings, T, DesignSettings> change) {
        try {
            return value == null ? settings : change.apply(settings, value);
        } catch (BadInputException e) {
            throw new BadInputException(flag + ": " + e.getMessage(), e);
        }
    }

    private static <E extends Enum<E>> E named(E[] choices, String word) {
        return Arrays.stream(choices)
                .filter(choice ->
                        Text.word(choice).equalsIgnoreCase(word.strip().replace('_', '-')))
                .findFirst()
                .orElseThrow(() -> new BadInputException("\"" + word + "\" is unknown; use one of "
                        + Arrays.stream(choices).map(Text::word).collect(Collectors.joining(", "))));
    }

    private static DesignSettings withBand(DesignSettings settings, String text) {
        if (text.strip().equalsIgnoreCase("full")) {
            return settings.withFullBand();
        }
        double[] edges = numbers(BAND, text, "two frequencies in Hz, such as 100-6000, or full");
        return settings.withBand(new Band(edges[0], edges[1]));
    }

    private static ShapeFactor shelves(String text) {
        double[] n = numbers(SHELVES, text, "a level, four corners and a level, such as 20,50,200,8000,16000,20");
        return ShapeFactor.shelves(n[0], new Band(n[1], n[2]), new Band(n[3], n[4]), n[5]);
    }

    private static ShapeFactor curve(String text) {
        List<double[]> points = Arrays.stream(text.split(",", -1))
                .map(point -> numbers(POINT, point, "each point as Hz:dB, such as 50:20,200:0"))
                .toList();
        return ShapeFactor.curve(
                points.stream().mapToDouble(point -> point[0]).toArray(),
                points.stream().mapToDouble(point -> point[1]).toArray());
    }

    private static double[] numbers(Pattern pattern, String text, String wanted) {
        Matcher matcher = pattern.matcher(text);
        if (!matcher.matches()) {
            throw new BadInputException("cannot read \"" + text + "\"; give " + wanted);
        }
        return IntStream.rangeClosed(1, matcher.groupCount())
                .mapToDouble(group -> Double.parseDouble(matcher.group(group)))
                .toArray();
    }
}
