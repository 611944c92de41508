package xtcal.workflow.internal.live;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import xtcal.measure.internal.take.Levels;
import xtcal.workflow.internal.settings.RigFile;

/**
 * The level of a test signal, block by block, under the ceiling, the limit on SPL and the microphones' full scale.
 *
 * <p>The latency is unknown, so what is heard may come from any of the last seconds' levels. Their lowest, plus the
 * room that the ears leave, is sure to be safe; their highest plus that room is the most that can be.
 */
final class TestSignalLevel {
    static final double BLOCK_S = 0.05;

    /** Longer than a period of the noise, so that its highest peak is among these blocks. */
    private static final int HEARD_BLOCKS = 16;

    /** Those, after the longest latency of 2 s and the output's buffer. */
    private static final int PLAYED_BLOCKS = HEARD_BLOCKS + 45;

    private static final double RISE_DB = 12 * BLOCK_S;
    private static final double QUIETEST_DBFS = -100;
    private static final double HIGHEST_RECORDED_DBFS = -6;
    static final double SPL_MARGIN_DB = 2;

    /** The rise at the ears that shows that the microphones hear the signal. */
    private static final double HEARD_RISE_DB = 6;

    /** A rise from under this could be a converter's own noise. */
    private static final double LEAST_HEARD_DBFS = -86;

    private final RigFile settings;
    private final double[] playedDbfs = new double[PLAYED_BLOCKS];
    private final double[] roomsDb = new double[HEARD_BLOCKS];
    private final double[] heardDbfs = new double[HEARD_BLOCKS];
    private double quietestHeardDbfs = 0;
    private boolean isHeard;
    private long blocks;
    private double allowedDbfs;
    private double levelDbfs;

    /** Starts as quietly as a probe. */
    TestSignalLevel(RigFile settings, double wantedDbfs) {
        this.settings = settings;
        allowedDbfs = settings.sweeps().levels().firstProbeDbfs();
        levelDbfs = Math.min(allowedDbfs, wantedDbfs);
        Arrays.fill(playedDbfs, 2 * QUIETEST_DBFS);
        Arrays.fill(roomsDb, -QUIETEST_DBFS);
    }

    double dbfs() {
        return levelDbfs;
    }

    /** Whether a limit keeps the level under the wanted one, as opposed to the wait for the first sound. */
    boolean isHeldUnder(double wantedDbfs) {
        return blocks >= PLAYED_BLOCKS && Math.min(allowedDbfs, ceilingDbfs()) < wantedDbfs - 0.5;
    }

    private double ceilingDbfs() {
        Levels levels = settings.sweeps().levels();
        return isHeard
                ? levels.ceilingDbfs()
                : levels.highestUnheardDbfs(settings.setup().subject());
    }

    private void listen(double peakDbfs) {
        heardDbfs[(int) (blocks % HEARD_BLOCKS)] = peakDbfs;
        if (blocks >= PLAYED_BLOCKS - 1) {
            double latestDbfs =
                    Math.max(LEAST_HEARD_DBFS, Arrays.stream(heardDbfs).max().orElseThrow());
            quietestHeardDbfs = Math.min(quietestHeardDbfs, latestDbfs);
            isHeard |= latestDbfs >= quietestHeardDbfs + HEARD_RISE_DB;
        }
    }

    /** Takes the peaks at the two ears during the last block, and sets the level of the next. */
    void advance(List<Double> peaksDbfs, double wantedDbfs) {
        double peakDbfs = Math.max(peaksDbfs.get(0), peaksDbfs.get(1));
        // Clipping hides how far too loud the sound is.
        double roomDb = peakDbfs >= Monitor.CLIPPING_DBFS ? -2 * Levels.STEP_DB : HIGHEST_RECORDED_DBFS - peakDbfs;
        playedDbfs[(int) (blocks % PLAYED_BLOCKS)] = levelDbfs;
        roomsDb[(int) (blocks % HEARD_BLOCKS)] =
                Math.min(-QUIETEST_DBFS, Math.min(roomDb, Monitor.splRoomDb(settings, peaksDbfs) - SPL_MARGIN_DB));
        listen(peakDbfs);
        blocks++;
        DoubleSummaryStatistics played = Arrays.stream(playedDbfs).summaryStatistics();
        double leastRoomDb = Arrays.stream(roomsDb).min().orElseThrow();
        allowedDbfs = Math.max(
                QUIETEST_DBFS,
                Math.min(Math.max(allowedDbfs, played.getMin() + leastRoomDb), played.getMax() + leastRoomDb));
        levelDbfs = Math.min(Math.min(levelDbfs + RISE_DB, wantedDbfs), Math.min(allowedDbfs, ceilingDbfs()));
    }
}
