package xtcal.rigs.audio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import xtcal.measure.rig.StopSignal;
import xtcal.measure.rig.StoppedException;
import xtcal.rigs.internal.LiveAudio;
import xtcal.rigs.internal.Programme;

/** A live programme that plays its frames' numbers, for a device whose first two outputs come back as the ears. */
final class Counting implements Programme {
    private static final int FRAMES = 30_000;

    private final StopSignal stop = new StopSignal();
    private final List<Integer> heard = new ArrayList<>();

    static void assertUnbroken(LiveAudio audio) {
        Counting counting = new Counting();
        assertThatThrownBy(() -> audio.stream(counting, counting.stop)).isInstanceOf(StoppedException.class);
        assertThat(counting.heard)
                .isEqualTo(IntStream.rangeClosed(1, FRAMES).boxed().toList());
    }

    @Override
    public void play(long frame, double[] outputs) {
        outputs[1] = frame < FRAMES ? (double) (frame + 1) / 32_768 : 0;
        outputs[0] = 1.5;
    }

    @Override
    public void hear(long frame, double[] inputs) {
        if (inputs[0] != 0 || inputs[1] != 0) {
            // A sample above full scale must come out as silence.
            heard.add(inputs[0] != 0 ? -1 : (int) (32_768 * inputs[1]));
        }
        if (frame > FRAMES + 48_000) {
            stop.request();
        }
    }
}
