package xtcal.rigs.audio;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.DataLine;
import javax.sound.sampled.Line;
import javax.sound.sampled.LineUnavailableException;
import javax.sound.sampled.Mixer;
import javax.sound.sampled.SourceDataLine;
import javax.sound.sampled.TargetDataLine;
import xtcal.measure.internal.Text;

/** The input or the output of a Java Sound mixer, with a format that it is known to open. */
record MixerSide(Mixer mixer, String name, Pcm pcm) {
    /** Enough for a busy computer. A longer buffer would delay the effect of a stop request. */
    static final double OUTPUT_BUFFER_S = 0.5;

    /** For a live programme, in which a drop-out does no harm and a change should soon be heard. */
    static final double LIVE_BUFFER_S = 0.2;

    /** A long input buffer costs no time, since it is read as it fills. */
    private static final double INPUT_BUFFER_S = 2;

    /** Stands for the channel count of a mixer that names no limit. */
    private static final int UNLIMITED = 32;

    /** Finds the deepest format that opens, with the fewest channels that will do. */
    static MixerSide negotiate(Mixer mixer, AudioDevice device, DeviceChannels route, int rateHz) {
        StreamDirection direction = route.direction();
        int needed = route.channelsToOpen(device);
        int[] counts = IntStream.concat(IntStream.of(needed), channelCounts(mixer, direction))
                .filter(count -> count >= needed)
                .distinct()
                .sorted()
                .toArray();
        IntFunction<Optional<MixerSide>> deepest = rate -> Stream.of(32, 24, 16)
                .flatMap(bits -> Arrays.stream(counts).mapToObj(channels -> new Pcm(rate, bits, channels)))
                .map(pcm -> new MixerSide(mixer, device.name(), pcm))
                .filter(side -> side.opens(direction))
                .findFirst();
        String tried = "tried " + Text.count(needed, "channel") + " at 32, 24 and 16 bits";
        IntPredicate takesRate = rate -> deepest.apply(rate).isPresent();
        return deepest.apply(rateHz).orElseThrow(() -> route.refusal(device, rateHz, takesRate, tried));
    }

    /** The most channels of any of the mixer's audio lines. A "Port" mixer has only volume controls, and so 0. */
    static int mostChannels(Mixer mixer, StreamDirection direction) {
        return channelCounts(mixer, direction).max().orElse(0);
    }

    private static IntStream channelCounts(Mixer mixer, StreamDirection direction) {
        Line.Info[] lines = direction == StreamDirection.INPUT ? mixer.getTargetLineInfo() : mixer.getSourceLineInfo();
        Class<?> wanted = direction == StreamDirection.INPUT ? TargetDataLine.class : SourceDataLine.class;
        return Arrays.stream(lines)
                .filter(line -> line instanceof DataLine.Info && wanted.isAssignableFrom(line.getLineClass()))
                .flatMap(line -> Arrays.stream(((DataLine.Info) line).getFormats()))
                .mapToInt(AudioFormat::getChannels)
                .map(count -> count == AudioSystem.NOT_SPECIFIED ? UNLIMITED : count);
    }

    private boolean opens(StreamDirection direction) {
        try (DataLine line = direction == StreamDirection.INPUT ? openInput() : openOutput(OUTPUT_BUFFER_S)) {
            return line.getFormat().matches(pcm.format());
        } catch (LineUnavailableException | IllegalArgumentException e) {
            return false;
        }
    }

    TargetDataLine openInput() throws LineUnavailableException {
        TargetDataLine line = (TargetDataLine) mixer.getLine(new DataLine.Info(TargetDataLine.class, pcm.format()));
        line.open(pcm.format(), bufferBytes(INPUT_BUFFER_S));
        return line;
    }

    SourceDataLine openOutput(double bufferS) throws LineUnavailableException {
        SourceDataLine line = (SourceDataLine) mixer.getLine(new DataLine.Info(SourceDataLine.class, pcm.format()));
        line.open(pcm.format(), bufferBytes(bufferS));
        return line;
    }

    private int bufferBytes(double seconds) {
        return pcm.frameBytes() * (int) (seconds * pcm.rateHz());
    }

    String description() {
        return name + " (" + pcm.bits() + " bits)";
    }
}
