package xtcal.measure.internal.check;

import java.util.ArrayList;
import java.util.List;
import xtcal.measure.internal.take.TakeId;
import xtcal.measure.quality.Finding;

/** Collects what the checks find. Each is given by its symptom, its size or {@link #NO_SIZE}, and its terms. */
public final class Observations {
    public static final double NO_SIZE = Double.NaN;

    private final List<TakeId> takes;
    private final List<TakeObservation> found = new ArrayList<>();

    /** For what these takes show, or with none the whole scan. */
    public Observations(TakeId... takes) {
        this.takes = List.of(takes);
    }

    public Observations add(Finding.Severity severity, Symptom symptom, double size, Object... terms) {
        found.add(new TakeObservation(symptom, severity, takes, size, List.of(terms)));
        return this;
    }

    public Observations warn(Symptom symptom, double size, Object... terms) {
        return add(Finding.Severity.WARNING, symptom, size, terms);
    }

    public Observations retake(Symptom symptom, double size, Object... terms) {
        return add(Finding.Severity.RETAKE, symptom, size, terms);
    }

    public Observations fatal(Symptom symptom, double size, Object... terms) {
        return add(Finding.Severity.FATAL, symptom, size, terms);
    }

    boolean rejectTheTake() {
        return !found.stream().allMatch(TakeObservation::isWarning);
    }

    public List<TakeObservation> list() {
        return List.copyOf(found);
    }
}
