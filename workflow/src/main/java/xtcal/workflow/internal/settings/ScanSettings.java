package xtcal.workflow.internal.settings;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import xtcal.design.Method;
import xtcal.measure.BadInputException;
import xtcal.measure.Geometry;
import xtcal.measure.Pose;
import xtcal.measure.internal.Text;

/**
 * Where the head goes.
 *
 * @param poses from the left, with the centre among them
 * @param designPoses whose plants the filter is designed from, likewise
 * @param refines whether offsets are added near the sweet spots' edges
 */
public record ScanSettings(List<Pose> poses, List<Pose> designPoses, boolean refines) {
    private static final double WIDEST_CM = 50;
    private static final int MOST_OFFSETS = 401;

    static ScanSettings read(RigEntries entries, Hardware hardware, Geometry geometry, Method method) {
        entries.refuseTogether(Keys.OFFSETS, Keys.RANGE);
        entries.refuseTogether(Keys.OFFSETS, Keys.STEP);
        Key<List<Double>> key = entries.has(Keys.OFFSETS) ? Keys.OFFSETS : Keys.RANGE;
        List<Double> offsets = entries.attempt(
                        key,
                        () -> checked(
                                entries.has(Keys.OFFSETS) ? entries.get(Keys.OFFSETS) : steps(entries, hardware),
                                hardware,
                                geometry))
                .orElse(List.of(0.0));
        if (entries.has(Keys.OFFSETS)) {
            entries.use(Keys.OFFSETS, offsets);
        }
        boolean isRobust = method.has(Method.Trait.SEVERAL_PLANTS);
        if (!isRobust && entries.has(DesignTable.OFFSETS)) {
            entries.problem(
                    DesignTable.OFFSETS,
                    "design.offsets_cm is only for method = \"robust\"; leave it out, or see scan.offsets_cm");
        }
        List<Double> forDesign = isRobust
                ? entries.attempt(
                                DesignTable.OFFSETS,
                                () -> checked(entries.get(DesignTable.OFFSETS), hardware, geometry))
                        .orElse(List.of())
                : List.of(0.0);
        if (isRobust && forDesign.size() == 1) {
            entries.problem(
                    DesignTable.OFFSETS,
                    "design.offsets_cm holds only 0, but robust needs several; for example offsets_cm = "
                            + DesignTable.OFFSETS.example());
        }
        return new ScanSettings(poses(offsets), poses(forDesign), entries.get(Keys.REFINE));
    }

    private static List<Pose> poses(List<Double> offsetsCm) {
        return offsetsCm.stream()
                .map(cm -> Pose.atOffset(Math.rint(100 * cm) / 100))
                .distinct()
                .toList();
    }

    public List<Double> designOffsetsCm() {
        return designPoses.stream().map(Pose::offsetCm).toList();
    }

    private static List<Double> steps(RigEntries entries, Hardware hardware) {
        if (!hardware.canMove() && !entries.has(Keys.RANGE) && !entries.has(Keys.STEP)) {
            return List.of(0.0);
        }
        List<Double> range = entries.get(Keys.RANGE);
        double step = entries.within(
                Keys.STEP,
                entries.get(Keys.STEP, hardware.stageKind() == StageKind.MANUAL ? 2.0 : 1.0),
                0.05,
                WIDEST_CM);
        double left = range.get(0);
        double right = range.get(1);
        if (left > 0 || right < 0 || left < -WIDEST_CM || right > WIDEST_CM) {
            throw new BadInputException(
                    "give the left end, then the right, on either side of 0 and within 50 cm, such as [-10, 10]");
        }
        return Stream.concat(
                        range.stream(),
                        IntStream.rangeClosed((int) (left / step), (int) (right / step))
                                .mapToObj(n -> Math.rint(100 * n * step) / 100))
                .toList();
    }

    private static List<Double> checked(List<Double> given, Hardware hardware, Geometry geometry) {
        List<Double> offsets = Stream.concat(given.stream(), Stream.of(0.0))
                .map(x -> x + 0.0)
                .distinct()
                .sorted()
                .toList();
        if (offsets.size() > MOST_OFFSETS) {
            throw new BadInputException("that makes " + offsets.size() + " offsets; use at most " + MOST_OFFSETS);
        }
        double widest = Math.min(WIDEST_CM, Math.floor(50 * geometry.distanceM()));
        for (double offset : offsets) {
            if (Math.abs(offset) > widest || Math.abs(offset * 100 - Math.rint(offset * 100)) > 1e-6) {
                throw new BadInputException("an offset is " + Text.plain(offset) + "; give it in cm, within "
                        + Text.plain(widest) + " of 0 and with up to two decimals");
            }
            if (offset != 0 && !hardware.canMove()) {
                throw new BadInputException("nothing can move the head to " + Text.offset(offset)
                        + "; add a [stage], with kind = \"manual\" if a person does it");
            }
            hardware.stage().ifPresent(stage -> stage.requireWithinTravel(offset));
        }
        return offsets;
    }
}
