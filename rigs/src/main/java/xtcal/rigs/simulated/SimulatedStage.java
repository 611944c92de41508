package xtcal.rigs.simulated;

import xtcal.measure.Plant;
import xtcal.measure.Pose;
import xtcal.measure.rig.Stage;
import xtcal.measure.rig.StopSignal;

/** A stage that arrives at once. Any thread may move it; a take hears the plant that it started with. */
final class SimulatedStage implements Stage {
    private final SoundField field;
    private volatile Plant plant;

    SimulatedStage(SoundField field) {
        this.field = field;
        this.plant = field.plant(Pose.CENTRE);
    }

    /** The plant where the head is now. */
    Plant plant() {
        return plant;
    }

    @Override
    public void moveTo(double offsetCm, StopSignal stop) {
        stop.check();
        plant = field.plant(Pose.atOffset(offsetCm));
    }

    @Override
    public String description() {
        return "simulated stage";
    }

    @Override
    public void close() {}
}
