package xtcal.measure;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.UnaryOperator;
import xtcal.measure.internal.ComplexArray;
import xtcal.measure.internal.Fft;
import xtcal.measure.internal.Parallel;
import xtcal.measure.internal.Resampler;
import xtcal.measure.quality.Provenance;

/** Immutable impulse responses from every source to every destination, on one time axis and one scale. */
public final class ImpulseMatrix {
    private final Audio paths;
    private final int destinations;
    private final Provenance provenance;

    private ImpulseMatrix(Audio paths, int destinations, Provenance provenance) {
        if (destinations < 1 || paths.channelCount() % destinations != 0) {
            throw new IllegalArgumentException("every source needs a path to every destination");
        }
        this.paths = paths;
        this.destinations = destinations;
        this.provenance = provenance;
    }

    /** Copies the responses, given as {@code [destination][source][tap]}. */
    public static ImpulseMatrix of(int sampleRateHz, double[][][] taps) {
        double[][] channels = new double[taps.length * taps[0].length][];
        Arrays.setAll(channels, c -> taps[c % taps.length][c / taps.length]);
        return of(new Audio(sampleRateHz, channels), taps.length);
    }

    /** Takes channels in the order of files, source first: channel {@code destinations · source + destination}. */
    public static ImpulseMatrix of(Audio sourceFirst, int destinations) {
        return new ImpulseMatrix(sourceFirst, destinations, Provenance.UNKNOWN);
    }

    /** What is known about the responses. {@link #map} and {@link #atSampleRate} keep it. */
    public Provenance provenance() {
        return provenance;
    }

    public ImpulseMatrix withProvenance(Provenance known) {
        return new ImpulseMatrix(paths, destinations, known);
    }

    public int sampleRateHz() {
        return paths.sampleRateHz();
    }

    public int destinations() {
        return destinations;
    }

    public int sources() {
        return paths.channelCount() / destinations;
    }

    public int taps() {
        return paths.frames();
    }

    /** A copy of one impulse response. */
    public double[] path(int destination, int source) {
        return paths.channel(destinations * source + Objects.checkIndex(destination, destinations));
    }

    /** The paths as channels, source first. */
    public Audio toAudio() {
        return paths;
    }

    /** The same operation on every path, which must leave them of one length. */
    public ImpulseMatrix map(UnaryOperator<double[]> operation) {
        return mapped(sampleRateHz(), operation);
    }

    /**
     * The same frequency responses at another sample rate, up to 0.45 of the lower rate. A converted matrix comes a
     * little later, all paths alike, because the interpolation rings on both sides of each tap.
     */
    public ImpulseMatrix atSampleRate(int sampleRateHz) {
        return sampleRateHz == sampleRateHz()
                ? this
                : mapped(sampleRateHz, path -> Resampler.convertResponse(path, sampleRateHz(), sampleRateHz));
    }

    private ImpulseMatrix mapped(int sampleRateHz, UnaryOperator<double[]> operation) {
        double[][] channels = new double[paths.channelCount()][];
        Arrays.setAll(channels, c -> operation.apply(paths.channel(c)));
        return new ImpulseMatrix(new Audio(sampleRateHz, channels), destinations, provenance);
    }

    /** The exact transform {@code Σ h[n]·exp(−j2πfn/fs)} of every path at the given frequencies. */
    public SpectrumMatrix spectrum(double... frequenciesHz) {
        ComplexArray[][] values = new ComplexArray[destinations][sources()];
        for (int d = 0; d < destinations; d++) {
            int destination = d;
            Parallel.fill(values[d], taps(), s -> Fft.at(path(destination, s), sampleRateHz(), frequenciesHz));
        }
        return new SpectrumMatrix(frequenciesHz.clone(), values);
    }

    /** Sends a channel into each source, and gives a channel for each destination, with the whole tail. */
    public Audio apply(Audio signal) {
        if (signal.channelCount() != sources() || signal.sampleRateHz() != sampleRateHz()) {
            throw new IllegalArgumentException("the signal needs a channel for each source, at the same sample rate");
        }
        return new Audio(sampleRateHz(), Convolution.of(this, signal));
    }
}
