package xtcal.app.cli.common;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import xtcal.measure.BadInputException;
import xtcal.measure.internal.Text;
import xtcal.validate.Criteria;
import xtcal.validate.SweetSpotRule;

/** The flags that choose the reported bands and what counts as a sweet spot. Each overrides one given setting. */
public final class CriteriaFlags {

    @Option(
            names = "--bands",
            split = ",",
            paramLabel = "LOW-HIGH",
            description = "Bands to report, in Hz (default: 100-1000,100-6000,100-20000).")
    private @Nullable List<String> bands;

    @Option(
            names = "--absolute-db",
            paramLabel = "DB",
            description = "Least separation in the absolute sweet spot (default: 12).")
    private @Nullable Double absoluteDb;

    @Option(
            names = "--relative-db",
            paramLabel = "DB",
            description = "Drop from the centre that ends the relative sweet spot (default: 12).")
    private @Nullable Double relativeDb;

    @Option(
            names = "--sweet-spot",
            paramLabel = "RULE",
            description = "worse-ear (default), or bai-lee: the right ear, and twice the distance to the left edge.")
    private @Nullable String rule;

    /** The given criteria, with whatever the flags change. */
    public Criteria applyTo(Criteria given) {
        Criteria criteria = given;
        if (bands != null) {
            criteria = criteria.withBands(bands.stream()
                    .map(band -> read("--bands", () -> Text.band(band)))
                    .toList());
        }
        if (absoluteDb != null) {
            criteria = criteria.withAbsoluteDb(absoluteDb);
        }
        if (relativeDb != null) {
            criteria = criteria.withRelativeDb(relativeDb);
        }
        if (rule != null) {
            String word = rule;
            criteria = criteria.withRule(read("--sweet-spot", () -> Text.choice(SweetSpotRule.class, word)));
        }
        return criteria;
    }

    /** Adds the name of the flag to the message if its value is refused. */
    public static <T> T read(String flag, Supplier<T> value) {
        try {
            return value.get();
        } catch (BadInputException e) {
            throw new BadInputException(flag + ": " + e.getMessage(), e);
        }
    }
}
