package xtcal.workflow;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import xtcal.design.Filter;
import xtcal.measure.Plant;
import xtcal.measure.Pose;
import xtcal.measure.quality.Observation;
import xtcal.measure.quality.TakeQuality;
import xtcal.validate.Result;

/** A run folder, analysed from its raw takes. Only {@link Workflow} makes one; methods may be added. */
public interface Run {
    Path path();

    /** The takes that count, from the first at the centre to the closing one. */
    List<TakeQuality> takes();

    /** The plant at each pose, with its {@link Plant#provenance}; none behind a black box. */
    SortedMap<Pose, Plant> plants();

    /** Empty for a run that only measures, and for a black box. */
    Optional<Filter> filter();

    /** Empty unless the centre was replayed. */
    Optional<Result> result();

    /** What the checks found. */
    List<Observation> observations();

    /** False if any of that is worse than a warning. An unfinished run is not trusted. */
    boolean isTrusted();
}
