package xtcal.app.cli.common;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import xtcal.measure.BadInputException;
import xtcal.measure.Band;
import xtcal.measure.internal.Text;
import xtcal.validate.Criteria;
import xtcal.validate.SweetSpotRule;

/** The flags that choose the reported bands and what counts as a sweet spot. Each overrides one given setting. */
public final class CriteriaFlags {
    private static final Pattern BAND = Pattern.compile("(\\d+(?:\\.\\d+)?)(k?)-(\\d+(?:\\.\\d+)?)(k?)");

    @Option(
            names = "--bands",
            split = ",",
            paramLabel = "LOW-HIGH",
            description = "Bands to report, in Hz (default: 100-1000,100-6000,100-20000).")
    private @Nullable List<String> bands;

    @Option(
            names = "--absolute-db",
            paramLabel = "DB",
            description = "Separation that the absolute sweet spot holds (default: 12).")
    private @Nullable Double absoluteDb;

    @Option(
            names = "--relative-db",
            paramLabel = "DB",
            description = "Fall from the centre that ends the relative sweet spot (default: 12).")
    private @Nullable Double relativeDb;

    @Option(
            names = "--sweet-spot",
            paramLabel = "RULE",
            description = "worse-ear (default), or bai-lee: the right ear, and twice the reach to the left.")
    private @Nullable String rule;

    /** The given criteria, with whatever the flags change. */
    public Criteria applyTo(Criteria given) {
        Criteria criteria = given;
        if (bands != null) {
            criteria =
                    criteria.withBands(bands.stream().map(CriteriaFlags::band).toList());
        }
        if (absoluteDb != null) {
            criteria = criteria.withAbsoluteDb(absoluteDb);
        }
        if (relativeDb != null) {
            criteria = criteria.withRelativeDb(relativeDb);
        }
        return rule == null ? criteria : criteria.withRule(choice("--sweet-spot", SweetSpotRule.values(), rule));
    }

    private static Band band(String text) {
        Matcher edges = BAND.matcher(text.strip().toLowerCase(Locale.ROOT));
        if (!edges.matches()) {
            throw new BadInputException("--bands has '" + text + "'; give each band in Hz, such as 100-6000 or 1k-6k");
        }
        return new Band(hertz(edges.group(1), edges.group(2)), hertz(edges.group(3), edges.group(4)));
    }

    private static double hertz(String number, String kilo) {
        return Double.parseDouble(kilo.isEmpty() ? number : number + "e3");
    }

    /** The constant that a flag's word names, in any letter case. */
    public static <E extends Enum<E>> E choice(String flag, E[] choices, String word) {
        return Arrays.stream(choices)
                .filter(each -> Text.word(each).equalsIgnoreCase(word.strip().replace('_', '-')))
                .findAny()
                .orElseThrow(() -> new BadInputException(flag + " has '" + word + "'; use one of "
                        + Arrays.stream(choices).map(Text::word).collect(Collectors.joining(", "))));
    }
}
