package xtcal.workflow.internal.analyse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import xtcal.measure.BadInputException;
import xtcal.measure.internal.FileErrors;
import xtcal.measure.internal.Text;
import xtcal.measure.internal.check.TakeAnalysis;
import xtcal.measure.internal.take.Take;
import xtcal.measure.quality.Fault;
import xtcal.measure.quality.Finding;
import xtcal.measure.rig.RigException;
import xtcal.validate.Criteria;
import xtcal.workflow.internal.Progress;
import xtcal.workflow.internal.acquire.Recorder;
import xtcal.workflow.internal.settings.ReportSettings;
import xtcal.workflow.internal.settings.RigFile;
import xtcal.workflow.internal.store.FolderLock;
import xtcal.workflow.internal.store.Job;
import xtcal.workflow.internal.store.Manifest;
import xtcal.workflow.internal.store.RunFolder;
import xtcal.workflow.internal.store.TakeNames;

/** Computes a stored run's plants, figures and report again, from its raw takes. */
public final class Reanalysis {
    private Reanalysis() {}

    /**
     * Analyses a run.
     *
     * @param out where the results go, which may be the run's own folder
     * @param criteria changes the run's own bands and thresholds
     */
    public static Outcome of(Path run, Path out, UnaryOperator<Criteria> criteria, Progress progress) {
        RunFolder folder = new RunFolder(run);
        if (!Files.isRegularFile(folder.manifest())) {
            throw new BadInputException(
                    run + ": is not a run folder, since it has no run.json; name the folder that --out named");
        }
        RunFolder target = new RunFolder(out);
        FolderLock lock = FolderLock.on(out);
        try (lock) {
            requireOwn(folder, target);
            Manifest manifest = Manifest.read(folder.manifest());
            RigFile settings = RigFile.read(folder.settings());
            Criteria chosen = criteria.apply(settings.report().criteria());
            chosen.bands()
                    .forEach(band -> ReportSettings.inside(
                            band, settings.sweeps().sweep().band()));
            RunAnalysis evidence = analyse(folder, settings, manifest.job(), progress);
            evidence.takes().forEach(take -> ResultWriter.writePlant(target, evidence, take));
            return ResultWriter.write(target, settings, manifest, evidence, chosen);
        }
    }

    /** Plants are measurements too, so another run's must not be replaced. */
    private static void requireOwn(RunFolder folder, RunFolder target) {
        try {
            if (Files.exists(target.manifest()) && !Files.isSameFile(folder.path(), target.path())) {
                throw new BadInputException(target.path() + ": holds another run; name a new folder for --out");
            }
        } catch (IOException e) {
            throw FileErrors.reading(target.path(), e);
        }
    }

    static RunAnalysis analyse(RunFolder folder, RigFile settings, Job job, Progress progress) {
        RunAnalysis evidence = new RunAnalysis(settings, folder);
        String least = job == Job.MEASURE ? TakeNames.CENTRE : TakeNames.replay(0);
        List<String> names = new ArrayList<>(folder.takeNames());
        if (!names.contains(least) || !names.remove(TakeNames.CENTRE)) {
            throw new BadInputException(
                    folder.path() + ": has too few takes for a report; finish the run with --resume");
        }
        names.add(0, TakeNames.CENTRE);
        if (job != Job.MEASURE && !settings.sweeps().isBlackBox()) {
            evidence.loadFilter();
        }
        for (int i = 0; i < names.size(); i++) {
            String name = names.get(i);
            progress.take("Analysing " + name, i + 1, names.size(), Optional.empty());
            Take take = folder.read(name);
            TakeAnalysis analysis = Recorder.analyse(take, settings, evidence::compare);
            if (analysis.measurement().isPresent()) {
                evidence.add(CheckedTake.of(take, analysis));
            } else if (name.equals(least) || i == 0) {
                throw new RigException(folder.take(name) + ": "
                        + analysis.rejection().orElseThrow().message() + "\ntake it again with --resume");
            } else {
                evidence.add(analysis.rejection().orElseThrow());
            }
        }
        List<String> missing = Stream.concat(
                        settings.scan().offsetsCm().stream()
                                .map(job == Job.MEASURE ? TakeNames::plant : TakeNames::replay),
                        Stream.of(TakeNames.CLOSING))
                .filter(name -> !names.contains(name))
                .toList();
        if (!missing.isEmpty()) {
            evidence.add(new Finding(
                    Fault.UNFINISHED_SCAN,
                    Finding.Severity.FATAL,
                    missing.get(0),
                    "the run lacks " + Text.count(missing.size(), "take") + "; finish it with --resume"));
        }
        return evidence;
    }
}
