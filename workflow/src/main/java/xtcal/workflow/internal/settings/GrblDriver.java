package xtcal.workflow.internal.settings;

import java.util.List;
import java.util.function.Function;
import xtcal.measure.rig.Stage;
import xtcal.measure.rig.StopSignal;
import xtcal.rigs.stage.GrblStage;
import xtcal.rigs.stage.StageSettings;

final class GrblDriver implements StageDriver {
    private static final Key<String> AXIS =
            new Key<>("stage.axis", ValueType.TEXT, "\"X\"", "The GRBL axis that carries the head.");

    @Override
    public List<Key<?>> keys() {
        return List.of(AXIS);
    }

    @Override
    public Function<StopSignal, Stage> read(RigEntries entries, StageSettings common) {
        StageSettings settings = entries.apply(common, AXIS, StageSettings::withAxis);
        return stop -> GrblStage.open(settings, stop);
    }
}
