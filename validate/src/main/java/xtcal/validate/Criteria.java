package xtcal.validate;

import java.util.List;
import org.jspecify.annotations.Nullable;
import xtcal.measure.BadInputException;
import xtcal.measure.Band;
import xtcal.measure.internal.Text;

/** The bands that are reported, and what counts as a sweet spot. Immutable. */
public final class Criteria {
    private static final int MAX_BANDS = 32;
    private static final double BAI_LEE_THRESHOLD_DB = 12;

    private final List<Band> bands;
    private final double absoluteDb;
    private final double relativeDb;
    private final SweetSpotRule rule;

    private Criteria(List<Band> bands, double absoluteDb, double relativeDb, SweetSpotRule rule) {
        this.bands = bands;
        this.absoluteDb = absoluteDb;
        this.relativeDb = relativeDb;
        this.rule = rule;
    }

    /** Bai and Lee's bands (100 Hz to 1, 6 and 20 kHz) and their 12 dB for both thresholds, at the worse ear. */
    public static Criteria defaults() {
        List<Band> bands = List.of(new Band(100, 1000), new Band(100, 6000), new Band(100, 20_000));
        return new Criteria(bands, BAI_LEE_THRESHOLD_DB, BAI_LEE_THRESHOLD_DB, SweetSpotRule.WORSE_EAR);
    }

    /** From 1 to 32 bands within 20 Hz to 20 kHz, in the order of reporting. A repeated band counts once. */
    public Criteria withBands(List<Band> bands) {
        if (bands.isEmpty() || bands.size() > MAX_BANDS) {
            throw new BadInputException("there are " + bands.size() + " bands; give 1 to " + MAX_BANDS);
        }
        return new Criteria(bands.stream().map(Criteria::onGrid).distinct().toList(), absoluteDb, relativeDb, rule);
    }

    /** The separation that the absolute sweet spot must hold. */
    public Criteria withAbsoluteDb(double db) {
        return new Criteria(bands, threshold("absolute", db), relativeDb, rule);
    }

    /** How far under its value at the centre the separation may fall inside the relative sweet spot. */
    public Criteria withRelativeDb(double db) {
        return new Criteria(bands, absoluteDb, threshold("relative", db), rule);
    }

    public Criteria withRule(SweetSpotRule rule) {
        return new Criteria(bands, absoluteDb, relativeDb, rule);
    }

    public List<Band> bands() {
        return bands;
    }

    public double absoluteDb() {
        return absoluteDb;
    }

    public double relativeDb() {
        return relativeDb;
    }

    public SweetSpotRule rule() {
        return rule;
    }

    /** Refuses a band that would be reported under a name which its grid points do not cover. */
    static Band onGrid(Band band) {
        if (band.lowHz() < 20 || band.highHz() > 20_000) {
            throw new BadInputException(
                    "the band from " + band + " is outside the range of the figures; keep it within 20 Hz to 20 kHz");
        }
        return band;
    }

    private static double threshold(String kind, double db) {
        if (!(db > 0 && db <= Separation.CAP_DB)) {
            throw new BadInputException("the " + kind + " threshold is " + Text.plain(db)
                    + " dB; use a value above 0 and up to 60, such as 12");
        }
        return db;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Criteria that && values().equals(that.values());
    }

    @Override
    public int hashCode() {
        return values().hashCode();
    }

    private List<Object> values() {
        return List.of(bands, absoluteDb, relativeDb, rule);
    }
}
