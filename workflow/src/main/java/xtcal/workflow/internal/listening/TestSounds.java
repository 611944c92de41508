package xtcal.workflow.internal.listening;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import xtcal.design.DesignSettings;
import xtcal.design.Filter;
import xtcal.design.Target;
import xtcal.measure.Audio;
import xtcal.measure.BadInputException;
import xtcal.measure.head.Head;
import xtcal.measure.head.Heads;
import xtcal.measure.internal.Decibels;
import xtcal.measure.internal.FileAccess;
import xtcal.measure.internal.Samples;
import xtcal.measure.internal.Text;
import xtcal.measure.internal.take.Levels;
import xtcal.measure.internal.take.Subject;
import xtcal.measure.rig.Playback;
import xtcal.validate.listening.Direction;
import xtcal.validate.listening.internal.FilterTarget;
import xtcal.validate.listening.internal.VirtualSources;
import xtcal.workflow.internal.Progress;
import xtcal.workflow.internal.analyse.RunFiles;
import xtcal.workflow.internal.settings.RigFile;

/** The sounds of a test, ready for one rig, and everything that they depend on. */
final class TestSounds {
    private static final double LISTENER_CEILING_DBFS = -20;

    /** Lets a device and its amplifier wake before the first burst. */
    private static final double LEAD_S = 0.25;

    /** Nothing recorded may tell the latency, so the stream stays open long enough for a slow device. */
    private static final double LATENCY_S = 1;

    private static final Set<String> AUDIBLE_TABLES = Set.of("geometry", "audio", "stage", "simulation");

    private final VirtualSources sources;
    private final boolean hasLoopback;
    private final double ceilingDbfs;
    private final Map<String, String> settings = new LinkedHashMap<>();

    TestSounds(RigFile rig, TestPlan plan, Progress progress) {
        Filter filter = filter(plan.filter(), rig, progress);
        Target target = target(plan, filter, progress);
        Head head = Heads.named(plan.head(), Path.of(""));
        head.warnings().forEach(progress::warn);
        boolean isFormula = head.equals(Heads.point()) || head.equals(Heads.sphere());
        if (isFormula) {
            progress.warn("this head has no outer ears, so expect front and back to be confused");
        }
        Levels levels = rig.sweeps().levels();
        if (levels.maxSplDb().isPresent()) {
            progress.warn("safety.max_spl_db cannot be held, since the listener wears no microphones; check the level"
                    + " with a meter");
        }
        ceilingDbfs = rig.setup().subject() == Subject.LISTENER
                ? levels.ceilingDbfs()
                : Math.min(levels.ceilingDbfs(), LISTENER_CEILING_DBFS);
        hasLoopback = rig.hardware().hasLoopback();
        sources = new VirtualSources(head, rig.setup().geometry(), filter, target);
        settings.put("filter_sha256", FileAccess.sha256(plan.filter()));
        settings.put("target", Text.word(target));
        settings.put(
                "head",
                isFormula || head.equals(Heads.kemar())
                        ? plan.head().strip().toLowerCase(Locale.ROOT)
                        : "SOFA file with SHA-256 " + FileAccess.sha256(Path.of(plan.head())));
        settings.put("ceiling_dbfs", Text.plain(ceilingDbfs));
        new TreeMap<>(rig.resolved()).forEach((key, value) -> {
            // A serial port may get another name when it is plugged in again.
            if (AUDIBLE_TABLES.contains(key.replaceFirst("\\..*", "")) && !key.equals("stage.port")) {
                settings.put(key, value);
            }
        });
    }

    private static Filter filter(Path file, RigFile rig, Progress progress) {
        Filter stored = RunFiles.filter(file, OptionalInt.empty());
        stored.provenance().warnings().forEach(progress::warn);
        int loudspeakers = rig.setup().geometry().loudspeakers();
        if (stored.inputs() != 2 || stored.loudspeakers() != loudspeakers) {
            throw new BadInputException(file + ": has " + Text.count(stored.inputs(), "input") + " and drives "
                    + Text.count(stored.loudspeakers(), "loudspeaker") + "; name a canceller with an input for each"
                    + " ear, for the rig's " + loudspeakers + " loudspeakers");
        }
        if (stored.taps() > DesignSettings.MAX_TAPS) {
            throw new BadInputException(
                    file + ": has " + stored.taps() + " taps; name a filter of up to " + DesignSettings.MAX_TAPS);
        }
        int rateHz = rig.hardware().sampleRateHz();
        if (stored.sampleRateHz() != rateHz) {
            progress.warn(file + " is converted from " + stored.sampleRateHz() + " Hz to the rig's " + rateHz + " Hz");
        }
        return new Filter(stored.matrix().atSampleRate(rateHz));
    }

    private static Target target(TestPlan plan, Filter filter, Progress progress) {
        Optional<Target> found = FilterTarget.of(filter);
        Target target = plan.target()
                .or(() -> found)
                .orElseThrow(() -> new BadInputException(plan.filter() + ": does not show which target it was designed"
                        + " for; add --target natural (xtcal's default) or --target flat"));
        if (found.orElse(target) != target) {
            progress.warn(
                    "--target is " + Text.word(target) + ", but the filter looks " + Text.word(found.orElseThrow()));
        }
        progress.note("Filter target: " + Text.word(target) + (plan.target().isEmpty() ? " (from the filter)" : ""));
        return target;
    }

    /** The rig file's ceiling. One that was set for a manikin counts only if it is below a listener's default. */
    double ceilingDbfs() {
        return ceilingDbfs;
    }

    Map<String, String> settings() {
        return settings;
    }

    VirtualSources sources() {
        return sources;
    }

    /** Every stream has one name and one length, so that neither gives its direction away. */
    Playback playback(Direction direction, double levelDbfs) {
        Audio feed = sources.feed(direction, levelDbfs);
        if (!(Decibels.ofAmplitude(feed.peak()) <= ceilingDbfs + 1e-6)) {
            throw new IllegalStateException("refused to play a sound above the ceiling");
        }
        int lead = Samples.frames(LEAD_S, feed.sampleRateHz());
        double[][] channels = new double[feed.channelCount() + (hasLoopback ? 1 : 0)][lead + feed.frames()];
        for (int c = 0; c < feed.channelCount(); c++) {
            channels[c] = feed.slice(c, -lead, lead + feed.frames());
        }
        return new Playback(
                "listening", new Audio(feed.sampleRateHz(), channels), Samples.frames(LATENCY_S, feed.sampleRateHz()));
    }
}
