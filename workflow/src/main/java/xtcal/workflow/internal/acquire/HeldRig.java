package xtcal.workflow.internal.acquire;

import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import xtcal.measure.BadInputException;
import xtcal.measure.Pose;
import xtcal.measure.internal.Text;
import xtcal.measure.rig.AudioInterface;
import xtcal.measure.rig.RigException;
import xtcal.measure.rig.Stage;
import xtcal.measure.rig.StopSignal;
import xtcal.measure.rig.StoppedException;
import xtcal.workflow.internal.Progress;
import xtcal.workflow.internal.settings.Backend;
import xtcal.workflow.internal.settings.Hardware;
import xtcal.workflow.internal.settings.RigFile;

/**
 * A rig whose stage stays connected from one job to the next, so that offset 0 survives a stop or a jog. One thread at
 * a time may use it.
 */
public final class HeldRig implements AutoCloseable {
    private static final double WIDEST_CM = 50;
    private static final Optional<Pose> AT_CENTRE = Optional.of(Pose.CENTRE);

    private static final String UNKNOWN = "the head's offset is not known; go to 0 first";
    private static final String LOST = "offset 0 was lost when the stage failed or its settings changed;"
            + " on the Rig screen, jog the head to the centre and press Zero";

    private final Opener opener;
    private final Function<Hardware, AudioInterface> devices;
    private final Consumer<Optional<Pose>> moved;
    private Optional<Stage> stage = Optional.empty();
    private Map<String, String> stageSettings = Map.of();
    private boolean isSimulated;

    /** Where the head was last sent, as the present connection counts; empty after a move that did not end. */
    private Optional<Pose> sent = AT_CENTRE;

    /** Whether a stage was let go with the head perhaps off the centre, which a new connection would take for 0. */
    private boolean isLost;

    interface Opener {
        Rig open(Hardware hardware, Progress progress, StopSignal stop);
    }

    /**
     * Connects nothing yet.
     *
     * @param devices opens the sound device, as {@link Rig#openAudio} does
     * @param moved hears of each new pose, which is empty while it is not known
     */
    public HeldRig(Function<Hardware, AudioInterface> devices, Supplier<Stage> manual, Consumer<Optional<Pose>> moved) {
        this(
                (hardware, progress, stop) -> Rig.open(
                        hardware, devices, () -> Rig.openStage(hardware, manual, progress, stop), progress, stop),
                devices,
                moved);
    }

    HeldRig(Opener opener, Function<Hardware, AudioInterface> devices, Consumer<Optional<Pose>> moved) {
        this.opener = opener;
        this.devices = devices;
        this.moved = moved;
    }

    /** As {@link Rig#open}, but refused while offset 0 is lost. Closing the rig leaves its stage connected. */
    public Rig open(RigFile settings, Progress progress, StopSignal stop) {
        follow(settings);
        if (needsZero(settings.hardware())) {
            throw new RigException(LOST);
        }
        return connect(settings.hardware(), progress, stop);
    }

    private void follow(RigFile settings) {
        Map<String, String> wanted = new TreeMap<>(settings.resolved()).subMap("stage.", "stage/");
        boolean simulates = settings.hardware().backend() == Backend.SIMULATED;
        if (!wanted.equals(stageSettings) || simulates != isSimulated) {
            isLost |= stage.isPresent()
                    && (!sent.equals(AT_CENTRE) || settings.hardware().homes());
            stageSettings = wanted;
            isSimulated = simulates;
            release();
        }
    }

    /** Homing finds the centre again, and so does a person. */
    private boolean needsZero(Hardware hardware) {
        return isLost && hardware.stageKind().isMotorised() && !hardware.homes();
    }

    private Rig connect(Hardware hardware, Progress progress, StopSignal stop) {
        if (stage.isPresent()) {
            return new Rig(devices.apply(hardware), new Held(stage.get(), false), stop);
        }
        Rig rig = opener.open(hardware, progress, stop);
        if (!isSimulated) {
            stage = Optional.of(rig.stage());
            boolean mustFindCentre = hardware.homes() || (isLost && rig.stage().isManual());
            if (mustFindCentre) {
                rig.stage().doubtPosition();
                isLost = false;
            }
            arrive(mustFindCentre ? Optional.empty() : AT_CENTRE);
        }
        return new Rig(rig.audio(), new Held(rig.stage(), isSimulated), stop);
    }

    /** Where the head is. It is refused while that is not known. */
    public Pose pose(RigFile settings) {
        follow(settings);
        return known().orElseThrow(() -> new BadInputException(UNKNOWN));
    }

    private Optional<Pose> known() {
        return sent.filter(any -> !isLost || isSimulated);
    }

    /** Moves the head from where it is, within the rig file's travel. This works while offset 0 is lost. */
    public void jog(double byCm, RigFile settings, Progress progress, StopSignal stop) {
        follow(settings);
        boolean isAdrift = needsZero(settings.hardware());
        if (isAdrift && sent.isEmpty()) {
            release();
        }
        double goalCm =
                Math.rint(100 * ((isAdrift ? sent.orElseThrow() : pose(settings)).offsetCm() + byCm)) / 100 + 0.0;
        double widest = Math.min(
                WIDEST_CM, Math.floor(WIDEST_CM * settings.setup().geometry().distanceM()));
        if (Math.abs(goalCm) > widest) {
            throw new BadInputException(
                    Text.offset(goalCm) + " is too far; stay within " + Text.plain(widest) + " cm of 0");
        }
        settings.hardware().stage().ifPresent(limits -> limits.requireWithinTravel(goalCm));
        try (Rig rig = connect(settings.hardware(), progress, stop)) {
            rig.moveTo(Pose.atOffset(goalCm));
        }
    }

    public void returnToCentre(RigFile settings, Progress progress, StopSignal stop) {
        try (Rig rig = open(settings, progress, stop)) {
            rig.moveTo(Pose.CENTRE);
        }
    }

    private void arrive(Optional<Pose> pose) {
        sent = pose;
        moved.accept(known());
    }

    private void release() {
        Optional<Stage> held = stage;
        stage = Optional.empty();
        arrive(AT_CENTRE);
        held.ifPresent(Stage::close);
    }

    /** Unless the stage homes, where it stands is offset 0 from then on. A simulated rig does not zero a real stage. */
    public void zero(RigFile settings) {
        follow(settings);
        isLost &= isSimulated;
        release();
    }

    /** Lets go of the stage without moving it. */
    @Override
    public void close() {
        release();
    }

    private final class Held implements Stage {
        private final Stage inner;
        private boolean mustClose;

        Held(Stage inner, boolean mustClose) {
            this.inner = inner;
            this.mustClose = mustClose;
        }

        @Override
        public void moveTo(double offsetCm, StopSignal stop) {
            moveTo(Pose.atOffset(offsetCm), stop);
        }

        @Override
        public void moveTo(Pose goal, StopSignal stop) {
            stop.check();
            arrive(Optional.empty());
            try {
                inner.moveTo(goal, stop);
            } catch (RigException e) {
                if (!(e instanceof StoppedException)) {
                    // A stage that failed has to be connected again.
                    stage = Optional.empty();
                    mustClose = true;
                    isLost |= !isSimulated;
                }
                throw e;
            }
            arrive(Optional.of(goal));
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
