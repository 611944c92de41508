package xtcal.measure.internal.check;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import xtcal.measure.Band;
import xtcal.measure.Ear;
import xtcal.measure.EarResponse;
import xtcal.measure.internal.Decibels;
import xtcal.measure.internal.response.SignalToNoise;
import xtcal.measure.internal.take.Measurement;
import xtcal.measure.internal.take.Subject;

/** Whether the loudspeakers are as loud in one take at the centre as they were in another. */
final class LevelChange {
    private static final Band MIDDLE = new Band(500, 4000);
    private static final double CHANGED_LEVEL_DB = 3;

    /** An octave with less than this over its noise cannot show half a decibel. */
    private static final double CLEAR_SNR_DB = 35;

    private LevelChange() {}

    /** The findings, with what to do if they make the run wrong. */
    static List<TakeObservation> between(Measurement first, Measurement later, Subject subject, Advice advice) {
        Observations findings = new Observations(later.id());
        DoubleSummaryStatistics gains = gainsDb(first, later, MIDDLE);
        double balanceDb = gains.getMax() - gains.getMin();

        if (Math.abs(gains.getAverage()) > CHANGED_LEVEL_DB) {
            findings.fatal(Symptom.LEVEL_CHANGED, gains.getAverage(), advice);
        }
        if (balanceDb > subject.balanceDb()) {
            findings.fatal(Symptom.BALANCE_CHANGED, balanceDb, advice);
            return findings.list();
        }
        if (balanceDb > subject.balanceDb() / 2) {
            findings.warn(Symptom.BALANCE_CHANGED, balanceDb, Advice.WARM_UP);
        }
        // A tone control or a failing driver leaves the middle as it was.
        for (double hz : SignalToNoise.octavesHz(first.stimulus().sweep().band())) {
            Band octave = SignalToNoise.octave(hz);
            DoubleSummaryStatistics inOctave = gainsDb(first, later, octave);
            double apartDb = inOctave.getMax() - inOctave.getMin();
            boolean isClear = Stream.of(first, later).allMatch(t -> isAboveNoise(first.natural(), t.natural(), octave));
            if (hz > 100 && apartDb > 3 * subject.balanceDb() && isClear) {
                findings.fatal(Symptom.OCTAVE_CHANGED, apartDb, advice, hz);
                break;
            }
        }
        return findings.list();
    }

    private static DoubleSummaryStatistics gainsDb(Measurement first, Measurement later, Band band) {
        return IntStream.range(0, first.natural().sources())
                .mapToDouble(s -> Decibels.ofRatio(power(later.natural(), s, band), power(first.natural(), s, band)))
                .summaryStatistics();
    }

    /** Whether every loudspeaker in one response is well above the noise of another. */
    private static boolean isAboveNoise(EarResponse signal, EarResponse noise, Band band) {
        return IntStream.range(0, signal.sources())
                .allMatch(s -> Decibels.ofRatio(power(signal, s, band), noisePower(noise, s, band)) > CLEAR_SNR_DB);
    }

    private static double power(EarResponse heard, int s, Band band) {
        return SignalToNoise.sumOver(band, k -> heard.power(s, Ear.LEFT, k) + heard.power(s, Ear.RIGHT, k));
    }

    private static double noisePower(EarResponse heard, int s, Band band) {
        return SignalToNoise.sumOver(band, k -> heard.noisePower(s, Ear.LEFT, k) + heard.noisePower(s, Ear.RIGHT, k));
    }
}
