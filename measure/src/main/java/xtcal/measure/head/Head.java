package xtcal.measure.head;

import java.util.List;
import xtcal.measure.BadInputException;
import xtcal.measure.Geometry;
import xtcal.measure.Plant;
import xtcal.measure.Pose;

/** A head that gives the plant of any geometry without a measurement. Heads may be shared between threads. */
public interface Head {
    /** The largest offset to either side. */
    double MAX_OFFSET_CM = 50;

    /**
     * What a microphone at the head's centre position would pick up from each loudspeaker with the head absent: one
     * pulse. It ties a plant's time axis and scale to the room, so that plants of several geometries can be added.
     */
    record FreeField(int tap, double gain) {}

    /** For reports. */
    String name();

    /** The rate that the head was measured at; 48 kHz for a formula. */
    int sampleRateHz();

    /**
     * The plant at an offset. Plants of one geometry and sample rate share one time axis, length and scale. They are
     * true up to 20 kHz at 44.1 kHz, and to the same share of any other rate.
     *
     * @throws BadInputException if the offset exceeds {@link #MAX_OFFSET_CM}, the head runs into a loudspeaker, or it
     *     was not measured near a loudspeaker's direction
     */
    Plant plant(Geometry geometry, double offsetCm, int sampleRateHz);

    /** The same at a pose. */
    default Plant plant(Geometry geometry, Pose pose, int sampleRateHz) {
        return plant(geometry, pose.offsetCm(), sampleRateHz);
    }

    /** The time axis and the scale of this geometry's plants. */
    FreeField freeField(Geometry geometry, int sampleRateHz);

    /** What a user should know before trusting this head, such as that it is mirrored. */
    List<String> warnings();
}
