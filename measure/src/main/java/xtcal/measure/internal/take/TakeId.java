package xtcal.measure.internal.take;

import java.util.Comparator;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import xtcal.measure.Pose;
import xtcal.measure.internal.Text;

/** Which take of a run this is. Takes are ordered as a report lists them, from the first one at the centre. */
public record TakeId(Role role, Pose pose) implements Comparable<TakeId> {
    public static final TakeId CENTRE = new TakeId(Role.PLANT, Pose.CENTRE);
    public static final TakeId CENTRE_REPLAY = new TakeId(Role.REPLAY, Pose.CENTRE);
    public static final TakeId CLOSING = new TakeId(Role.CLOSING, Pose.CENTRE);

    private static final Pattern AT_POSE = Pattern.compile("(plant|replay)_([-+]?\\d{1,6}\\.\\d\\d)cm");
    private static final Comparator<TakeId> ORDER = Comparator.comparing((TakeId id) -> !id.equals(CENTRE))
            .thenComparing(TakeId::role)
            .thenComparing(TakeId::pose);

    /** What a take is for. Only the first three count towards a result. */
    public enum Role {
        PLANT,
        /** Plain sweeps, and sweeps through the filter. */
        REPLAY,
        /** The centre again, after the scan. */
        CLOSING,
        PROBE,
        RESUME,
        /** The two takes with which a rig check tries the stage. */
        MOVED,
        BACK,
        /** Another program's sweeps. */
        RECORDING
    }

    /** Poses that share a name are one. */
    public TakeId {
        pose = Pose.atOffset(Math.rint(100 * pose.offsetCm()) / 100);
    }

    /** The take of a result that has this name, if any has. */
    public static Optional<TakeId> named(String name) {
        Matcher parts = AT_POSE.matcher(name);
        if (!parts.matches()) {
            return Optional.of(CLOSING).filter(id -> id.name().equals(name));
        }
        Role role = Text.choice(Role.class, parts.group(1));
        Pose pose = Pose.atOffset(Double.parseDouble(parts.group(2)));
        return Optional.of(new TakeId(role, pose)).filter(id -> id.name().equals(name));
    }

    /** The name in files and reports, such as "replay_+4.00cm". */
    public String name() {
        return Text.word(role) + (role == Role.PLANT || isReplay() ? "_" + Text.signed(pose.offsetCm(), 2) + "cm" : "");
    }

    public boolean isReplay() {
        return role == Role.REPLAY;
    }

    @Override
    public int compareTo(TakeId other) {
        return ORDER.compare(this, other);
    }
}
