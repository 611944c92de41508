package xtcal.validate;

import java.util.OptionalDouble;
import xtcal.measure.Band;
import xtcal.measure.Ear;

/** How a band's centre figures changed when the centre was measured again after the scan: the later minus the earlier. */
public final class Repeatability {
    private final Band band;
    private final ScanPoint opening;
    private final ScanPoint closing;
    private final OptionalDouble targetErrorChangeDb;

    Repeatability(Band band, ScanPoint opening, ScanPoint closing, OptionalDouble targetErrorChangeDb) {
        this.band = band;
        this.opening = opening;
        this.closing = closing;
        this.targetErrorChangeDb = targetErrorChangeDb;
    }

    public Band band() {
        return band;
    }

    /** The change in an ear's average separation; empty unless the filter has two inputs. */
    public OptionalDouble changeDb(Ear ear) {
        return opening.throughFilter().sources() == 2
                ? OptionalDouble.of(closing.separation().averageDb(ear, band)
                        - opening.separation().averageDb(ear, band))
                : OptionalDouble.empty();
    }

    /** The change in the error from the target; empty unless the filter is a direct one. */
    public OptionalDouble targetErrorChangeDb() {
        return targetErrorChangeDb;
    }
}
