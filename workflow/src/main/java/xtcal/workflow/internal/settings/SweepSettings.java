package xtcal.workflow.internal.settings;

import java.util.Optional;
import java.util.OptionalDouble;
import xtcal.measure.BadInputException;
import xtcal.measure.Band;
import xtcal.measure.internal.Text;
import xtcal.measure.internal.take.Levels;
import xtcal.measure.internal.take.Subject;
import xtcal.measure.sweep.Sweep;

/**
 * How each take is made.
 *
 * @param gapS the pause after each sound, until the room's decay is known
 * @param retakes how often a rejected take is repeated
 * @param preRingS how long before its main pulse a black box may ring; 0 without one
 */
public record SweepSettings(Sweep sweep, int repeats, double gapS, int retakes, Levels levels, double preRingS) {
    private static final double LISTENER_CEILING_DBFS = -20;
    private static final double QUIETEST_DBFS = -80;

    public boolean isBlackBox() {
        return preRingS > 0;
    }

    static SweepSettings read(RigEntries entries, int sampleRateHz, Subject subject, double preRingS) {
        double durationS = entries.within(Keys.DURATION, entries.get(Keys.DURATION), 0.3, 60);
        Sweep sweep =
                entries.apply(new Sweep(sampleRateHz, new Band(20, 20_000), durationS), Keys.SWEPT_BAND, (s, edges) -> {
                    if (edges.get(0) < 10 || edges.get(0) > 500 || edges.get(1) < 6000) {
                        throw new BadInputException(
                                "the timing signal and the checks need at least 500 Hz to 6 kHz, and a sweep starts at 10 Hz or above");
                    }
                    return new Sweep(sampleRateHz, RigFile.band(edges), durationS);
                });
        return new SweepSettings(
                sweep,
                entries.within(Keys.REPEATS, entries.get(Keys.REPEATS, subject == Subject.LISTENER ? 2 : 1), 1, 32),
                entries.within(Keys.GAP, entries.get(Keys.GAP), 0.1, 5),
                entries.within(Keys.RETAKES, entries.get(Keys.RETAKES), 0, 20),
                levels(entries, subject),
                preRingS);
    }

    private static Levels levels(RigEntries entries, Subject subject) {
        boolean isListener = subject == Subject.LISTENER;
        double ceiling = level(
                entries,
                Keys.MAX_LEVEL,
                isListener ? entries.get(Keys.MAX_LEVEL, LISTENER_CEILING_DBFS) : entries.get(Keys.MAX_LEVEL));
        Optional<Double> wanted = entries.find(Keys.LEVEL).map(dbfs -> level(entries, Keys.LEVEL, dbfs));
        if (wanted.isPresent() && wanted.get() > ceiling) {
            entries.problem(
                    Keys.LEVEL,
                    "sweep.level_dbfs is " + Text.plain(wanted.get()) + ", above the ceiling of " + Text.plain(ceiling)
                            + "; lower it, or raise safety.max_level_dbfs");
        }
        if (entries.has(Keys.MAX_SPL) && !entries.has(Keys.SENSITIVITY)) {
            entries.problem(
                    Keys.MAX_SPL,
                    "safety.max_spl_db cannot be held without microphones.sensitivity_dbfs; measure that with `xtcal calibrator`");
        }
        boolean limitsSpl = entries.has(Keys.MAX_SPL) || (isListener && entries.has(Keys.SENSITIVITY));
        return new Levels(
                ceiling,
                wanted.stream().mapToDouble(Double::doubleValue).findFirst(),
                limitsSpl
                        ? OptionalDouble.of(
                                entries.within(Keys.MAX_SPL, entries.get(Keys.MAX_SPL), 40, isListener ? 100 : 130))
                        : OptionalDouble.empty());
    }

    private static double level(RigEntries entries, Key<Double> key, double dbfs) {
        if (dbfs >= 0) {
            entries.problem(
                    key,
                    key.name() + " is " + Text.plain(dbfs) + (dbfs > 0 ? ", above" : ", at")
                            + " full scale; use a negative level such as -20");
            return key.equals(Keys.LEVEL) ? QUIETEST_DBFS : 0;
        }
        return entries.within(key, dbfs, QUIETEST_DBFS, 0);
    }
}
