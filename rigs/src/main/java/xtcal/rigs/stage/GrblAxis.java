package xtcal.rigs.stage;

import java.util.OptionalDouble;
import xtcal.measure.internal.Text;
import xtcal.measure.rig.RigException;
import xtcal.measure.rig.StopSignal;

/** Moves one GRBL axis in machine coordinates (G53), so that no stored offset or setting is changed or obeyed. */
final class GrblAxis implements Axis {
    private static final double DEFAULT_SPEED_MM_S = 20;
    private static final double MM_PER_INCH = 25.4;

    /** Two reported coordinates, each rounded to 0.0001 inch, and the target, rounded to 0.001 mm. */
    private static final double ROUNDING_MM = 0.004;

    /** GRBL puts WCO in at least every 30th report. */
    private static final int REPORTS_TO_OFFSET = 32;

    private static final int REPORT_INCHES = 13;
    private static final int HOMING_ENABLED = 22;
    private static final int HOMING_FEED = 24;
    private static final int HOMING_SEEK = 25;
    private static final int HOMING_PULL_OFF = 27;
    private static final int STEPS_PER_MM = 100;
    private static final int MAX_RATE = 110;
    private static final int ACCELERATION = 120;
    private static final int MAX_TRAVEL = 130;

    private final GrblLink link;
    private final StageSettings settings;
    private final int index;
    private final StopSignal never = new StopSignal();
    private String version = "";
    private OptionalDouble workOffset = OptionalDouble.empty();

    GrblAxis(GrblLink link, StageSettings settings) {
        this.link = link;
        this.settings = settings;
        index = settings.axis - 'X';
    }

    @Override
    public void start(boolean home, StopSignal stop) {
        version = link.greet(stop);
        GrblStatus status = status(stop);
        if (!status.is("Alarm")) {
            requireIdle(status);
        }
        link.execute("$$", GrblLink.ANSWER_S, stop);
        if (home) {
            home(stop);
        } else if (status.is("Alarm") && link.setting(HOMING_ENABLED, 0) > 0) {
            throw link.failure("starts locked by an alarm until it is homed; set stage.homing = true and"
                    + " stage.centre_mm, or switch homing off in the controller with $22=0");
        }
    }

    private void home(StopSignal stop) {
        // Each axis searches 1.5 times its travel, then creeps over at most 5 pull-offs, and backs off twice.
        double minutes = 0;
        for (int axis = 0; axis < 3; axis++) {
            minutes += 1.5 * link.setting(MAX_TRAVEL + axis, 200) / link.setting(HOMING_SEEK, 500)
                    + 7 * link.setting(HOMING_PULL_OFF, 1) / link.setting(HOMING_FEED, 25);
        }
        try {
            link.execute("$H", 60 * minutes + 10, stop);
        } catch (RigException e) {
            // Homing ignores a feed hold; only a reset ends it.
            throw link.isAnswered() ? e : Axis.afterHalting(e, () -> link.reset(never));
        }
    }

    @Override
    public double positionMm() {
        for (int reports = 0; reports < REPORTS_TO_OFFSET; reports++) {
            GrblStatus status = status(never);
            requireIdle(status);
            OptionalDouble position = machineMm(status);
            if (position.isPresent()) {
                return position.getAsDouble();
            }
        }
        throw link.failure("reports no machine position for axis " + settings.axis
                + "; check stage.axis, and set $10=1 in the controller");
    }

    @Override
    public double toleranceMm() {
        return 1 / link.setting(STEPS_PER_MM + index, 80) + ROUNDING_MM;
    }

    /** A move's {@code ok} means queued. That of the dwell behind it means done, and the position proves it. */
    @Override
    public void travel(double fromMm, double toMm, StopSignal stop) {
        double speedMmS = Math.min(
                settings.speedMmS.orElse(DEFAULT_SPEED_MM_S), link.setting(MAX_RATE + index, Double.MAX_VALUE) / 60);
        double expectedS = Math.abs(toMm - fromMm) / speedMmS + speedMmS / link.setting(ACCELERATION + index, 10);
        double allowedS = 2 * expectedS + GrblLink.ANSWER_S;
        String target = settings.axis + Text.fixed(toMm, 3);
        link.execute("G21 G90 G94 G53 G1 " + target + " F" + Text.fixed(60 * speedMmS, 1), GrblLink.ANSWER_S, stop);
        link.send("G4 P0.01");
        for (Deadline deadline = Deadline.in(allowedS); ; link.listen()) {
            boolean isLate = deadline.hasPassed();
            GrblStatus status = status(stop);
            if (!status.is("Run")) {
                requireIdle(status);
            }
            double atMm = machineMm(status).orElse(Double.NaN);
            if (link.isAnswered() && status.is("Idle") && Math.abs(atMm - toMm) <= toleranceMm()) {
                return;
            }
            if (isLate) {
                throw link.failure("did not reach " + target + " within " + Text.fixed(allowedS, 0) + " s and is at "
                        + settings.axis + Text.fixed(atMm, 3) + "; check its feed override, speed and cable");
            }
        }
    }

    /** A feed hold brakes along the ramp. A reset after it drops the move, which a resume would finish. */
    @Override
    public void halt() {
        link.feedHold();
        double brakingS = settings.speedMmS.orElse(DEFAULT_SPEED_MM_S) / link.setting(ACCELERATION + index, 10);
        Deadline deadline = Deadline.in(brakingS + GrblLink.ANSWER_S);
        while (status(never).isMoving() && !deadline.hasPassed()) {
            link.listen();
        }
        if (link.reset(never).isEmpty()) {
            throw link.failure("did not confirm that it has halted; switch it off");
        }
        workOffset = OptionalDouble.empty();
    }

    private GrblStatus status(StopSignal stop) {
        GrblStatus status = link.status(stop);
        status.coordinate("WCO", index).ifPresent(offset -> workOffset = OptionalDouble.of(offset));
        return status;
    }

    /** MPos, or WPos + WCO, in millimetres whatever $13 says. */
    private OptionalDouble machineMm(GrblStatus status) {
        OptionalDouble machine = status.coordinate("MPos", index);
        OptionalDouble work = status.coordinate("WPos", index);
        if (machine.isEmpty() && work.isPresent() && workOffset.isPresent()) {
            machine = OptionalDouble.of(work.getAsDouble() + workOffset.getAsDouble());
        }
        double unitMm = link.setting(REPORT_INCHES, 0) > 0 ? MM_PER_INCH : 1;
        return machine.stream().map(position -> position * unitMm).findAny();
    }

    private void requireIdle(GrblStatus status) {
        if (!status.is("Idle")) {
            throw link.failure(GrblCodes.state(status.state()));
        }
    }

    @Override
    public String description() {
        return "GRBL " + version + " on " + settings.port + ", axis " + settings.axis;
    }

    @Override
    public void close() {
        link.line.close();
    }
}
