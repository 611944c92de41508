package xtcal.workflow.internal.settings;

import java.util.List;
import java.util.function.Function;
import xtcal.measure.rig.Stage;
import xtcal.measure.rig.StopSignal;
import xtcal.rigs.stage.StageSettings;
import xtcal.rigs.stage.ZaberStage;

final class ZaberDriver implements StageDriver {
    private static final Key<Integer> DEVICE =
            new Key<>("stage.zaber_device", ValueType.WHOLE, "1", "The Zaber device's address.");
    private static final Key<Integer> AXIS = new Key<>("stage.zaber_axis", ValueType.WHOLE, "1", "Its axis.");
    private static final Key<Double> MICROSTEP = new Key<>(
            "stage.microstep_um",
            ValueType.NUMBER,
            "0.047625",
            "The Zaber stage's microstep, from its data sheet. Zaber needs it.");

    @Override
    public List<Key<?>> keys() {
        return List.of(DEVICE, AXIS, MICROSTEP);
    }

    @Override
    public Function<StopSignal, Stage> read(RigEntries entries, StageSettings common) {
        entries.require(MICROSTEP);
        StageSettings scaled = entries.apply(common, MICROSTEP, StageSettings::withMicrostepUm);
        StageSettings settings =
                entries.apply(scaled, DEVICE, (s, device) -> s.withZaberAddress(device, entries.get(AXIS)));
        return stop -> ZaberStage.open(settings, stop);
    }
}
