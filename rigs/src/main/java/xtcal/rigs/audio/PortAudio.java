package xtcal.rigs.audio;

import com.sun.jna.CallbackThreadInitializer;
import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.PointerByReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import xtcal.measure.Audio;
import xtcal.measure.rig.AudioInterface;
import xtcal.measure.rig.Playback;
import xtcal.measure.rig.RigException;
import xtcal.measure.rig.StopSignal;
import xtcal.rigs.audio.PortAudioApi.StreamParameters;
import xtcal.rigs.internal.LiveAudio;
import xtcal.rigs.internal.Programme;

/** The back end for any number of channels on every system: one duplex float stream of the PortAudio library. */
public final class PortAudio implements LiveAudio {
    /** Each way. The callback is Java code, so the buffers must be longer than a garbage collection. */
    private static final double LATENCY_S = 0.2;

    /** PortAudio is not thread-safe, and on Windows it must be started and ended by the same thread. */
    private static final DriverThread DRIVER = new DriverThread("PortAudio");

    /** JNA frees a callback that nothing refers to, even if a stream that would not close still calls it. */
    private static final Set<DuplexCallback> IN_USE = ConcurrentHashMap.newKeySet();

    private static final int START_ATTEMPTS = 5;

    private final PortAudioApi api;
    private final AudioSettings settings;
    private final DuplexCallback callback;
    private final Pointer stream;
    private final long queuedFrames;
    private final String description;
    private boolean isClosed;

    private PortAudio(PortAudioApi api, AudioSettings settings) {
        this.api = api;
        this.settings = settings;
        List<AudioDevice> devices = describe(api);
        StreamParameters input = parameters(settings.input, devices);
        StreamParameters output = parameters(settings.output, devices);
        description = "PortAudio, " + settings.sampleRateHz + " Hz, float, out "
                + devices.get(output.device).name() + ", in "
                + devices.get(input.device).name();
        callback = new DuplexCallback(input.channelCount, output.channelCount);
        Native.setCallbackThreadInitializer(callback, new CallbackThreadInitializer(true, false, "PortAudio stream"));
        PointerByReference opened = new PointerByReference();
        NativeLong flags = new NativeLong(PortAudioApi.CLIP_OFF | PortAudioApi.DITHER_OFF);
        NativeLong anySize = new NativeLong(0);
        check(api.Pa_OpenStream(opened, input, output, settings.sampleRateHz, anySize, flags, callback, null));
        IN_USE.add(callback);
        stream = opened.getValue();
        queuedFrames = Math.round(api.Pa_GetStreamInfo(stream).outputLatency * settings.sampleRateHz);
    }

    /**
     * Opens the stream, and holds the devices until it is closed. Plays nothing.
     *
     * @throws RigException if the library is missing, or a device is unknown or busy, lacks a channel or refuses
     *     the rate
     */
    public static AudioInterface open(AudioSettings settings) {
        settings.requireConsistent();
        return DRIVER.call(() -> {
            PortAudioApi api = PortAudioLibrary.initialise();
            try {
                return new PortAudio(api, settings);
            } catch (RuntimeException e) {
                api.Pa_Terminate();
                throw e;
            }
        });
    }

    /**
     * The devices, each with its host system in brackets.
     *
     * @throws RigException if the library is missing, with the way to install it
     */
    public static List<AudioDevice> devices() {
        return DRIVER.call(() -> {
            PortAudioApi api = PortAudioLibrary.initialise();
            try {
                return describe(api);
            } finally {
                api.Pa_Terminate();
            }
        });
    }

    private static List<AudioDevice> describe(PortAudioApi api) {
        List<AudioDevice> devices = new ArrayList<>();
        for (int index = 0; index < api.Pa_GetDeviceCount(); index++) {
            PortAudioApi.DeviceInfo info = api.Pa_GetDeviceInfo(index);
            devices.add(new AudioDevice(
                    info.name.strip() + " [" + api.Pa_GetHostApiInfo(info.hostApi).name + "]",
                    info.maxInputChannels,
                    info.maxOutputChannels,
                    index == api.Pa_GetDefaultInputDevice(),
                    index == api.Pa_GetDefaultOutputDevice()));
        }
        return AudioDevice.numbered(devices);
    }

    private StreamParameters parameters(DeviceChannels route, List<AudioDevice> devices) {
        StreamParameters side = new StreamParameters();
        side.device = route.choose(devices);
        side.channelCount = route.channelsToOpen(devices.get(side.device));
        side.suggestedLatency = LATENCY_S;
        boolean isInput = route.direction() == StreamDirection.INPUT;
        IntUnaryOperator errorAt =
                rateHz -> api.Pa_IsFormatSupported(isInput ? side : null, isInput ? null : side, rateHz);
        int error = errorAt.applyAsInt(settings.sampleRateHz);
        if (error < 0) {
            IntPredicate takesRate = rateHz -> errorAt.applyAsInt(rateHz) == 0;
            throw route.refusal(devices.get(side.device), settings.sampleRateHz, takesRate, api.Pa_GetErrorText(error));
        }
        return side;
    }

    @Override
    public Audio playAndRecord(Playback playback, StopSignal stop) {
        return new Recording(playback, settings, stop).through(this::carry);
    }

    @Override
    public void stream(Programme programme, StopSignal stop) {
        carry(Transfer.live(programme, settings, stop));
    }

    /** The stream runs only during a take, so two devices with separate clocks start each with fresh buffers. */
    private synchronized void carry(Transfer transfer) {
        if (isClosed) {
            throw new IllegalStateException("the stream is closed");
        }

        Future<Boolean> starting = DRIVER.start(() -> start(transfer));
        try {
            transfer.await(() -> starting.isDone() && DRIVER.result(starting, 0) && callback.isIdle(), description);
        } finally {
            callback.abandon();
            // Not Pa_AbortStream: on ALSA it cancels the stream's thread, which may be inside the JVM.
            DRIVER.cleanUp(() -> api.Pa_StopStream(stream));
        }
    }

    /** On PulseAudio through ALSA a stream sometimes fails as it starts, before any of the take has played. */
    private boolean start(Transfer transfer) {
        callback.begin(transfer, queuedFrames);
        for (int attempt = 0; attempt < START_ATTEMPTS; attempt++) {
            check(api.Pa_StartStream(stream));
            while (!callback.isUnderWay() && !callback.isIdle() && api.Pa_IsStreamActive(stream) == 1) {
                LockSupport.parkNanos(2_000_000);
            }
            if (callback.isUnderWay() || callback.isIdle()) {
                return true;
            }
            api.Pa_StopStream(stream);
        }
        throw new RigException("the sound stream does not start (" + description + "); try the other audio.backend");
    }

    private void check(int error) {
        if (error < 0) {
            String advice = error == PortAudioApi.BAD_IO_DEVICE_COMBINATION
                    ? "choose audio.input_device and audio.output_device with the same host system in brackets"
                    : "check the device's cable and the sound server, and close programs that hold it";
            throw new RigException("the sound stream failed with \"" + api.Pa_GetErrorText(error) + "\" (" + description
                    + "); " + advice);
        }
    }

    @Override
    public String description() {
        return description;
    }

    @Override
    public synchronized void close() {
        if (!isClosed) {
            isClosed = true;
            DRIVER.cleanUp(() -> {
                if (api.Pa_CloseStream(stream) == 0) {
                    IN_USE.remove(callback);
                }
                api.Pa_Terminate();
            });
        }
    }
}
