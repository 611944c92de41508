package xtcal.design.render;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.DoubleConsumer;
import xtcal.design.Filter;
import xtcal.measure.BadInputException;
import xtcal.measure.ImpulseMatrix;
import xtcal.measure.file.Wav;
import xtcal.measure.file.internal.AudioReader;
import xtcal.measure.file.internal.AudioShape;
import xtcal.measure.file.internal.WavWriter;
import xtcal.measure.internal.AtomicFile;
import xtcal.measure.internal.Decibels;
import xtcal.measure.internal.Text;
import xtcal.measure.rig.StopSignal;
import xtcal.measure.rig.StoppedException;

/**
 * Sends a WAV, AIFF or FLAC file through a filter into a float WAV file, with the filter's whole tail. Memory depends on
 * the filter alone, and the same input gives the same bytes on any number of cores.
 */
public final class Renderer {
    private static final String KIND = "render";
    private static final double MAX_GAIN_DB = 200;

    private final Filter filter;
    private final double gainDb;
    private final StopSignal stop;
    private final DoubleConsumer progress;

    private Renderer(Filter filter, double gainDb, StopSignal stop, DoubleConsumer progress) {
        this.filter = filter;
        this.gainDb = gainDb;
        this.stop = stop;
        this.progress = progress;
    }

    /** Renders at the filter's true gain. */
    public static Renderer of(Filter filter) {
        return new Renderer(filter, 0, new StopSignal(), share -> {});
    }

    /** Adds a gain to every loudspeaker alike, which leaves the cancellation as it is. */
    public Renderer withGainDb(double db) {
        if (!(Math.abs(db) <= MAX_GAIN_DB)) {
            throw new BadInputException("a gain of " + Text.plain(db) + " dB is out of range; keep it within "
                    + Text.plain(MAX_GAIN_DB) + " dB of 0");
        }
        return new Renderer(filter, db, stop, progress);
    }

    /** Lets another thread end a rendering, which then throws {@link StoppedException} and leaves no file. */
    public Renderer withStop(StopSignal signal) {
        return new Renderer(filter, gainDb, signal, progress);
    }

    /** Reports the share done, from 0 to 1, a few times a second on the calling thread, if the length is known. */
    public Renderer withProgress(DoubleConsumer listener) {
        return new Renderer(filter, gainDb, stop, listener);
    }

    /** Whether a file is an earlier rendering, which can be computed again. */
    public static boolean isRendering(Path file) {
        return Wav.isKind(file, KIND);
    }

    /**
     * Writes {@code out} at the programme's sample rate, in place of any file of that name. A filter at another rate is
     * converted by {@link ImpulseMatrix#atSampleRate}.
     *
     * @throws BadInputException if the programme cannot be read, or lacks a channel for each of the filter's inputs
     */
    public Rendering render(Path programme, Path out) {
        try (AudioReader reader = AudioReader.open(programme)) {
            AudioShape in = reader.shape();
            if (in.channels() != filter.inputs()) {
                throw new BadInputException(
                        programme + ": has " + Text.count(in.channels(), "channel") + ", but the filter has "
                                + Text.count(filter.inputs(), "input") + "; give a file with a channel for each input");
            }
            ImpulseMatrix matrix = filter.matrix().atSampleRate(in.sampleRateHz());
            OptionalLong frames =
                    in.frames().stream().map(count -> count + matrix.taps() - 1).findAny();
            AudioShape shape = new AudioShape(in.sampleRateHz(), matrix.destinations(), frames);
            Map<String, String> tags = new HashMap<>(filter.provenance().tags());
            tags.putAll(Map.of("kind", KIND, "format", "1", "gain_db", Text.plain(gainDb)));
            OverlapSave convolution = new OverlapSave(matrix, Decibels.toAmplitude(gainDb));
            Blocks blocks = new Blocks(reader, convolution.overlap(), stop);
            PeakMeter meter = new PeakMeter();
            AtomicFile.write(out, channel -> {
                WavWriter writer = new WavWriter(out, channel, shape, tags);
                new Workers(convolution, blocks, writer, meter).run(() -> {
                    frames.ifPresent(total -> progress.accept((double) blocks.framesGiven() / total));
                    channel.force(false); // The disk works while the cores do, and little is left for the end.
                });
                if (!Double.isFinite(
                        meter.rendering(shape, blocks.framesGiven()).peak())) {
                    throw new BadInputException(
                            programme + ": gives a result too loud for 32-bit floats; lower the gain");
                }
                stop.check();
                writer.finish(blocks.framesGiven());
            });
            return meter.rendering(shape, blocks.framesGiven());
        }
    }
}
