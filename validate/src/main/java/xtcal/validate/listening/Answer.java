package xtcal.validate.listening;

import java.util.OptionalInt;
import xtcal.measure.BadInputException;
import xtcal.measure.head.Head;
import xtcal.measure.internal.Text;

/**
 * Where one sound was meant to be, and where it was judged to be.
 *
 * @param offsetCm positive to the listener's right
 * @param replays how often the sound was played again before the answer, if that was counted
 */
public record Answer(
        String listener,
        String condition,
        double offsetCm,
        Direction target,
        Direction judged,
        OptionalInt replays,
        Origin origin) {
    private static final int LONGEST_NAME = 80;

    /** How an answer came about. */
    public enum Origin {
        /** Given in a test on a real rig. */
        REAL_RIG,
        /** Given in a test on a simulated rig, where nothing can be heard. */
        SIMULATED_RIG,
        /** From a table that does not say. */
        IMPORTED,
        /** Made up. */
        SYNTHETIC
    }

    public Answer {
        listener = name("listener", listener);
        condition = name("condition", condition);
        if (!(Math.abs(offsetCm) <= Head.MAX_OFFSET_CM)) {
            throw new BadInputException("the offset is " + Text.plain(offsetCm) + "; give it in cm, within "
                    + Text.plain(Head.MAX_OFFSET_CM) + " of 0");
        }
        offsetCm += 0.0; // Minus zero is the centre too.
        if (replays.orElse(0) < 0) {
            throw new BadInputException("the count of replays is negative; give 0 or more");
        }
    }

    /**
     * A listener's or a condition's name as answers hold it, with its spaces tidied.
     *
     * @throws BadInputException if it is empty, too long or not printable
     */
    public static String name(String what, String text) {
        String name = Cells.tidy(text);
        if (name.isEmpty() || name.length() > LONGEST_NAME || name.chars().anyMatch(Character::isISOControl)) {
            throw new BadInputException("the " + what + (name.isEmpty() ? " is empty" : " is not a usable name")
                    + "; give 1 to " + LONGEST_NAME + " printable characters");
        }
        return name;
    }

    /**
     * The grade of Bai and Lee's Table I: 5 on the target, 4 at 30° from it, 3 on its front-back mirror image, 2 at 30°
     * from that, and otherwise 1. Near the sides two rows can apply, and the higher counts.
     */
    public int grade() {
        int error = errorDeg();
        int reversedError = target.degreesTo(judged.reversed());
        if (error <= Direction.STEP_DEG) {
            return error == 0 ? 5 : 4;
        }
        if (reversedError <= Direction.STEP_DEG) {
            return reversedError == 0 ? 3 : 2;
        }
        return 1;
    }

    /** Whether front and back were confused, exactly or to within 30°: grades 3 and 2. */
    public boolean isReversal() {
        return grade() == 3 || grade() == 2;
    }

    int errorDeg() {
        return target.degreesTo(judged);
    }
}
