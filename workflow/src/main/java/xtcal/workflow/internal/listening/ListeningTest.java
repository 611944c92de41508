package xtcal.workflow.internal.listening;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import xtcal.measure.BadInputException;
import xtcal.measure.Pose;
import xtcal.measure.internal.Text;
import xtcal.validate.listening.Direction;
import xtcal.validate.listening.ListeningAnalysis;
import xtcal.validate.listening.internal.VirtualSources;
import xtcal.workflow.internal.Progress;
import xtcal.workflow.internal.Version;
import xtcal.workflow.internal.acquire.Rig;
import xtcal.workflow.internal.settings.RigFile;
import xtcal.workflow.internal.store.FolderLock;

/**
 * The procedure of a listening test, for whatever talks to the listener. It never tells a trial's target, and never
 * looks at what the rig records. Methods that play return when the sound is over. One thread at a time may use it.
 */
public final class ListeningTest implements AutoCloseable {
    /** The parts of a test, in their order. */
    public enum Phase {
        /** {@link #setLevel} and {@link #playLevel}, until {@link #acceptLevel}. */
        LEVEL,
        /** {@link #train}, until {@link #startTrials}. */
        TRAINING,
        /** {@link #play} and {@link #answer}, until the last trial. */
        TRIALS,
        DONE
    }

    private final Path folder;
    private final TestPlan plan;
    private final TestSounds sounds;
    private final FolderLock lock;
    private final Supplier<Rig> opener;
    private final Map<String, String> settings = new LinkedHashMap<>();
    private final long seed;
    private final List<TestPlan.Trial> trials;
    private final ListeningLevel volume;
    private final Set<Direction> untrained = new LinkedHashSet<>();
    private @Nullable Rig rig;
    private @Nullable TestRecord record;
    private Phase phase = Phase.LEVEL;
    private boolean wasPlayed;

    private ListeningTest(Path folder, TestPlan plan, TestSounds sounds, FolderLock lock, Supplier<Rig> opener) {
        this.folder = folder;
        this.plan = plan;
        this.sounds = sounds;
        this.lock = lock;
        this.opener = opener;
        Optional<TestRecord> stored =
                Files.exists(TestRecord.file(folder)) ? Optional.of(TestRecord.read(folder)) : Optional.empty();
        seed = plan.seed().or(() -> stored.map(TestRecord::seed)).orElseGet(() -> (long) new Random().nextInt(1 << 30));
        trials = plan.trials(seed);
        settings.put("listener", plan.listener());
        settings.put("condition", plan.condition());
        settings.put("offsets_cm", plan.offsetsCm().stream().map(Text::plain).collect(Collectors.joining(",")));
        settings.put("repeats", Integer.toString(plan.repeats()));
        settings.putAll(sounds.settings());
        stored.ifPresent(earlier -> TestFolder.requireSame(folder, earlier, settings, seed, trials));
        record = stored.orElse(null);
        volume = new ListeningLevel(
                sounds.ceilingDbfs(),
                stored.stream().mapToDouble(TestRecord::levelDbfs).findFirst());
        if (answered() == trials.size()) {
            phase = Phase.DONE;
        } else if (stored.isEmpty() || (answered() == 0 && stored.get().openPlays() == 0)) {
            untrained.addAll(Direction.all());
        }
    }

    /**
     * Prepares a test and locks its folder. The rig is opened for the first sound, with the listener at the centre.
     *
     * @throws BadInputException if the folder is in use, or if {@code resume} finds other settings there
     */
    public static ListeningTest open(
            RigFile rigFile, TestPlan plan, Path folder, boolean resume, Supplier<Rig> opener, Progress progress) {
        plan.requireReachable(rigFile);
        TestFolder.requireUsable(folder, resume);
        TestSounds sounds = new TestSounds(rigFile, plan, progress);
        FolderLock lock = FolderLock.on(folder);
        try {
            TestFolder.requireUsable(folder, resume); // Another test may have begun there meanwhile.
            return new ListeningTest(folder, plan, sounds, lock, opener);
        } catch (RuntimeException e) {
            lock.close();
            throw e;
        }
    }

    public Phase phase() {
        return phase;
    }

    /** Whether the folder holds a test that is not finished. It does from {@link #acceptLevel} on. */
    public boolean isResumable() {
        return record != null && phase != Phase.DONE;
    }

    public ListeningLevel volume() {
        return volume;
    }

    /** A figure by which conditions can be made equally loud; see {@link VirtualSources#earLevelDb}. */
    public double earLevelDb() {
        return sounds.sources().earLevelDb(volume.levelDbfs());
    }

