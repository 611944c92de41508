package xtcal.design;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import xtcal.measure.ImpulseMatrix;
import xtcal.measure.Plant;

/** A filter, and what is known about how it was made. Only {@link Designer} makes one; methods may be added. */
public interface Design {
    Filter filter();

    Method method();

    /**
     * How late plant and filter together deliver the target. For the flat target that is the sample of the pulse, so
     * it includes the plant's own lead.
     */
    int delaySamples();

    /** Names and values in words for people, in the order in which to show them. Not meant for parsing. */
    Map<String, String> facts();

    /** The design's own. {@link Filter#provenance} has those of its plants as well. */
    List<String> warnings();

    /** For {@link Method#DIRECT}: the ear responses aimed at, delay included. */
    Optional<Plant> wanted();

    /** For {@link Method#SINGLE_FILTER}: the one filter, as a 1×1 matrix. */
    Optional<ImpulseMatrix> singleFilter();
}
