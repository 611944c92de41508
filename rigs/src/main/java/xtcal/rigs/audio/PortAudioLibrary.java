package xtcal.rigs.audio;

import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.PointerByReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import xtcal.measure.rig.RigException;

/** Finds and starts the system's PortAudio. */
final class PortAudioLibrary {
    /** Names the library's file, where it is in none of the usual places. */
    private static final String VARIABLE = "XTCAL_PORTAUDIO";

    private static final List<String> USUAL_NAMES = List.of(
            "libportaudio.so.2",
            "portaudio",
            "portaudio_x64",
            "libportaudio",
            "libportaudio-2",
            "libportaudio64bit",
            "/opt/homebrew/lib/libportaudio.dylib",
            "/usr/local/lib/libportaudio.dylib",
            "/opt/local/lib/libportaudio.dylib");

    /** Never released: JNA unloads a library that nothing refers to, and its settings go with it. */
    private static final List<NativeLibrary> HELD = new ArrayList<>();

    private static @Nullable PortAudioApi loaded;

    private PortAudioLibrary() {}

    /** Initialises PortAudio, which the caller must terminate. */
    static synchronized PortAudioApi initialise() {
        PortAudioApi api = loaded;
        if (api == null) {
            String named = System.getenv(VARIABLE);
            api = load(named == null || named.isBlank() ? USUAL_NAMES : List.of(named));
            if (Platform.isLinux() && System.getenv("XTCAL_DEBUG") == null) {
                silence("libasound.so.2", "snd_lib_error_set_handler");
                silence("libjack.so.0", "jack_set_error_function");
                silence("libjack.so.0", "jack_set_info_function");
            }
            loaded = api;
        }
        if (Platform.isLinux()) {
            optional("libasound.so.2").ifPresent(PortAudioLibrary::requireAlsaConfiguration);
        }
        int error = api.Pa_Initialize();
        if (error < 0) {
            throw new RigException("PortAudio does not start (" + api.Pa_GetErrorText(error)
                    + "); check the sound system, or set audio.backend = \"javasound\"");
        }
        return api;
    }

    static PortAudioApi load(List<String> names) {
        LinkageError failure = null;
        for (String name : names) {
            try {
                PortAudioApi api =
                        Native.load(name, PortAudioApi.class, Map.of(Library.OPTION_STRING_ENCODING, "UTF-8"));
                api.Pa_GetErrorText(0);
                return api;
            } catch (LinkageError e) {
                failure = e;
            }
        }
        String missing = names.size() == 1 ? names.get(0) + " is not a PortAudio library" : "PortAudio was not found";
        String message = missing + "; " + howToInstall(System.getProperty("os.name", "")) + ". " + VARIABLE
                + " can name the library's file, and audio.backend = \"javasound\" needs none";
        throw failure == null ? new RigException(message) : new RigException(message, failure);
    }

    static String howToInstall(String system) {
        if (system.startsWith("Windows")) {
            return "put a 64-bit portaudio.dll, such as the one from `vcpkg install portaudio`, in a folder on PATH";
        }
        return system.startsWith("Mac")
                ? "install it with `brew install portaudio`"
                : "install it with `apt install libportaudio2`, `dnf install portaudio` or `pacman -S portaudio`";
    }

    /**
     * ALSA and JACK print a line for every device that a probe does not find. Their handler becomes a C function
     * that ignores its arguments, which unlike a Java callback is safe on any thread and while the process exits.
     */
    private static void silence(String library, String setter) {
        try {
            Object[] handler = {NativeLibrary.getProcess().getFunction("getpid")};
            optional(library).ifPresent(found -> found.getFunction(setter).invokeVoid(handler));
        } catch (UnsatisfiedLinkError e) {
            // A replacement library without the setter may still print.
        }
    }

    /** PortAudio aborts the whole process when ALSA's configuration defines no default device. */
    private static void requireAlsaConfiguration(NativeLibrary alsa) {
        alsa.getFunction("snd_config_update").invokeInt(new Object[0]);
        Pointer root = alsa.getGlobalVariableAddress("snd_config").getPointer(0);
        Object[] search = {root, "pcm.default", new PointerByReference()};
        if (root == null || alsa.getFunction("snd_config_search").invokeInt(search) < 0) {
            throw new RigException("PortAudio cannot start, because ALSA's configuration defines no pcm.default;"
                    + " check ALSA_CONFIG_PATH, ~/.asoundrc and /usr/share/alsa/alsa.conf");
        }
    }

    private static Optional<NativeLibrary> optional(String name) {
        try {
            NativeLibrary library = NativeLibrary.getInstance(name);
            if (!HELD.contains(library)) {
                HELD.add(library);
            }
            return Optional.of(library);
        } catch (UnsatisfiedLinkError e) {
            return Optional.empty();
        }
    }
}
