package xtcal.workflow.internal.acquire;

import java.nio.file.Files;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Supplier;
import xtcal.design.Filter;
import xtcal.measure.BadInputException;
import xtcal.measure.internal.Text;
import xtcal.measure.internal.check.TakeAnalysis;
import xtcal.measure.internal.take.Stimulus;
import xtcal.measure.internal.take.Take;
import xtcal.measure.quality.Finding;
import xtcal.validate.internal.replay.Replays;
import xtcal.workflow.internal.Progress;
import xtcal.workflow.internal.analyse.CheckedTake;
import xtcal.workflow.internal.analyse.ResultWriter;
import xtcal.workflow.internal.analyse.RunAnalysis;
import xtcal.workflow.internal.settings.RigFile;
import xtcal.workflow.internal.store.RunFolder;
import xtcal.workflow.internal.store.TakeNames;
import xtcal.workflow.internal.store.TakeStore;

/** Gets a run's takes one by one: from its folder if they are there, and otherwise from the rig. */
final class TakeSequence {
    private final RigFile settings;
    private final RunFolder folder;
    private final RunAnalysis run;
    private final Progress progress;
    private final Recorder recorder;
    private final Probes probes;
    private final Set<String> warned = new HashSet<>();
    private Optional<Stimulus.Replay> replay = Optional.empty();
    /** Only ever goes down. */
    private double levelDbfs;

    private boolean isRigVerified;
    private boolean isReplaying;
    private int total;
    private Optional<Duration> timePerTake = Optional.empty();

    /** The rig is asked for only when a take is missing. */
    TakeSequence(RigFile settings, RunFolder folder, RunAnalysis run, Supplier<Rig> rig, Progress progress) {
        this.settings = settings;
        this.folder = folder;
        this.run = run;
        this.progress = progress;
        recorder = new Recorder(settings, rig, folder, progress);
        probes = new Probes(settings, recorder, folder, progress);
    }

    /** Adds to the count of takes that progress is shown against. */
    void expect(int takes) {
        total += takes;
    }

    /** The first take, which every other is compared with. */
    void centre() {
        if (!load(TakeNames.CENTRE)) {
            if (!folder.takeNames().isEmpty()) {
                throw new BadInputException(
                        folder.take(TakeNames.CENTRE)
                                + ": is missing or spoilt, and the run's other takes cannot be checked without it; restore it from a copy, or start a run in another folder");
            }
            levelDbfs = probes.findLevelDbfs();
            OptionalDouble wanted = settings.sweeps().levels().wantedDbfs();
            if (wanted.isPresent() && levelDbfs < wanted.getAsDouble()) {
                progress.warn("sweep.level_dbfs would clip the microphones or pass the SPL limit, so the sweeps are at "
                        + Text.plain(levelDbfs) + " dBFS");
            }
            isRigVerified = true;
            try {
                record(
                        Recorder.Request.plain(TakeNames.CENTRE, 0, Stimuli.first(settings, levelDbfs)),
                        "Measuring 0 cm");
            } catch (RejectedTakeException spoilt) {
                throw probes.explain(spoilt);
            }
            timePerTake = Optional.empty();
        }
        progress.note("Sweeping at " + ResultWriter.level(run.centre()));
    }

    /** From now on, takes go through the run's filter as well, or count as replayed if a black box has its own. */
    void replayFromNowOn() {
        isReplaying = true;
        if (settings.sweeps().isBlackBox()) {
            return;
        }
        Filter filter = run.loadFilter();
        replay = Optional.of(Replays.plan(filter, settings.sweeps().sweep()));
        progress.designed(filter);
    }

    /** Visits offsets from the left to the right, and then starts for {@code thenCm}. */
    void scan(List<Double> offsetsCm, double thenCm) {
        for (int i = 0; i < offsetsCm.size(); i++) {
            double offset = offsetsCm.get(i);
            take(
                    isReplaying ? TakeNames.replay(offset) : TakeNames.plant(offset),
                    offset,
                    i + 1 < offsetsCm.size() ? offsetsCm.get(i + 1) : thenCm,
                    (isReplaying ? "Replaying at " : "Measuring ") + Text.offset(offset));
        }
    }

    void closingCentre() {
        take(TakeNames.CLOSING, 0, 0, "Measuring the centre again");
        run.closingFindings().forEach(this::warnOnce);
    }

    private void take(String name, double offsetCm, double nextCm, String what) {
        if (load(name)) {
            return;
        }
        if (!isRigVerified) {
            probes.requireUnchanged(run.centre(), Stimuli.later(settings, run.centre(), levelDbfs, Optional.empty()));
            isRigVerified = true;
        }
        Stimulus stimulus = Stimuli.later(settings, run.centre(), levelDbfs, replay);
        record(
                new Recorder.Request(
                        name, offsetCm, nextCm, stimulus, run.filter().map(Filter::matrix), run::compare),
                what);
    }

    /** A take that a kill left unchecked may be spoilt; it is then set aside like any other. */
    private boolean load(String name) {
        if (!Files.exists(folder.take(name))) {
            return false;
        }
        Take take = folder.read(name);
        TakeAnalysis analysis = Recorder.analyse(take, settings, run::compare);
        if (recorder.objection(take, analysis).isPresent()) {
            folder.setAside(name, TakeStore.Reason.REJECTED);
            return false;
        }
        recorder.learnFrom(analysis);
        accept(CheckedTake.of(take, analysis));
        return true;
    }

    private void record(Recorder.Request request, String what) {
        int done = run.takes().size();
        progress.take(what, done + 1, total, timePerTake.map(time -> time.multipliedBy(total - done)));
        long start = System.nanoTime();
        accept(recorder.obtain(request));
        Duration took = Duration.ofNanos(System.nanoTime() - start);
        timePerTake = Optional.of(
                timePerTake.map(time -> time.plus(took).dividedBy(2)).orElse(took));
    }

    private void accept(CheckedTake take) {
        run.add(take);
        levelDbfs = Math.min(levelDbfs, take.measurement().stimulus().levelDbfs());
        ResultWriter.writePlant(folder, run, take);
        take.findings().forEach(this::warnOnce);
        progress.measured(take.measurement());
        if (run.isReplayed()) {
            progress.scanned(() -> run.result(settings.report().criteria()));
        }
    }

    private void warnOnce(Finding finding) {
        if (finding.severity() == Finding.Severity.WARNING && warned.add(RunAnalysis.gist(finding))) {
            progress.warn(finding.message());
        }
    }
}
