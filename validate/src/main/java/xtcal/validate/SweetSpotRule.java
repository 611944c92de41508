package xtcal.validate;

import xtcal.measure.Band;
import xtcal.measure.Ear;

/** Which ear and which side decide a sweet spot. */
public enum SweetSpotRule {
    /** The worse ear at each offset, and each edge where it is found. It assumes no symmetry. */
    WORSE_EAR,
    /** As Bai and Lee (2006) report it: the right ear alone, and twice the reach to the left. */
    BAI_LEE;

    Ear ear(Separation separation, Band band) {
        return this == BAI_LEE ? Ear.RIGHT : separation.worseEar(band);
    }
}
