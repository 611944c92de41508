package xtcal.rigs.audio;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import xtcal.measure.Audio;
import xtcal.measure.rig.Playback;
import xtcal.measure.rig.StopSignal;

class TransferTest {
    @Property(tries = 40, seed = "7")
    void anyBlockSizesAndChannelMapCarryEverySample(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 3000) int frames) {
        Random random = new Random(seed);
        List<Integer> channels = new ArrayList<>(List.of(1, 2, 3, 4, 5, 6));
        Collections.shuffle(channels, random);
        AudioSettings settings = AudioSettings.defaults()
                .withSpeakers(channels.subList(0, 3))
                .withEars(channels.get(2), channels.get(0));
        Audio signal = Signals.noise(3, frames, seed);
        float[] block = new float[6 * 500];
        Audio heard = new Recording(new Playback("test", signal, 10), settings, new StopSignal()).through(transfer -> {
            while (!transfer.isOver(0)) {
                int size = random.nextInt(501);
                transfer.play(block, size, 6);
                transfer.record(block, size, 6);
            }
        });

        assertThat(heard.channel(0)).isEqualTo(signal.slice(2, 0, frames + 10));
        assertThat(heard.channel(1)).isEqualTo(signal.slice(0, 0, frames + 10));
    }
}
