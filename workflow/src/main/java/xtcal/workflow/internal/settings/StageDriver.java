package xtcal.workflow.internal.settings;

import java.util.List;
import java.util.function.Function;
import xtcal.measure.rig.Stage;
import xtcal.measure.rig.StopSignal;
import xtcal.rigs.stage.StageSettings;

/** A controller on a serial port. A new one needs one of these, and a constant in {@link StageKind}. */
interface StageDriver {
    /** The keys under {@code [stage]} that only this controller has. */
    List<Key<?>> keys();

    /** Reads those keys, and gives what connects to the controller. */
    Function<StopSignal, Stage> read(RigEntries entries, StageSettings common);
}
