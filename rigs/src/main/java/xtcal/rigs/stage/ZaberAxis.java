package xtcal.rigs.stage;

import java.time.Duration;
import xtcal.measure.internal.Text;
import xtcal.measure.rig.RigException;
import xtcal.measure.rig.StopSignal;

/** Moves one Zaber axis, whose positions are whole microsteps from its home sensor. */
final class ZaberAxis implements Axis {
    /** The protocol gives a speed as this many times the microsteps in a second. */
    private static final double SPEED_SCALE = 1.6384;

    private static final Duration POLL = Duration.ofMillis(20);

    private final ZaberLink link;
    private final StageSettings settings;
    private final double microstepMm;
    private long storedSpeed;
    private long speed;
    private boolean hasMoved;

    ZaberAxis(SerialLine line, StageSettings settings, double microstepMm) {
        this.link = new ZaberLink(line, settings.zaberDevice, settings.zaberAxis);
        this.settings = settings;
        this.microstepMm = microstepMm;
    }

    @Override
    public void start(boolean home, StopSignal stop) {
        // A stall stays flagged until it is cleared. Faults that remain stay flagged.
        link.ask("warnings clear");
        storedSpeed = get("maxspeed");
        speed = storedSpeed;
        if (settings.speedMmS.isPresent()) {
            long wanted = Math.max(1, Math.round(settings.speedMmS.getAsDouble() / microstepMm * SPEED_SCALE));
            link.ask("set maxspeed " + wanted);
            speed = wanted;
        }
        if (home) {
            home(stop);
        }
    }

    private void home(StopSignal stop) {
        // The approach to the sensor may be several times slower than a move.
        double allowedS = 5 * secondsFor((double) (get("limit.max") - get("limit.min"))) + 30;
        stop.check();
        try {
            link.ask("home");
            link.trusted(awaitRest(allowedS, stop));
        } catch (RigException e) {
            throw Axis.afterHalting(e, this::halt);
        }
    }

    @Override
    public double positionMm() {
        ZaberLink.Reply reply = link.ask("get pos");
        // WM stays set from a push by hand until the next move, and that is how a head gets centred.
        link.trusted(reply, hasMoved ? "" : "WM");
        if (reply.isBusy()) {
            throw link.failure("is moving without being told to; keep hands and other programs off its controls");
        }
        return link.number(reply) * microstepMm;
    }

    @Override
    public double toleranceMm() {
        return microstepMm;
    }

    @Override
    public void travel(double fromMm, double toMm, StopSignal stop) {
        long goal = Math.round(toMm / microstepMm);
        link.ask("move abs " + goal);
        hasMoved = true;
        double allowedS = 2 * secondsFor((toMm - fromMm) / microstepMm) + 2 * ZaberLink.ANSWER_S;
        long reached = link.number(link.trusted(awaitRest(allowedS, stop)));
        if (reached != goal) {
            throw link.failure("stopped at " + Text.fixed(reached * microstepMm, 3) + " mm instead of "
                    + Text.fixed(toMm, 3) + " mm; clear its path, and keep other controls off it");
        }
    }

    @Override
    public void halt() {
        link.ask("stop");
        awaitRest(ZaberLink.ANSWER_S, new StopSignal());
    }

    /** The first reply, with the position, that says IDLE. */
    private ZaberLink.Reply awaitRest(double allowedS, StopSignal stop) {
        for (Deadline deadline = Deadline.in(allowedS); ; stop.pause(POLL)) {
            boolean isLate = deadline.hasPassed();
            ZaberLink.Reply reply = link.ask("get pos");
            if (!reply.isBusy()) {
                return reply;
            }
            if (isLate) {
                throw link.failure(
                        "was still moving after " + Text.fixed(allowedS, 0) + " s; check its acceleration and path");
            }
        }
    }

    private double secondsFor(double microsteps) {
        return Math.abs(microsteps) * SPEED_SCALE / (double) Math.max(1, speed);
    }

    private long get(String setting) {
        return link.number(link.ask("get " + setting));
    }

    @Override
    public String description() {
        return "Zaber device " + settings.zaberDevice + ", axis " + settings.zaberAxis + " on " + settings.port + ", "
                + Text.plain(microstepMm * 1000) + " µm microsteps";
    }

    /** Puts back the speed, which the device would otherwise keep permanently. */
    @Override
    public void close() {
        try {
            if (speed != storedSpeed) {
                speed = storedSpeed;
                link.ask("set maxspeed " + storedSpeed);
            }
        } catch (RigException e) {
            // The device does not answer, which the run has reported if it mattered.
        } finally {
            link.line().close();
        }
    }
}
