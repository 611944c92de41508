package xtcal.workflow.internal.live;

import java.util.List;
import xtcal.measure.internal.Decibels;
import xtcal.measure.rig.StopSignal;
import xtcal.rigs.internal.Programme;
import xtcal.workflow.internal.settings.RigFile;

/**
 * Sound whose level comes from an earlier measurement, since which an amplifier may have been turned up. It fades in,
 * and is cut if an ear exceeds the limit on SPL.
 */
final class GuardedProgramme implements Programme {
    private static final double FIRST_DB = -24;
    private static final double RISE_DB_S = 12;

    private final Programme inner;
    private final StopSignal stop;
    private final int sampleRateHz;

    /** The largest sample that each ear may record. */
    private final double[] limits;

    private volatile boolean wasTooLoud;

    GuardedProgramme(Programme inner, RigFile settings, StopSignal stop) {
        this.inner = inner;
        this.stop = stop;
        sampleRateHz = settings.hardware().sampleRateHz();
        double unheard = Double.NEGATIVE_INFINITY;
        limits = new double[] {
            Decibels.toAmplitude(Monitor.splRoomDb(settings, List.of(0.0, unheard))),
            Decibels.toAmplitude(Monitor.splRoomDb(settings, List.of(unheard, 0.0)))
        };
    }

    boolean wasTooLoud() {
        return wasTooLoud;
    }

    @Override
    public void play(long frame, double[] outputs) {
        inner.play(frame, outputs);
        double gain = wasTooLoud ? 0 : Decibels.toAmplitude(Math.min(0, FIRST_DB + RISE_DB_S * frame / sampleRateHz));
        for (int c = 0; c < outputs.length; c++) {
            outputs[c] *= gain;
        }
    }

    @Override
    public void hear(long frame, double[] inputs) {
        if (Math.abs(inputs[0]) > limits[0] || Math.abs(inputs[1]) > limits[1]) {
            wasTooLoud = true;
            stop.requestAtOnce();
        }
    }
}
