package xtcal.rigs.stage;

import java.time.Duration;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import xtcal.measure.internal.Text;
import xtcal.measure.rig.RigException;
import xtcal.measure.rig.Stage;
import xtcal.measure.rig.StopSignal;
import xtcal.measure.rig.StoppedException;

/** What all controllers share: offsets as machine positions, travel limits, backlash, settling and stopping. */
final class MotorisedStage implements Stage {
    private static final double SAME_PLACE_MM = 1e-6;

    private final Axis axis;
    private final StageSettings settings;
    private final double centreMm;
    private final int direction;

    /** The machine position at which the axis was last left. */
    private double restMm;

    /** Whether the head came to {@link #restMm} from the left, if that matters, and has settled. */
    private boolean isSettled;

    private @Nullable RigException failure;

    private MotorisedStage(Axis axis, StageSettings settings) {
        this.axis = axis;
        this.settings = settings;
        restMm = axis.positionMm();
        centreMm = settings.centreMm.orElse(restMm);
        direction = settings.reversed ? -1 : 1;
        isSettled = settings.centreMm.isEmpty() && settings.backlashMm == 0;
    }

    /** Opens the port and starts the axis. A stage that was homed goes to offset 0. */
    static Stage open(StageSettings settings, Function<SerialLine, Axis> driver, StopSignal stop) {
        stop.check();
        settings.requireWithinTravel(0);
        boolean home = settings.centreMm.isPresent();
        Axis axis = driver.apply(SerialLine.open(settings.port, settings.baud));
        try {
            axis.start(home, stop);
            Stage stage = new MotorisedStage(axis, settings);
            if (home) {
                stage.moveTo(0, stop);
            }
            return stage;
        } catch (RuntimeException e) {
            axis.close();
            throw e;
        }
    }

    @Override
    public synchronized void moveTo(double offsetCm, StopSignal stop) {
        settings.requireWithinTravel(offsetCm);
        stop.check();
        if (failure != null) {
            throw new RigException(String.valueOf(failure.getMessage()), failure);
        }
        try {
            requireUnmoved();
            approach(centreMm + direction * 10 * offsetCm, stop);
        } catch (StoppedException e) {
            throw e;
        } catch (RigException e) {
            String recovery = settings.centreMm.isPresent()
                    ? "The stage is homed again when"
                    : "Put the head back at offset 0 before";
            failure = new RigException(e.getMessage() + ". " + recovery + " the run resumes", e);
            throw failure;
        }
    }

    private void approach(double goalMm, StopSignal stop) {
        double rightwardMm = direction * (goalMm - restMm);
        if (isSettled && Math.abs(rightwardMm) < SAME_PLACE_MM) {
            return;
        }
        boolean takesUpSlack = rightwardMm >= (isSettled ? 0 : settings.backlashMm);
        isSettled = false;
        if (settings.backlashMm > 0 && !takesUpSlack) {
            travel(goalMm - direction * settings.backlashMm, stop);
        }
        travel(goalMm, stop);
        stop.pause(Duration.ofNanos(Math.round(settings.settleS * 1e9)));
        requireUnmoved();
        isSettled = true;
    }

    private void travel(double goalMm, StopSignal stop) {
        stop.check();
        try {
            axis.travel(restMm, goalMm, stop);
            restMm = goalMm;
        } catch (StoppedException e) {
            axis.halt();
            restMm = axis.positionMm();
            throw e;
        } catch (RigException e) {
            throw Axis.afterHalting(e, axis::halt);
        }
    }

    private void requireUnmoved() {
        double errorMm = axis.positionMm() - restMm;
        if (Math.abs(errorMm) > axis.toleranceMm()) {
            throw new RigException("the stage moved by " + Text.fixed(Math.abs(errorMm), 3)
                    + " mm without being told to; keep hands and other programs off its controls");
        }
    }

    @Override
    public String description() {
        return axis.description() + (settings.centreMm.isPresent() ? ", homed" : "");
    }

    @Override
    public void close() {
        axis.close();
    }
}
