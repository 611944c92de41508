package xtcal.workflow.internal.analyse;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import xtcal.measure.BadInputException;
import xtcal.measure.Pose;
import xtcal.measure.head.Head;
import xtcal.measure.head.Heads;
import xtcal.measure.internal.Text;
import xtcal.measure.rig.StopSignal;
import xtcal.validate.Criteria;
import xtcal.validate.spans.MeasuredSpan;
import xtcal.validate.spans.SpanStudy;
import xtcal.workflow.internal.Progress;
import xtcal.workflow.internal.settings.RigField;
import xtcal.workflow.internal.settings.RigFile;
import xtcal.workflow.internal.store.Job;

/** Makes a span study of stored runs, and changes none of their files. */
public final class SpanRuns {
    private SpanRuns() {}

    /**
     * Analyses each run again from its takes, and predicts it on a model.
     *
     * @param head the model's; without one, that of the first simulated run, or else KEMAR
     * @param criteria changes the first run's bands and thresholds, which then hold for all
     */
    public static SpanStudy study(
            List<Path> runs,
            Optional<Head> head,
            UnaryOperator<Criteria> criteria,
            Progress progress,
            StopSignal stop) {
        SpanStudy.requireRunCount(runs.size());
        List<StoredRun> stored = runs.stream().map(StoredRun::open).toList();
        Criteria common = criteria.apply(stored.get(0).settings().report().criteria());
        for (StoredRun run : stored) {
            if (run.filterFile().isEmpty()) {
                throw new BadInputException(
                        run.path()
                                + ": holds no filter, so it has no separation to study; make or finish each span's run with xtcal calibrate");
            }
            run.requireSwept(common);
        }
        Head model = head.orElseGet(() -> Heads.named(
                stored.stream()
                        .flatMap(run -> simulatedHead(run.settings()).stream())
                        .findFirst()
                        .orElse("kemar"),
                Path.of("")));
        List<MeasuredSpan> spans = stored.stream()
                .map(run -> read(run, new OfRun(run.path(), progress, stop)))
                .toList();
        progress.note("Predicting on the model (" + model.name() + ")");
        return SpanStudy.verify(spans, model, common, stop, share -> {});
    }

    private static Optional<String> simulatedHead(RigFile settings) {
        return Optional.ofNullable(settings.resolved().get("simulation.head"))
                .map(RigField.named("simulation.head")::shown);
    }

    private static MeasuredSpan read(StoredRun run, Progress progress) {
        RigFile settings = run.settings();
        RunAnalysis analysis = run.analysis(progress).reportable();
        MeasuredSpan span = MeasuredSpan.of(
                        run.path().toString(),
                        settings.setup().geometry(),
                        run.result().orElseThrow(),
                        Objects.requireNonNull(run.plants().get(Pose.CENTRE)),
                        analysis.storedFilter().orElseThrow())
                .withCondition(
                        "head",
                        simulatedHead(settings)
                                .orElse("a " + Text.word(settings.setup().subject()) + "'s"))
                .withCondition("sweep's band", settings.sweeps().sweep().band().toString());
        return run.job() == Job.CALIBRATE
                ? span.withDesign(
                        settings.design().get(),
                        settings.scan().designOffsetsCm(),
                        run.manifest().filterFacts())
                : span;
    }

    /** Names the run in its progress, and stops between its takes. */
    private record OfRun(Path run, Progress progress, StopSignal stop) implements Progress {

        @Override
        public void take(String what, int number, int total, Optional<Duration> remaining) {
            stop.check();
            progress.take(run + ": " + what, number, total, remaining);
        }

        @Override
        public void warn(String message) {
            progress.warn(run + ": " + message);
        }
    }
}
