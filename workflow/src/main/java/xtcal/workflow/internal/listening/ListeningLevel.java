package xtcal.workflow.internal.listening;

import java.util.OptionalDouble;
import xtcal.measure.BadInputException;
import xtcal.measure.internal.Text;

/** The level of a test. It starts low, and rises only a step beyond what has been heard, up to a limit. */
public final class ListeningLevel {
    /** The most by which a level may exceed the loudest one that was played. */
    public static final double LARGEST_RISE_DB = 6;

    private static final double START_DBFS = -42;
    private static final double START_BELOW_CEILING_DB = 18;
    private static final double QUIETEST_DBFS = -100;

    private final double limitDbfs;
    private final boolean isBound;
    private double levelDbfs;
    private double allowedDbfs;
    private boolean wasPlayed;

    /** For a resumed test, {@code earlierDbfs} is the level that it must come back to. */
    ListeningLevel(double ceilingDbfs, OptionalDouble earlierDbfs) {
        limitDbfs = Math.min(ceilingDbfs, earlierDbfs.orElse(0));
        isBound = earlierDbfs.isPresent();
        levelDbfs = Math.min(limitDbfs, Math.min(START_DBFS, ceilingDbfs - START_BELOW_CEILING_DB));
        allowedDbfs = levelDbfs;
    }

    /** The largest sample that any direction sends to any loudspeaker, filter included. */
    public double levelDbfs() {
        return levelDbfs;
    }

    /** The ceiling, or the level of the test that is being resumed. */
    public double limitDbfs() {
        return limitDbfs;
    }

    /** Whether the test can go on only at {@link #limitDbfs}, because it was begun there. */
    public boolean isBound() {
        return isBound;
    }

    void set(double dbfs) {
        if (dbfs > limitDbfs) {
            throw new BadInputException(
                    isBound
                            ? "this test runs at " + Text.plain(limitDbfs) + " dBFS, and no louder"
                            : "the ceiling is " + Text.plain(limitDbfs) + " dBFS; for more, the rig file needs both"
                                    + " microphones.worn_by = \"listener\" and safety.max_level_dbfs");
        }
        if (!(dbfs >= QUIETEST_DBFS && dbfs <= allowedDbfs)) {
            throw new BadInputException("the level may now be from " + Text.plain(QUIETEST_DBFS) + " to "
                    + Text.plain(allowedDbfs) + " dBFS; it rises by at most " + Text.plain(LARGEST_RISE_DB)
                    + " dB over what has been played");
        }
        wasPlayed &= dbfs == levelDbfs;
        levelDbfs = dbfs;
    }

    void played() {
        wasPlayed = true;
        allowedDbfs = Math.min(limitDbfs, Math.max(allowedDbfs, levelDbfs + LARGEST_RISE_DB));
    }

    /** Whether the test may go on at this level. */
    public boolean isAcceptable() {
        return wasPlayed && (!isBound || levelDbfs == limitDbfs);
    }
}
