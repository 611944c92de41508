package xtcal.rigs.stage;

import xtcal.measure.BadInputException;
import xtcal.measure.rig.RigException;
import xtcal.measure.rig.Stage;
import xtcal.measure.rig.StopSignal;

/** A stage driven by one axis of a Zaber device that speaks the ASCII protocol. */
public final class ZaberStage {
    private ZaberStage() {}

    /**
     * Connects, and homes if the settings say so. The head is then at offset 0.
     *
     * @throws BadInputException if the settings lack the microstep size
     * @throws RigException if the device does not answer, has a fault, or has no reference position
     */
    public static Stage open(StageSettings settings, StopSignal stop) {
        double microstepUm = settings.microstepUm.orElseThrow(() -> new BadInputException(
                "a Zaber stage needs stage.microstep_um; take the microstep size from its data sheet"));
        return MotorisedStage.open(settings, line -> new ZaberAxis(line, settings, microstepUm / 1000), stop);
    }
}
