package xtcal.measure.internal.check;

import java.util.ArrayList;
import java.util.List;
import xtcal.measure.quality.Fault;
import xtcal.measure.quality.Finding;

/** Collects what the checks find in one take. */
public final class Observations {
    private final String take;
    private final List<Finding> found = new ArrayList<>();

    public Observations(String take) {
        this.take = take;
    }

    void warn(Fault fault, String message) {
        found.add(new Finding(fault, Finding.Severity.WARNING, take, message));
    }

    public void retake(Fault fault, String message) {
        found.add(new Finding(fault, Finding.Severity.RETAKE, take, message));
    }

    public void fatal(Fault fault, String message) {
        found.add(new Finding(fault, Finding.Severity.FATAL, take, message));
    }

    boolean rejectTheTake() {
        return found.stream().anyMatch(finding -> finding.severity() != Finding.Severity.WARNING);
    }

    public List<Finding> list() {
        return List.copyOf(found);
    }

    /** Such as "the left loudspeaker" or "loudspeaker 3 from the left". */
    static String loudspeaker(int index, int count) {
        return index == 0
                ? "the left loudspeaker"
                : index == count - 1 ? "the right loudspeaker" : "loudspeaker " + (index + 1) + " from the left";
    }
}
