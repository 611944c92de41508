package xtcal.validate.spans;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import xtcal.design.DesignSettings;
import xtcal.design.Method;
import xtcal.measure.BadInputException;
import xtcal.measure.Geometry;
import xtcal.measure.head.Head;
import xtcal.measure.internal.Text;
import xtcal.validate.Criteria;

/** What to study on a head model. Immutable. */
public final class StudySettings {
    /** The most spans times offsets. A study keeps about 60 kB for each. */
    public static final int MAX_POINTS = 15_000;

    private static final int MAX_SPANS = 360;

    /** A head's centre cannot come nearer than this to a loudspeaker. */
    private static final double CLEARANCE_CM = 15;

    /** Relative sweet spots end within millimetres of the centre, and absolute ones at up to 10 cm or more. */
    private static final double[] DEFAULT_REACHES_CM = {
        0.02, 0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.4, 0.5, 0.6, 0.8, 1, 1.25, 1.5, 1.75, 2, 2.25, 2.5, 2.75, 3, 3.5, 4,
        4.5, 5, 5.5, 6, 6.5, 7, 7.5, 8, 9, 10, 11, 12, 13, 14, 15, 16, 18, 20
    };

    private final Head head;
    private final List<Geometry> geometries;
    private final List<Double> offsetsCm;
    private final int sampleRateHz;
    private final StudyDesign designing;
    private final Criteria criteria;

    private StudySettings(
            Head head,
            List<Geometry> geometries,
            List<Double> offsetsCm,
            int sampleRateHz,
            StudyDesign designing,
            Criteria criteria) {
        this.head = head;
        this.geometries = geometries;
        this.offsetsCm = offsetsCm;
        this.sampleRateHz = sampleRateHz;
        this.designing = designing;
        this.criteria = criteria;
    }

    /**
     * A pair at each span, with the default design and criteria, at the head's own sample rate. There are 81 offsets to
     * ±20 cm, without any that could run the head into a loudspeaker. A repeated span counts once.
     */
    public static StudySettings of(Head head, double distanceM, List<Double> spansDeg) {
        List<Geometry> geometries = spansDeg.stream()
                .distinct()
                .map(span -> Geometry.pair(span, distanceM))
                .toList();
        if (geometries.isEmpty() || geometries.size() > MAX_SPANS) {
            throw new BadInputException("there are " + geometries.size() + " spans; give 1 to " + MAX_SPANS);
        }
        List<Double> offsets = Arrays.stream(DEFAULT_REACHES_CM)
                .filter(cm -> cm < 100 * distanceM - CLEARANCE_CM)
                .flatMap(cm -> DoubleStream.of(-cm, cm))
                .boxed()
                .toList();
        StudyDesign design = StudyDesign.of(DesignSettings.defaults());
        return new StudySettings(
                head, geometries, withCentre(offsets), head.sampleRateHz(), design, Criteria.defaults());
    }

    /** In any order. Offset 0 is added if it is missing. */
    public StudySettings withOffsetsCm(List<Double> offsetsCm) {
        return new StudySettings(head, geometries, withCentre(offsetsCm), sampleRateHz, designing, criteria);
    }

    public StudySettings withSampleRateHz(int sampleRateHz) {
        return new StudySettings(head, geometries, offsetsCm, sampleRateHz, designing, criteria);
    }

    public StudySettings withSpeedOfSound(double metresPerSecond) {
        List<Geometry> changed = geometries.stream()
                .map(each -> each.withSpeedOfSound(metresPerSecond))
                .toList();
        return new StudySettings(head, changed, offsetsCm, sampleRateHz, designing, criteria);
    }

    public StudySettings withCriteria(Criteria criteria) {
        return new StudySettings(head, geometries, offsetsCm, sampleRateHz, designing, criteria);
    }

    /** How each span's filter is designed. All spans then share its gain limit, or its β. */
    public StudySettings withDesign(DesignSettings design) {
        return with(new StudyDesign(design, designing.offsetsCm(), designing.isEqualPower(), designing.powerDb()));
    }

    /** The offsets that {@link Method#ROBUST} designs for, with 0 added. The default is every 2 cm to ±4 cm. */
    public StudySettings withDesignOffsetsCm(List<Double> offsetsCm) {
        return with(new StudyDesign(
                designing.settings(), withCentre(offsetsCm), designing.isEqualPower(), designing.powerDb()));
    }

    /**
     * Gives all filters one {@linkplain Span#powerDb power}, as Bai and Lee do: the most that every span reaches within
     * the design's gain limit.
     */
    public StudySettings withEqualPower() {
        return with(new StudyDesign(designing.settings(), designing.offsetsCm(), true, OptionalDouble.empty()));
    }

    /** Gives all filters this {@linkplain Span#powerDb power}, in place of the design's gain limit. */
    public StudySettings withEqualPowerDb(double powerDb) {
        if (!(powerDb >= 0 && powerDb <= 40)) {
            throw new BadInputException("the filter power is " + Text.plain(powerDb) + " dB; use 0 to 40, such as 3");
        }
        return with(new StudyDesign(designing.settings(), designing.offsetsCm(), true, OptionalDouble.of(powerDb)));
    }

    private StudySettings with(StudyDesign changed) {
        return new StudySettings(head, geometries, offsetsCm, sampleRateHz, changed, criteria);
    }

    private static List<Double> withCentre(List<Double> offsetsCm) {
        for (double cm : offsetsCm) {
            if (!(Math.abs(cm) <= Head.MAX_OFFSET_CM)) {
                throw new BadInputException("an offset is " + Text.offset(cm) + "; a head model reaches "
                        + Text.plain(Head.MAX_OFFSET_CM) + " cm to either side");
            }
        }
        return Stream.concat(offsetsCm.stream(), Stream.of(0.0))
                .map(cm -> cm + 0.0)
                .distinct()
                .sorted()
                .toList();
    }

    void requireConsistent() {
        designing.requireConsistent();
        if ((long) geometries.size() * offsetsCm.size() > MAX_POINTS) {
            throw new BadInputException(geometries.size() + " spans by " + offsetsCm.size() + " offsets are more than "
                    + MAX_POINTS + " points; use fewer of either");
        }
    }

    /** Each span's rig, in the order given. */
    List<ModelRig> rigs() {
        return geometries.stream()
                .map(geometry -> new ModelRig(head, geometry, sampleRateHz))
                .toList();
    }

    Head head() {
        return head;
    }

    List<Double> offsetsCm() {
        return offsetsCm;
    }

    StudyDesign designing() {
        return designing;
    }

    Criteria criteria() {
        return criteria;
    }
}
