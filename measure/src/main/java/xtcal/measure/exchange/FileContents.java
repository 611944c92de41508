package xtcal.measure.exchange;

import java.util.List;
import java.util.OptionalDouble;
import xtcal.measure.quality.Provenance;

/**
 * What a set of files holds.
 *
 * @param paths the left and then the right ear of each loudspeaker
 * @param provenance as xtcal stored it in the files
 * @param isLabelledFromLeft whether the files themselves place the first loudspeaker to the left of the last
 */
record FileContents(
        List<ImportedPath> paths,
        Provenance provenance,
        OptionalDouble offsetCm,
        boolean isLabelledFromLeft,
        List<String> warnings) {}
