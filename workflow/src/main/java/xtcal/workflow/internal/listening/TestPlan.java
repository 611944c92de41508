package xtcal.workflow.internal.listening;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import xtcal.design.Target;
import xtcal.measure.BadInputException;
import xtcal.measure.Pose;
import xtcal.measure.head.Head;
import xtcal.measure.internal.Text;
import xtcal.validate.listening.Answer;
import xtcal.validate.listening.Direction;
import xtcal.workflow.internal.settings.RigFile;

/**
 * What the operator asks of a listening test.
 *
 * @param head {@code kemar}, {@code point}, {@code sphere} or a SOFA file
 * @param target what the filter was designed for; if empty, it is told from the filter
 * @param offsetsCm in the order in which they are tested
 * @param repeats how often each direction comes at each offset
 * @param seed if empty, a new test draws one and a resumed test keeps its own
 */
public record TestPlan(
        String listener,
        String condition,
        Path filter,
        String head,
        Optional<Target> target,
        List<Double> offsetsCm,
        int repeats,
        Optional<Long> seed) {
    private static final int MOST_REPEATS = 10;
    private static final int MOST_OFFSETS = 11;

    /** One sound to judge. */
    record Trial(Pose pose, Direction target) {}

    public TestPlan {
        listener = Answer.name("listener", listener);
        condition = Answer.name("condition", condition);
        offsetsCm = offsetsCm.stream().map(offset -> offset + 0.0).toList();
        if (repeats < 1 || repeats > MOST_REPEATS) {
            throw new BadInputException("--repeats is " + repeats + "; use 1 to " + MOST_REPEATS);
        }
        if (offsetsCm.isEmpty()
                || offsetsCm.size() > MOST_OFFSETS
                || Set.copyOf(offsetsCm).size() < offsetsCm.size()) {
            throw new BadInputException("--offsets needs 1 to " + MOST_OFFSETS + " different offsets, such as 0,5,10");
        }
    }

    /** Refuses offsets that this rig cannot reach. */
    void requireReachable(RigFile rig) {
        double widestCm =
                Math.min(Head.MAX_OFFSET_CM, 50 * rig.setup().geometry().distanceM());
        for (double offset : offsetsCm) {
            if (!(Math.abs(offset) <= widestCm)) {
                throw new BadInputException("--offsets has " + Text.plain(offset) + "; give offsets in cm, within "
                        + Text.plain(widestCm) + " of 0");
            }
            if (offset != 0 && !rig.hardware().canMove()) {
                throw new BadInputException(
                        "--offsets has " + Text.offset(offset)
                                + ", but the rig has no stage; add a [stage] with kind = \"manual\" to move the listener by hand");
            }
            rig.hardware().stage().ifPresent(stage -> stage.requireWithinTravel(offset));
        }
    }

    /**
     * Offset by offset, with all repeats shuffled together, so that a listener cannot tell the last of each twelve.
     * {@link Random} and {@link Collections#shuffle} are specified, so a seed gives one order on every machine.
     */
    List<Trial> trials(long orderSeed) {
        Random random = new Random(orderSeed);
        List<Trial> trials = new ArrayList<>();
        for (double offset : offsetsCm) {
            List<Trial> block = Collections.nCopies(repeats, Direction.all()).stream()
                    .flatMap(List::stream)
                    .map(direction -> new Trial(Pose.atOffset(offset), direction))
                    .collect(Collectors.toCollection(ArrayList::new));
            Collections.shuffle(block, random);
            trials.addAll(block);
        }
        return trials;
    }
}
