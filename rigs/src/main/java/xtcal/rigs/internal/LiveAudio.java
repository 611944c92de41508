package xtcal.rigs.internal;

import xtcal.measure.rig.AudioInterface;
import xtcal.measure.rig.StopSignal;

/** A sound device that also runs without a break, for meters and for listening. */
public interface LiveAudio extends AudioInterface {
    /**
     * Plays and hears a programme until it is stopped. Buffers are kept short, so a busy computer may cause drop-outs.
     *
     * @throws xtcal.measure.rig.StoppedException once the sound has ended after a stop request
     * @throws xtcal.measure.rig.RigException if the device fails
     */
    void stream(Programme programme, StopSignal stop);
}
