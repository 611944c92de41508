package xtcal.measure.internal.take;

import java.util.List;
import java.util.OptionalDouble;
import xtcal.measure.internal.Decibels;
import xtcal.measure.internal.check.Observations;
import xtcal.measure.internal.check.Symptom;
import xtcal.measure.internal.check.TakeObservation;

/**
 * How loud a rig may play, and how it gets there from a quiet start.
 *
 * @param ceilingDbfs no sample to any loudspeaker exceeds it
 * @param wantedDbfs the level for the sweeps, where it is not left to the probe
 * @param maxSplDb no sound at an ear exceeds it
 */
public record Levels(double ceilingDbfs, OptionalDouble wantedDbfs, OptionalDouble maxSplDb) {
    /** The most by which a level rises over one that has been heard. */
    public static final double STEP_DB = 15;

    /** How much quieter a take is repeated after it clipped. */
    public static final double AFTER_CLIPPING_DB = 6;

    private static final double FIRST_PROBE_DBFS = -42;
    private static final double RECORDED_PEAK_DBFS = -12;
    private static final double HIGHEST_RECORDED_PEAK_DBFS = -3;

    private double topDbfs() {
        return Math.min(ceilingDbfs, wantedDbfs.orElse(0));
    }

    public double firstProbeDbfs() {
        return Math.min(FIRST_PROBE_DBFS, topDbfs() - STEP_DB);
    }

    /**
     * The most that is played while nothing is heard. The microphones may be what is dead, and the room already loud,
     * so this is 20 dB over the first probe, and only 10 dB for a listener.
     */
    public double highestUnheardDbfs(Subject subject) {
        return Math.min(ceilingDbfs, firstProbeDbfs() + (subject == Subject.LISTENER ? 10 : 20));
    }

    /** The next probe after one that was not heard, unless that was the last. */
    public OptionalDouble afterSilence(double probeDbfs, Subject subject) {
        double next = probeDbfs + 10;
        boolean isAllowed = next <= Math.min(topDbfs(), highestUnheardDbfs(subject));
        return isAllowed ? OptionalDouble.of(next) : OptionalDouble.empty();
    }

    /** The highest level that a probe shows to be within every limit. What a limit sets is in whole dB. */
    public double levelDbfs(Take probe, Microphones microphones) {
        double room =
                (wantedDbfs.isPresent() ? HIGHEST_RECORDED_PEAK_DBFS : RECORDED_PEAK_DBFS) - probe.recordedPeakDbfs();
        if (maxSplDb.isPresent()) {
            // Through a filter all loudspeakers may add up at an ear, and off the centre one of them is nearer.
            double margin = Decibels.ofPower(probe.stimulus().loudspeakers()) + 2;
            double splDb = microphones.splDb(probe).orElseThrow();
            room = Math.min(room, maxSplDb.getAsDouble() - margin - splDb);
        }
        return Math.min(topDbfs(), Math.floor(probe.playedPeakDbfs() + room));
    }

    /** The finding, if a take was louder than the limit. */
    public List<TakeObservation> check(Take take, Microphones microphones) {
        Observations findings = new Observations(take.id());
        double splDb = microphones.splDb(take).orElse(Double.NEGATIVE_INFINITY);
        double limitDb = maxSplDb.orElse(Double.POSITIVE_INFINITY);
        if (splDb > limitDb && microphones.sustainedSplDb(take) > limitDb) {
            findings.fatal(Symptom.TOO_LOUD, splDb, limitDb);
        } else if (splDb > limitDb) {
            findings.retake(Symptom.BRIEFLY_TOO_LOUD, splDb, limitDb);
        }
        return findings.list();
    }
}
