package xtcal.rigs.simulated;

import java.time.Duration;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import xtcal.measure.Audio;
import xtcal.measure.Plant;
import xtcal.measure.internal.FractionalDelay;
import xtcal.measure.internal.Resampler;
import xtcal.measure.internal.Samples;
import xtcal.measure.internal.Text;
import xtcal.measure.rig.Playback;
import xtcal.measure.rig.StopSignal;
import xtcal.rigs.internal.LiveAudio;
import xtcal.rigs.internal.Programme;

/**
 * The path of a signal through a simulated rig: converter, loudspeakers, air and head, clock, noise, converter.
 *
 * @param lead how many taps of each plant come before the loudspeakers' input
 */
record SimulatedAudio(String description, Supplier<Plant> plantNow, int lead, SimulationSettings settings)
        implements LiveAudio {
    private static final double LIVE_BLOCK_S = 0.1;

    /** Covers the reach of the fractional delay and the resampler. */
    private static final int MARGIN_FRAMES = 256;

    @Override
    public Audio playAndRecord(Playback playback, StopSignal stop) {
        Plant plant = plantNow.get();
        Audio signal = playback.signal();
        int outputs = plant.loudspeakers() + (settings.loopback ? 1 : 0);
        if (signal.channelCount() != outputs || signal.sampleRateHz() != plant.sampleRateHz()) {
            throw new IllegalArgumentException(
                    "this rig plays " + Text.count(outputs, "channel") + " at " + plant.sampleRateHz() + " Hz");
        }
        SpeakerDistortion distortion = new SpeakerDistortion(settings.distortionPercent);
        double[][] radiated = new double[plant.loudspeakers()][];
        for (int s = 0; s < radiated.length; s++) {
            stop.check();
            radiated[s] = distortion.apply(clip(signal.channel(s)));
        }
        Audio ears = plant.matrix().apply(new Audio(signal.sampleRateHz(), radiated));
        double latency = settings.latencyS * signal.sampleRateHz();
        SplittableRandom noise = noise(playback.name());
        double[][] recorded = new double[settings.loopback ? 3 : 2][];
        for (int c = 0; c < recorded.length; c++) {
            stop.check();
            double[] sampled = c < 2
                    ? sample(ears.channel(c), latency - lead, playback.recordedFrames())
                    : sample(clip(signal.channel(outputs - 1)), latency, playback.recordedFrames());
            recorded[c] = clip(addNoise(sampled, noise.split()));
        }
        return new Audio(signal.sampleRateHz(), recorded);
    }

    /** In real time. Each block is rendered behind as much of the past as can still be heard in it. */
    @Override
    public void stream(Programme programme, StopSignal stop) {
        Plant plant = plantNow.get();
        int rate = plant.sampleRateHz();
        int block = Samples.frames(LIVE_BLOCK_S, rate);
        int past = Samples.frames(settings.latencyS, rate) + plant.taps() + MARGIN_FRAMES;
        double[][] played = new double[plant.loudspeakers() + (settings.loopback ? 1 : 0)][past + block];
        double[] outputs = new double[played.length];
        long start = System.nanoTime();
        for (long first = 0; ; first += block) {
            Arrays.setAll(played, c -> Samples.slice(played[c], block, past + block));
            for (int n = 0; n < block; n++) {
                Arrays.fill(outputs, 0);
                programme.play(first + n, outputs);
                for (int c = 0; c < played.length; c++) {
                    played[c][past + n] = outputs[c];
                }
            }
            Audio heard = playAndRecord(new Playback("live#" + first, new Audio(rate, played), 0), stop);
            stop.pause(Duration.ofNanos(start + (long) (1e9 * (double) (first + block) / rate) - System.nanoTime()));
            double[] inputs = new double[heard.channelCount()];
            for (int n = 0; n < block; n++) {
                for (int c = 0; c < inputs.length; c++) {
                    inputs[c] = heard.sample(c, past + n);
                }
                programme.hear(first + n, inputs);
            }
        }
    }

    /** Frame n of a recording is the sound at {@code n/(1 + ppm/10⁶) − delay} on the playing clock. */
    private double[] sample(double[] sound, double delay, int frames) {
        if (settings.clockPpm != 0) {
            return Resampler.read(sound, -delay, 1 / (1 + settings.clockPpm / 1e6), frames);
        }
        double[] sampled = new double[frames];
        FractionalDelay.addInto(sampled, delay, sound, 1);
        return sampled;
    }

    /** Each letter changes all 64 bits, so names that are nearly the same get unrelated noise. */
    private SplittableRandom noise(String name) {
        SplittableRandom random = new SplittableRandom(settings.seed);
        for (int i = 0; i < name.length(); i++) {
            random = new SplittableRandom(random.nextLong() + name.charAt(i));
        }
        return random;
    }

    private double[] addNoise(double[] samples, SplittableRandom random) {
        double rms = settings.noiseRms;
        for (int n = 0; rms > 0 && n < samples.length; n++) {
            samples[n] += rms * random.nextGaussian();
        }
        return samples;
    }

    private static double[] clip(double[] samples) {
        for (int n = 0; n < samples.length; n++) {
            if (Math.abs(samples[n]) > 1) {
                samples[n] = Math.signum(samples[n]);
            }
        }
        return samples;
    }

    @Override
    public boolean isSimulated() {
        return true;
    }

    @Override
    public void close() {}
}
