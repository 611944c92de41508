package xtcal.measure.internal.take;

import java.util.OptionalDouble;
import xtcal.measure.Geometry;

/**
 * What the analysis of a take knows about the rig.
 *
 * @param windowMs how long a plant lasts after the first sound, where that is not found automatically
 */
public record Setup(
        Geometry geometry, Microphones microphones, Subject subject, OptionalDouble windowMs, boolean isMovedByHand) {

    public Setup withWindowMs(OptionalDouble other) {
        return new Setup(geometry, microphones, subject, other, isMovedByHand);
    }
}
