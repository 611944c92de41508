package xtcal.rigs.stage;

import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import xtcal.measure.BadInputException;
import xtcal.measure.internal.Text;

/** How to reach a motorised stage, and how it may move. Immutable. Messages name the rig file's keys. */
public final class StageSettings {
    private static final double ROUNDING_CM = 1e-9;

    // The drivers read these. They are set only on a fresh copy, before anybody else sees it.
    final String port;
    char axis = 'X';
    int baud = 115_200;
    OptionalDouble speedMmS = OptionalDouble.empty();
    double settleS = 0.3;
    boolean reversed;
    double backlashMm;
    int zaberDevice = 1;
    int zaberAxis = 1;
    OptionalDouble microstepUm = OptionalDouble.empty();

    /** The machine position of offset 0, if the stage is to be homed. */
    OptionalDouble centreMm = OptionalDouble.empty();

    private double minCm = -20;
    private double maxCm = 20;

    private StageSettings(String port) {
        this.port = port;
    }

    /** The defaults, for a serial port such as {@code /dev/ttyUSB0} or {@code COM3}. */
    public static StageSettings of(String port) {
        if (port.isBlank() || port.chars().anyMatch(Character::isISOControl)) {
            throw new BadInputException("stage.port does not name a port; use one that `xtcal devices` lists");
        }
        return new StageSettings(port.strip());
    }

    /** The GRBL axis that carries the head: X (the default), Y or Z. */
    public StageSettings withAxis(String axis) {
        String letter = axis.strip().toUpperCase(Locale.ROOT);
        if (!letter.matches("[XYZ]")) {
            throw new BadInputException("stage.axis is \"" + axis + "\"; use \"X\", \"Y\" or \"Z\"");
        }
        return changed(s -> s.axis = letter.charAt(0));
    }

    /** The default, 115200, is what both kinds of controller ship with. */
    public StageSettings withBaud(int baud) {
        return changed(s -> s.baud = (int) within("stage.baud", baud, 300, 4_000_000));
    }

    /** Without it GRBL moves at 20 mm/s, which hardly rocks a manikin, and Zaber at its stored speed. */
    public StageSettings withSpeedMmS(double speedMmS) {
        return changed(s -> s.speedMmS = OptionalDouble.of(within("stage.speed_mm_s", speedMmS, 0.1, 1000)));
    }

    /** How long to let the head stop swaying after a move; 0.3 s by default. */
    public StageSettings withSettleS(double settleS) {
        return changed(s -> s.settleS = within("stage.settle_s", settleS, 0, 600));
    }

    /** The offsets that the stage can reach, which include 0; ±20 cm by default. */
    public StageSettings withTravelCm(double min, double max) {
        if (!(min >= -1000 && min <= 0 && max >= 0 && max <= 1000 && min < max)) {
            throw new BadInputException("stage.travel_cm is [" + Text.plain(min) + ", " + Text.plain(max)
                    + "]; give the left end, then the right, on either side of 0 and within 1000 cm,"
                    + " such as [-20, 20]");
        }
        return changed(s -> {
            s.minCm = min;
            s.maxCm = max;
        });
    }

    /** Whether the machine's positions grow towards the listener's left. */
    public StageSettings withReversed(boolean reversed) {
        return changed(s -> s.reversed = reversed);
    }

    /** Homes on opening, and puts offset 0 at this machine position instead of where the head stands. */
    public StageSettings withHoming(double centreMm) {
        return changed(s -> s.centreMm = OptionalDouble.of(within("stage.centre_mm", centreMm, -10_000, 10_000)));
    }

    /** Approaches every offset from at least this far to its left, which takes up the drive's slack. */
    public StageSettings withBacklashMm(double backlashMm) {
        return changed(s -> s.backlashMm = within("stage.backlash_mm", backlashMm, 0, 50));
    }

    /** The Zaber device in the chain, and its axis; both 1 by default. */
    public StageSettings withZaberAddress(int device, int axis) {
        return changed(s -> {
            s.zaberDevice = (int) within("stage.zaber_device", device, 1, 99);
            s.zaberAxis = (int) within("stage.zaber_axis", axis, 1, 9);
        });
    }

    /** A Zaber stage's microstep. It has no default, since a wrong one would scale every offset unnoticed. */
    public StageSettings withMicrostepUm(double microstepUm) {
        return changed(s -> s.microstepUm = OptionalDouble.of(within("stage.microstep_um", microstepUm, 0.0001, 1000)));
    }

    /** Throws {@link BadInputException} unless the offset, and the approach to it, lie within the travel. */
    public void requireWithinTravel(double offsetCm) {
        String travel = "stage.travel_cm (" + Text.offset(minCm) + " to " + Text.offset(maxCm) + ")";
        String advice = "; use a narrower scan, or widen the travel if the stage has room";
        if (!(offsetCm >= minCm - ROUNDING_CM && offsetCm <= maxCm + ROUNDING_CM)) {
            throw new BadInputException("offset " + Text.offset(offsetCm) + " is outside " + travel + advice);
        }
        if (offsetCm - backlashMm / 10 < minCm - ROUNDING_CM) {
            throw new BadInputException("offset " + Text.offset(offsetCm) + " is approached from "
                    + Text.offset(offsetCm - backlashMm / 10) + " because of stage.backlash_mm, which is outside "
                    + travel + advice);
        }
    }

    private StageSettings changed(Consumer<StageSettings> change) {
        StageSettings copy = new StageSettings(port);
        copy.axis = axis;
        copy.baud = baud;
        copy.speedMmS = speedMmS;
        copy.settleS = settleS;
        copy.minCm = minCm;
        copy.maxCm = maxCm;
        copy.reversed = reversed;
        copy.centreMm = centreMm;
        copy.backlashMm = backlashMm;
        copy.zaberDevice = zaberDevice;
        copy.zaberAxis = zaberAxis;
        copy.microstepUm = microstepUm;
        change.accept(copy);
        return copy;
    }

    private static double within(String key, double value, double low, double high) {
        if (!(value >= low && value <= high)) {
            throw new BadInputException(key + " is " + Text.plain(value) + "; use a value from " + Text.plain(low)
                    + " to " + Text.plain(high));
        }
        return value;
    }
}
