package xtcal.rigs.audio;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.LineUnavailableException;
import javax.sound.sampled.Mixer;
import javax.sound.sampled.SourceDataLine;
import javax.sound.sampled.TargetDataLine;
import xtcal.measure.Audio;
import xtcal.measure.rig.AudioInterface;
import xtcal.measure.rig.Playback;
import xtcal.measure.rig.RigException;
import xtcal.measure.rig.StopSignal;
import xtcal.rigs.internal.LiveAudio;
import xtcal.rigs.internal.Programme;

/** The back end that needs no installation. On Windows it offers two channels of 16 bits at most. */
public final class JavaSound implements LiveAudio {
    private static final String NAME = "Java Sound";

    private final AudioSettings settings;
    private final MixerSide input;
    private final MixerSide output;
    private final DriverThread driver = new DriverThread(NAME);

    private JavaSound(AudioSettings settings, List<Mixer> mixers) {
        this.settings = settings;
        List<AudioDevice> devices = describe(mixers);
        int in = settings.input.choose(devices);
        int out = settings.output.choose(devices);
        input = MixerSide.negotiate(mixers.get(in), devices.get(in), settings.input, settings.sampleRateHz);
        output = MixerSide.negotiate(mixers.get(out), devices.get(out), settings.output, settings.sampleRateHz);
    }

    /**
     * Finds the devices, and for each the deepest of 32, 24 and 16 bits that opens. Plays nothing.
     *
     * @throws RigException if a device is unknown or busy, lacks a channel or refuses the rate
     */
    public static AudioInterface open(AudioSettings settings) {
        return open(settings, JavaSound::systemMixers);
    }

    static AudioInterface open(AudioSettings settings, Supplier<List<Mixer>> mixers) {
        settings.requireConsistent();
        return withDeadline(() -> new JavaSound(settings, mixers.get()));
    }

    /** The devices that play or record. */
    public static List<AudioDevice> devices() {
        return withDeadline(() -> describe(systemMixers())).stream()
                .filter(device -> device.inputChannels() + device.outputChannels() > 0)
                .toList();
    }

    private static <T> T withDeadline(Callable<T> work) {
        DriverThread thread = new DriverThread(NAME);
        try {
            return thread.call(work);
        } finally {
            thread.shutDown();
        }
    }

    private static List<Mixer> systemMixers() {
        return Arrays.stream(AudioSystem.getMixerInfo())
                .map(AudioSystem::getMixer)
                .toList();
    }

    /** Every system lists its default device first. */
    private static List<AudioDevice> describe(List<Mixer> mixers) {
        List<AudioDevice> devices = new ArrayList<>();
        for (Mixer mixer : mixers) {
            int inputs = MixerSide.mostChannels(mixer, StreamDirection.INPUT);
            int outputs = MixerSide.mostChannels(mixer, StreamDirection.OUTPUT);
            boolean isFirstInput = inputs > 0 && devices.stream().noneMatch(AudioDevice::isDefaultInput);
            boolean isFirstOutput = outputs > 0 && devices.stream().noneMatch(AudioDevice::isDefaultOutput);
            String name = mixer.getMixerInfo().getName().strip();
            devices.add(new AudioDevice(name, inputs, outputs, isFirstInput, isFirstOutput));
        }
        return AudioDevice.numbered(devices);
    }

    @Override
    public Audio playAndRecord(Playback playback, StopSignal stop) {
        return new Recording(playback, settings, stop).through(transfer -> carry(transfer, MixerSide.OUTPUT_BUFFER_S));
    }

    @Override
    public void stream(Programme programme, StopSignal stop) {
        carry(Transfer.live(programme, settings, stop), MixerSide.LIVE_BUFFER_S);
    }

    private synchronized void carry(Transfer transfer, double bufferS) {
        AtomicBoolean isAbandoned = new AtomicBoolean();
        Future<Boolean> pumping = driver.start(() -> pump(transfer, bufferS, isAbandoned));
        try {
            transfer.await(() -> pumping.isDone() && driver.result(pumping, 0), description());
        } finally {
            isAbandoned.set(true);
        }
    }

    /** Each take opens its own lines, so that no buffer can hold anything of an earlier one. */
    private boolean pump(Transfer transfer, double bufferS, AtomicBoolean isAbandoned) {
        try (TargetDataLine in = input.openInput();
                SourceDataLine out = output.openOutput(bufferS)) {
            new LinePump(in, input.pcm(), out, output.pcm()).run(transfer, isAbandoned::get);
            out.stop();
            out.flush();
            return true;
        } catch (LineUnavailableException | IllegalArgumentException e) {
            String advice = "check its cable, and close programs that hold it";
            throw new RigException("the sound device no longer opens (" + description() + "); " + advice, e);
        }
    }

    @Override
    public String description() {
        return NAME + ", " + settings.sampleRateHz + " Hz, out " + output.description() + ", in " + input.description();
    }

    @Override
    public void close() {
        driver.shutDown();
    }
}
