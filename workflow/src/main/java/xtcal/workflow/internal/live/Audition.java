package xtcal.workflow.internal.live;

import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import xtcal.design.Filter;
import xtcal.measure.Audio;
import xtcal.measure.BadInputException;
import xtcal.measure.ImpulseMatrix;
import xtcal.measure.internal.Decibels;
import xtcal.measure.internal.Samples;
import xtcal.measure.internal.Text;
import xtcal.measure.internal.take.Measurement;
import xtcal.measure.rig.RigException;
import xtcal.measure.rig.StopSignal;
import xtcal.measure.rig.StoppedException;
import xtcal.rigs.audio.AudioSettings;
import xtcal.rigs.audio.JavaSound;
import xtcal.rigs.internal.LiveAudio;
import xtcal.rigs.internal.Programme;
import xtcal.validate.internal.Arrival;
import xtcal.workflow.internal.acquire.Rig;
import xtcal.workflow.internal.settings.Backend;
import xtcal.workflow.internal.settings.RigFile;

/** The start of a sound file with a filter and without, both equally strong at the ears and within the rig's limits. */
public final class Audition {
    /** How much of a file is played. */
    public static final double LONGEST_S = 30;

    private static final double FADE_S = 0.02;

    private final RigFile settings;
    private final Audio plain;
    private final Audio filtered;

    private Audition(RigFile settings, Audio plain, Audio filtered) {
        this.settings = settings;
        this.plain = plain;
        this.filtered = filtered;
    }

    /**
     * Matches the energy that the centre's plant brings to the two ears. No sample exceeds the level of the centre's
     * sweeps, which a probe found safe. A simulated rig has no loudspeakers, so it gives its ears' signals instead.
     */
    public static Audition of(Audio file, Filter filter, Measurement centre, RigFile settings) {
        if (filter.inputs() != 2 || file.channelCount() > 2) {
            throw new BadInputException(
                    "only a mono or stereo file and a filter with two inputs can be set against plain stereo; use xtcal render for others");
        }
        if (filter.sampleRateHz() != settings.hardware().sampleRateHz()
                || filter.loudspeakers() != settings.setup().geometry().loudspeakers()) {
            throw new BadInputException("the rig has changed since its plant was measured; measure again");
        }
        Audio stereo = excerpt(file, filter.sampleRateHz());
        double[][] outermost = new double[filter.loudspeakers()][stereo.frames()];
        outermost[0] = stereo.channel(0);
        outermost[outermost.length - 1] = stereo.channel(1);
        Audio filtered = filter.matrix().apply(stereo);
        // Plain stereo waits for the filter, so that a switch neither skips nor repeats anything.
        int delay = Math.max(0, Math.min(filter.taps() - 1, Arrival.latencySamples(centre.plant(), filter)));
        int frames = filtered.frames();
        Arrays.setAll(outermost, s -> Samples.slice(outermost[s], -delay, frames));
        Audio plain = new Audio(stereo.sampleRateHz(), outermost);
        Audio plainEars = centre.plant().matrix().apply(plain);
        Audio filteredEars = centre.plant().matrix().apply(filtered);
        double match = Math.sqrt(energy(plainEars) / energy(filteredEars));
        double roomDb = Math.min(
                        Monitor.splRoomDb(settings, peaksDbfs(plainEars)),
                        Monitor.splRoomDb(settings, peaksDbfs(filteredEars)) - Decibels.ofAmplitude(match))
                - TestSignalLevel.SPL_MARGIN_DB;
        if (settings.hardware().backend() == Backend.SIMULATED) {
            plain = plainEars;
            filtered = filteredEars;
        }
        double topDbfs = Math.min(
                settings.sweeps().levels().ceilingDbfs(), centre.stimulus().levelDbfs());
        double gain = Decibels.toAmplitude(Math.min(
                roomDb, topDbfs - Decibels.ofAmplitude(Math.max(plain.peak(), match * filtered.peak()))));
        return new Audition(settings, scaled(plain, gain), scaled(filtered, gain * match));
    }

    private static Audio excerpt(Audio file, int rate) {
        int frames = Samples.frames(Math.min(LONGEST_S, file.durationS()), file.sampleRateHz());
        int fade = Math.min(frames / 2, Samples.frames(FADE_S, file.sampleRateHz()));
        Audio stereo = new Audio(
                file.sampleRateHz(),
                Samples.faded(file.slice(0, 0, frames), fade, fade),
                Samples.faded(file.slice(file.channelCount() - 1, 0, frames), fade, fade));
        if (!(stereo.peak() > 0)) {
            throw new BadInputException("the file's first " + Text.plain(LONGEST_S) + " s are silent; choose another");
        }
        return ImpulseMatrix.of(stereo, 1).atSampleRate(rate).toAudio();
    }

    private static double energy(Audio ears) {
        return Samples.energy(ears.channel(0)) + Samples.energy(ears.channel(1));
    }

    private static Audio scaled(Audio audio, double gain) {
        return ImpulseMatrix.of(audio, 1)
                .map(channel -> Samples.scaled(channel, gain))
                .toAudio();
    }

    private static List<Double> peaksDbfs(Audio ears) {
        return Stream.of(0, 1)
                .map(c -> Decibels.ofAmplitude(Samples.peak(ears.channel(c))))
                .toList();
    }

    /** The excerpt over and over, with a cross-fade at each switch. */
    Programme programme(BooleanSupplier isFiltered) {
        double step = 1 / (FADE_S * plain.sampleRateHz());
        return new Programme() {
            private double share = isFiltered.getAsBoolean() ? 1 : 0;

            @Override
            public void play(long frame, double[] outputs) {
                share = Math.max(0, Math.min(1, share + (isFiltered.getAsBoolean() ? step : -step)));
                int at = (int) (frame % plain.frames());
                for (int c = 0; c < plain.channelCount(); c++) {
                    outputs[c] = share * filtered.sample(c, at) + (1 - share) * plain.sample(c, at);
                }
            }

            @Override
            public void hear(long frame, double[] inputs) {}
        };
    }

    /** Plays until it is stopped: on the rig's loudspeakers, or for a simulated rig on this computer's default device. */
    public void play(BooleanSupplier isFiltered, StopSignal stop) {
        if (settings.hardware().backend() == Backend.SIMULATED) {
            try (LiveAudio audio = openHeadphones()) {
                audio.stream(programme(isFiltered), stop);
            }
            return;
        }
        GuardedProgramme guarded = new GuardedProgramme(programme(isFiltered), settings, stop);
        try (LiveAudio audio = Rig.openLive(settings.hardware())) {
            audio.stream(guarded, stop);
        } catch (StoppedException e) {
            if (!guarded.wasTooLoud()) {
                throw e;
            }
            throw new RigException("the sound at an ear exceeded safety.max_spl_db, so it was cut;"
                    + " if an amplifier was turned up since the plant was measured, measure again");
        }
    }

    private LiveAudio openHeadphones() {
        try {
            return (LiveAudio) JavaSound.open(AudioSettings.defaults().withSampleRateHz(plain.sampleRateHz()));
        } catch (RigException e) {
            throw new RigException(
                    "a simulated rig is heard on this computer's default sound device, which needs a stereo output and input; connect one, or use xtcal render",
                    e);
        }
    }
}