    /** Throws {@link BadInputException}, and leaves the level as it is, if {@link ListeningLevel} does not allow this one. */
    public void setLevel(double dbfs) {
        require(phase == Phase.LEVEL, "the level is fixed");
        volume.set(dbfs);
    }

    /** Plays the loudest direction. */
    public void playLevel() {
        require(phase == Phase.LEVEL, "the level is fixed");
        sound(sounds.sources().loudest(), Pose.CENTRE);
        volume.played();
    }

    /** Fixes the level for the whole test, and stores the settings. */
    public void acceptLevel() {
        require(phase == Phase.LEVEL && volume.isAcceptable(), "this level has not been played, or is not the test's");
        if (record == null) {
            store(new TestRecord(
                    TestRecord.FORMAT,
                    Direction.CONVENTION,
                    Version.text(),
                    now(),
                    plan.listener(),
                    plan.condition(),
                    rig().audio().isSimulated(),
                    String.valueOf(plan.filter().getFileName()),
                    settings,
                    seed,
                    volume.levelDbfs(),
                    Math.rint(100 * earLevelDb()) / 100,
                    trials.size(),
                    0,
                    List.of()));
        }
        phase = Phase.TRAINING;
    }

    /** The directions still to be trained, clockwise from the front. A test resumed in its trials has none. */
    public List<Direction> untrained() {
        return List.copyOf(untrained);
    }

    /** Plays a known direction, at the centre. */
    public void train(Direction direction) {
        require(phase == Phase.TRAINING, "this is not the training");
        sound(direction, Pose.CENTRE);
        untrained.remove(direction);
    }

    public void startTrials() {
        require(phase == Phase.TRAINING && untrained.isEmpty(), "the training is not complete");
        phase = Phase.TRIALS;
    }

    public int trials() {
        return trials.size();
    }

    public int answered() {
        return record == null ? 0 : record.answers().size();
    }

    /** Where the next {@link #play} puts the listener. */
    public Pose pose() {
        return trial().pose();
    }

    /** Plays the open trial. Every time after the first counts as a replay, across a resume too. */
    public void play() {
        TestPlan.Trial trial = trial();
        rig().moveTo(trial.pose());
        store(record().with(record().answers(), record().openPlays() + 1));
        sound(trial.target(), trial.pose());
        wasPlayed = true;
    }

    /** Takes the answer to the trial that was played, and returns once it is on disk. */
    public void answer(Direction judged) {
        TestPlan.Trial trial = trial();
        require(wasPlayed, "this trial has not been played");
        List<TestRecord.Entry> entries = new ArrayList<>(record().answers());
        int degrees = judged.azimuthDeg();
        entries.add(new TestRecord.Entry(
                trial.pose().offsetCm(),
                trial.target().azimuthDeg(),
                degrees,
                degrees,
                record().openPlays() - 1,
                now()));
        store(record().with(entries, 0));
        wasPlayed = false;
        if (answered() == trials.size()) {
            phase = Phase.DONE;
        }
    }

    /** Corrects a slip in the last answer. What was first entered stays in the file. */
    public void correctLast(Direction judged) {
        require(answered() > 0, "there is no answer yet");
        List<TestRecord.Entry> entries = new ArrayList<>(record().answers());
        TestRecord.Entry last = entries.remove(entries.size() - 1);
        entries.add(new TestRecord.Entry(
                last.offsetCm(),
                last.targetDeg(),
                judged.azimuthDeg(),
                last.firstJudgedDeg(),
                last.replays(),
                last.time()));
        store(record().with(entries, record().openPlays()));
    }

    /** Analyses the finished test in its own folder, and gives the report. */
    public Path writeReport() {
        require(phase == Phase.DONE, "the test is not finished");
        return ListeningAnalysis.of(List.of(record().toAnswers(folder))).write(folder, Version.text());
    }

    /** Sends a motorised stage back, and says whether the listener's place is at the centre, as the next start assumes. */
    public boolean returnToCentre() {
        return rig == null || rig.tryToReturn();
    }

    @Override
    public void close() {
        try (lock) {
            if (rig != null) {
                rig.close();
            }
        }
    }

    private void sound(Direction direction, Pose pose) {
        rig().playAt(pose, sounds.playback(direction, volume.levelDbfs()));
    }

    private Rig rig() {
        if (rig == null) {
            rig = opener.get();
        }
        return rig;
    }

    private TestPlan.Trial trial() {
        require(phase == Phase.TRIALS, "no trial is open");
        return trials.get(answered());
    }

    private TestRecord record() {
        return Objects.requireNonNull(record);
    }

    private void store(TestRecord next) {
        next.write(folder);
        record = next;
    }

    private static String now() {
        return Instant.now().truncatedTo(ChronoUnit.SECONDS).toString();
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new IllegalStateException(otherwise);
        }
    }
}
