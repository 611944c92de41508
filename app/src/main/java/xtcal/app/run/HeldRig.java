package xtcal.app.run;

import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import xtcal.app.rigfile.Backend;
import xtcal.app.rigfile.Hardware;
import xtcal.app.rigfile.RigFile;
import xtcal.measure.BadInputException;
import xtcal.measure.internal.Text;
import xtcal.measure.rig.AudioInterface;
import xtcal.measure.rig.RigException;
import xtcal.measure.rig.Stage;
import xtcal.measure.rig.StopSignal;
import xtcal.measure.rig.StoppedException;

/**
 * A rig whose stage stays connected from one job to the next, so that offset 0 survives a stop or a jog. One thread at
 * a time may use it.
 */
public final class HeldRig implements AutoCloseable {
    private static final double WIDEST_CM = 50;

    private final Function<Hardware, AudioInterface> devices;
    private final Supplier<Stage> manual;
    private final DoubleConsumer moved;
    private Optional<Stage> stage = Optional.empty();
    private Map<String, String> stageSettings = Map.of();
    private double offsetCm;

    /**
     * Connects nothing yet.
     *
     * @param devices opens the sound device, as {@link Rig#openAudio} does
     * @param moved hears of each new offset, which is NaN while it is not known
     */
    public HeldRig(Function<Hardware, AudioInterface> devices, Supplier<Stage> manual, DoubleConsumer moved) {
        this.devices = devices;
        this.manual = manual;
        this.moved = moved;
    }

    /** As {@link Rig#open}. Closing the rig leaves its stage connected. */
    public Rig open(RigFile settings, Progress progress, StopSignal stop) {
        Map<String, String> wanted = new TreeMap<>(settings.resolved()).subMap("stage.", "stage/");
        if (!wanted.equals(stageSettings)) {
            close();
            stageSettings = wanted;
        }
        if (stage.isPresent()) {
            return new Rig(devices.apply(settings.hardware()), new Held(stage.get(), false), stop);
        }
        return hold(
                Rig.open(settings.hardware(), devices, manual, progress, stop),
                settings.hardware().backend() == Backend.SIMULATED,
                stop);
    }

    /** Takes over the stage of a rig that has just been opened. A simulated one goes with its rig. */
    Rig hold(Rig rig, boolean isSimulated, StopSignal stop) {
        if (!isSimulated) {
            stage = Optional.of(rig.stage());
            arrive(0);
        }
        return new Rig(rig.audio(), new Held(rig.stage(), isSimulated), stop);
    }

    /** Where the head was last sent; NaN after a move that did not end. */
    public double offsetCm() {
        return offsetCm;
    }

    /** Moves the head to an offset within the rig file's travel. */
    public void moveTo(double goalCm, RigFile settings, Progress progress, StopSignal stop) {
        if (Double.isNaN(goalCm)) {
            throw new BadInputException("the last move did not end, so the offset is not known; go to 0 first");
        }
        double widest = Math.min(
                WIDEST_CM, Math.floor(WIDEST_CM * settings.setup().geometry().distanceM()));
        if (Math.abs(goalCm) > widest) {
            throw new BadInputException(
                    Text.offset(goalCm) + " is too far; stay within " + Text.plain(widest) + " cm of 0");
        }
        settings.hardware().stage().ifPresent(limits -> limits.requireWithinTravel(goalCm));
        try (Rig rig = open(settings, progress, stop)) {
            rig.moveTo(goalCm);
        }
    }

    private void arrive(double cm) {
        offsetCm = cm;
        moved.accept(cm);
    }

    /** Lets go of the stage without moving it. Unless it homes, where it stands is offset 0 from then on. */
    @Override
    public void close() {
        Optional<Stage> held = stage;
        stage = Optional.empty();
        arrive(0);
        held.ifPresent(Stage::close);
    }

    private final class Held implements Stage {
        private final Stage inner;
        private boolean mustClose;

        Held(Stage inner, boolean mustClose) {
            this.inner = inner;
            this.mustClose = mustClose;
        }

        @Override
        public void moveTo(double goalCm, StopSignal stop) {
            stop.check();
            arrive(Double.NaN);
            try {
                inner.moveTo(goalCm, stop);
            } catch (RigException e) {
                if (!(e instanceof StoppedException)) {
                    // A stage that failed has to be connected again.
                    stage = Optional.empty();
                    mustClose = true;
                }
                throw e;
            }
            arrive(goalCm);
        }

        @Override
        public void doubtPosition() {
            inner.doubtPosition();
        }

        @Override
        public boolean isManual() {
            return inner.isManual();
        }

        @Override
        public String description() {
            return inner.description();
        }

        @Override
        public void close() {
            if (mustClose) {
                inner.close();
            }
        }
    }
}
