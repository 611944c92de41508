package xtcal.rigs.audio;

import java.util.function.Consumer;
import xtcal.measure.Audio;
import xtcal.measure.BadInputException;
import xtcal.measure.internal.Text;
import xtcal.measure.rig.Playback;
import xtcal.measure.rig.StopSignal;
import xtcal.rigs.internal.Programme;

/** One take as a programme: its signal, and what comes back. */
final class Recording implements Programme {
    private final Audio signal;
    private final double[][] heard;
    private final Transfer transfer;

    /** Refuses a signal that does not fit the rig or would clip. */
    Recording(Playback playback, AudioSettings settings, StopSignal stop) {
        signal = playback.signal();
        int outputs = settings.output.slots().length;
        if (signal.sampleRateHz() != settings.sampleRateHz || signal.channelCount() != outputs) {
            throw new BadInputException("the signal has " + Text.count(signal.channelCount(), "channel") + " at "
                    + signal.sampleRateHz() + " Hz, but the rig plays " + outputs + " at "
                    + settings.sampleRateHz + " Hz; check audio.speakers, audio.loopback and audio.sample_rate_hz");
        }
        requireWithinFullScale(signal);
        heard = new double[settings.input.slots().length][playback.recordedFrames()];
        transfer = new Transfer(this, signal.frames(), playback.recordedFrames(), settings, stop);
    }

    private static void requireWithinFullScale(Audio signal) {
        for (int channel = 0; channel < signal.channelCount(); channel++) {
            for (int frame = 0; frame < signal.frames(); frame++) {
                double sample = signal.sample(channel, frame);
                if (!(Math.abs(sample) <= 1)) {
                    throw new BadInputException("nothing was played: channel " + (channel + 1) + " of the signal is "
                            + Text.plain(sample) + " at frame " + frame
                            + ", which is not within full scale; lower the level, or check the filter");
                }
            }
        }
    }

    /** Hands the take to a device, which returns once it is over, and gives what was heard. */
    Audio through(Consumer<Transfer> device) {
        device.accept(transfer);
        return new Audio(signal.sampleRateHz(), heard);
    }

    @Override
    public void play(long frame, double[] outputs) {
        for (int c = 0; c < outputs.length; c++) {
            outputs[c] = signal.sample(c, (int) frame);
        }
    }

    @Override
    public void hear(long frame, double[] inputs) {
        for (int c = 0; c < inputs.length; c++) {
            heard[c][(int) frame] = inputs[c];
        }
    }
}
