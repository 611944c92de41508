package xtcal.measure.internal.take;

import java.util.List;
import java.util.Optional;
import xtcal.measure.EarResponse;
import xtcal.measure.Plant;
import xtcal.measure.Pose;
import xtcal.measure.internal.response.Arrivals;
import xtcal.measure.quality.Finding;
import xtcal.measure.quality.PathQuality;
import xtcal.measure.quality.TakeQuality;

/**
 * Everything that one take measured.
 *
 * @param natural from the loudspeakers, one at a time
 * @param replayed from the filter's inputs, if the take went through one. Behind a black box it is the same as {@code
 *     natural}, and there is no true plant.
 * @param responseFrames how long the room rings after the first sound
 * @param distancesM from each loudspeaker to the head, counting the loudspeaker's own delay; empty without a loopback
 */
public record Measurement(
        TakeId id,
        Stimulus stimulus,
        Plant plant,
        EarResponse natural,
        Optional<EarResponse> replayed,
        Arrivals arrivals,
        int responseFrames,
        List<Double> distancesM,
        List<PathQuality> paths,
        TakeQuality quality) {

    public Pose pose() {
        return id.pose();
    }

    /** The plant, with what else is known against it. */
    public Plant plant(List<Finding> findings) {
        return plant.withProvenance(plant.provenance().withFindings(findings));
    }
}
