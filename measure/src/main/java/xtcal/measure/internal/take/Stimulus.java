package xtcal.measure.internal.take;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import xtcal.measure.Audio;
import xtcal.measure.ImpulseMatrix;
import xtcal.measure.internal.Decibels;
import xtcal.measure.internal.Samples;
import xtcal.measure.internal.response.Excitation;
import xtcal.measure.sweep.Sweep;

/**
 * What one take plays, all in one stream: a sweep from each loudspeaker, then one into each input of a filter, all
 * of that repeated, with a marker before and after every sweep and a gap after every sound.
 *
 * <p>Stored takes are analysed by this layout, so a change to it needs a new take format.
 *
 * @param levelDbfs the peak of the plain sweeps and the markers
 * @param preRingFrames above 0 if the "loudspeakers" are the two inputs of a processor: how long before its main pulse
 *     that may ring
 */
public record Stimulus(
        Sweep sweep,
        int loudspeakers,
        double levelDbfs,
        int gapFrames,
        int repeats,
        boolean loopback,
        Optional<Replay> replay,
        int preRingFrames) {
    /** Time for an amplifier or a converter to wake up. */
    private static final double LEAD_S = 0.15;

    private static final double TAIL_S = 0.05;

    /**
     * The sweeps that go through a filter.
     *
     * @param headroomDb how far below the plain sweeps they enter it
     * @param delayFrames where the filter's taps peak
     * @param filterHash tells which filter it was
     */
    public record Replay(
            double durationS, double headroomDb, int inputs, int taps, int delayFrames, String filterHash) {}

    /** One sweep in the stream. Sources count the loudspeakers first, and then the filter's inputs. */
    public record Slot(int source, int start, int frames) {}

    public boolean isBlackBox() {
        return preRingFrames > 0;
    }

    public int sampleRateHz() {
        return sweep.sampleRateHz();
    }

    public Stimulus withLevelDbfs(double level) {
        return new Stimulus(sweep, loudspeakers, level, gapFrames, repeats, loopback, replay, preRingFrames);
    }

    public int sources() {
        return loudspeakers + replay.map(Replay::inputs).orElse(0);
    }

    public Excitation excitation(int source) {
        boolean isPlain = source < loudspeakers;
        return Excitation.of(
                isPlain ? sweep : sweep.withDurationS(replay.orElseThrow().durationS()));
    }

    public double amplitude(int source) {
        return Decibels.toAmplitude(
                levelDbfs - (source < loudspeakers ? 0 : replay.orElseThrow().headroomDb()));
    }

    public List<Slot> slots() {
        List<Slot> slots = new ArrayList<>();
        int at = Samples.frames(LEAD_S, sampleRateHz());
        for (int n = 0; n < repeats * sources(); n++) {
            int source = n % sources();
            int frames = source < loudspeakers
                    ? sweep.frames()
                    : Samples.frames(replay.orElseThrow().durationS(), sampleRateHz())
                            + replay.orElseThrow().taps();
            at += Marker.frames(sweep) + gapFrames;
            slots.add(new Slot(source, at, frames));
            at += frames + gapFrames;
        }
        return slots;
    }

    public int[] markerFrames() {
        IntStream first = IntStream.of(Samples.frames(LEAD_S, sampleRateHz()));
        IntStream others = slots().stream().mapToInt(slot -> slot.start() + slot.frames() + gapFrames);
        return IntStream.concat(first, others).toArray();
    }

    public int frames() {
        int[] markers = markerFrames();
        return markers[markers.length - 1] + Marker.frames(sweep) + Samples.frames(TAIL_S, sampleRateHz());
    }

    public double durationS() {
        return (double) frames() / sampleRateHz();
    }

    /** The stream: a channel for each loudspeaker, then the loopback's. The filter is needed for a replay. */
    public Audio render(Optional<ImpulseMatrix> filter) {
        double[][] channels = new double[loudspeakers + (loopback ? 1 : 0)][frames()];
        double[] marker = Marker.samples(sweep);
        for (int frame : markerFrames()) {
            Samples.addInto(channels[0], frame, marker, amplitude(0));
            if (loopback) {
                Samples.addInto(channels[loudspeakers], frame, marker, amplitude(0));
            }
        }
        for (Slot slot : slots()) {
            double[] samples = excitation(slot.source()).samples(amplitude(slot.source()));
            if (slot.source() < loudspeakers) {
                Samples.addInto(channels[slot.source()], slot.start(), samples, 1);
            } else {
                Audio feeds = throughInput(filter.orElseThrow(), slot.source() - loudspeakers, samples);
                for (int s = 0; s < loudspeakers; s++) {
                    Samples.addInto(channels[s], slot.start(), feeds.channel(s), 1);
                }
            }
        }
        return new Audio(sampleRateHz(), channels);
    }

    /** What the loudspeakers are fed when one input of a filter gets these samples. */
    public static Audio throughInput(ImpulseMatrix filter, int input, double[] samples) {
        double[][] inputs = new double[filter.sources()][samples.length];
        inputs[input] = samples;
        return filter.apply(new Audio(filter.sampleRateHz(), inputs));
    }
}
