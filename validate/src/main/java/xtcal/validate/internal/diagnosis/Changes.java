package xtcal.validate.internal.diagnosis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import xtcal.measure.Ear;
import xtcal.measure.Geometry;
import xtcal.measure.internal.Samples;
import xtcal.measure.internal.Text;
import xtcal.measure.internal.take.Measurement;
import xtcal.measure.internal.take.Microphones;
import xtcal.measure.internal.take.Setup;
import xtcal.validate.internal.Wording;

/**
 * What changed in a rig between two takes at offset 0. Each take has a delay and a microphone gain of its own, so a
 * loudspeaker is compared with the others, and a change that all of them share is reported separately.
 */
public final class Changes {
    /** Either of these alone limits a perfect canceller to about 30 dB. */
    private static final double LEVEL_DB = 0.3;

    private static final double DELAY_S = 5e-6;
    private static final double OCTAVE_DB = 2;
    private static final double ALIKE = 0.5;

    private final List<List<PathChange>> paths = new ArrayList<>();
    private final Geometry geometry;
    private final int count;
    private final List<String> found = new ArrayList<>();

    private Changes(Measurement before, Measurement after, Geometry geometry) {
        this.geometry = geometry;
        count = before.plant().loudspeakers();
        for (int s = 0; s < count; s++) {
            paths.add(List.of(PathChange.of(before, after, s, Ear.LEFT), PathChange.of(before, after, s, Ear.RIGHT)));
        }
    }

    /** Each change as a sentence without a capital or a full stop. The takes must have as many loudspeakers. */
    public static List<String> ofRig(Measurement before, Setup then, Measurement after, Setup now) {
        Changes changes = new Changes(before, after, now.geometry());
        changes.polarities();
        changes.levels();
        changes.delays();
        IntStream.range(0, changes.count).forEach(changes::response);
        changes.microphones(then.microphones(), now.microphones());
        return changes.found;
    }

    static String loudspeaker(int index, int count) {
        return count == 2 ? "the " + (index == 0 ? "left" : "right") + " loudspeaker" : "loudspeaker " + (index + 1);
    }

    private double mean(int loudspeaker, ToDoubleFunction<PathChange> figure) {
        return paths.get(loudspeaker).stream().mapToDouble(figure).average().orElseThrow();
    }

    /** With two loudspeakers, which one changed is unknown. With more, the median represents those that did not. */
    private double againstOthers(int loudspeaker, ToDoubleFunction<PathChange> figure) {
        return mean(loudspeaker, figure) - reference(figure);
    }

    private double reference(ToDoubleFunction<PathChange> figure) {
        double[] means = new double[count];
        Arrays.setAll(means, s -> mean(s, figure));
        return count == 2 ? means[0] : Samples.median(means);
    }

    private String others() {
        return count == 2 ? " against the left" : " against the others";
    }

    /** Such as "1.2 dB louder". */
    private static String levelChange(double db) {
        return Wording.db(Math.abs(db)) + (db > 0 ? " louder" : " weaker");
    }

    private void polarities() {
        Predicate<PathChange> isInverted = path -> path.likeness() < -ALIKE;
        if (paths.stream().flatMap(List::stream).allMatch(isInverted)) {
            found.add("every path's polarity is inverted, which does not affect separation");
            return;
        }
        for (int s = 0; s < count; s++) {
            if (paths.get(s).stream().allMatch(isInverted)) {
                found.add(loudspeaker(s, count) + "'s polarity is inverted");
            }
        }
        for (Ear ear : Ear.values()) {
            if (paths.stream().map(both -> both.get(ear.index())).allMatch(isInverted)) {
                found.add("the " + Text.word(ear) + " microphone's polarity is inverted");
            }
        }
    }

    private void levels() {
        for (int s = 0; s < count; s++) {
            double db = againstOthers(s, PathChange::levelDb);
            if (Math.abs(db) >= LEVEL_DB) {
                found.add(loudspeaker(s, count) + " is " + levelChange(db) + others());
            }
        }
    }

    private void delays() {
        if (!paths.stream().flatMap(List::stream).allMatch(path -> Math.abs(path.likeness()) > ALIKE)) {
            found.add(
                    "a path's shape has changed too much to compare its delay or polarity; check whether a loudspeaker, the head or the room is different");
            return;
        }
        for (int s = 0; s < count; s++) {
            double seconds = againstOthers(s, PathChange::delayS);
            if (Math.abs(seconds) >= DELAY_S) {
                double cm = Math.abs(seconds) / MismatchSearch.secondsPerCm(geometry);
                String side = seconds > 0 ? "left" : "right";
                found.add(loudspeaker(s, count) + " is " + Text.fixed(1e6 * Math.abs(seconds), 0) + " µs "
                        + (seconds > 0 ? "later" : "earlier") + others()
                        + (count == 2 ? ", as if the head were " + Text.fixed(cm, 1) + " cm further " + side : ""));
            }
        }
    }

    private void response(int loudspeaker) {
        List<String> octaves = new ArrayList<>();
        for (int i = 0; i < PathChange.OCTAVES_HZ.size(); i++) {
            int octave = i;
            double db = mean(loudspeaker, path -> path.octavesDb().get(octave) - path.levelDb());
            if (Math.abs(db) >= OCTAVE_DB) {
                octaves.add(Text.signed(db, 1) + " dB at " + Text.hertz(PathChange.OCTAVES_HZ.get(i)));
            }
        }
        if (!octaves.isEmpty()) {
            found.add(loudspeaker(loudspeaker, count) + "'s response has changed: " + String.join(", ", octaves));
        }
    }

    private void microphones(Microphones then, Microphones now) {
        boolean isCalibrated =
                then.sensitivityDbfs().size() == 2 && now.sensitivityDbfs().size() == 2;
        ToDoubleFunction<Ear> statedDb = ear -> isCalibrated
                ? now.sensitivityDbfs().getOrDefault(ear, 0.0)
                        - then.sensitivityDbfs().getOrDefault(ear, 0.0)
                : 0;
        double balanceDb = paths.stream()
                        .mapToDouble(both -> both.get(1).levelDb() - both.get(0).levelDb())
                        .average()
                        .orElseThrow()
                - statedDb.applyAsDouble(Ear.RIGHT)
                + statedDb.applyAsDouble(Ear.LEFT);
        if (Math.abs(balanceDb) >= LEVEL_DB) {
            found.add("the right ear is recorded " + levelChange(balanceDb)
                    + " against the left: a microphone's gain, or a head that is turned");
        }
        double commonDb = reference(PathChange::levelDb)
                - (statedDb.applyAsDouble(Ear.LEFT) + statedDb.applyAsDouble(Ear.RIGHT)) / 2;
        if (Math.abs(commonDb) >= LEVEL_DB) {
            String what = count == 2 ? loudspeaker(0, count) : "the rig as a whole";
            String remark = isCalibrated
                    ? "with the microphones' stated sensitivity allowed for"
                    : "which may be only the microphones' gain, since microphones.sensitivity_dbfs is not in both runs";
            found.add(what + " is recorded " + levelChange(commonDb) + ", " + remark);
        }
    }
}
