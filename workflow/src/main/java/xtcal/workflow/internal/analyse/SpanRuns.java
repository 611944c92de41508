package xtcal.workflow.internal.analyse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tomlj.Toml;
import xtcal.design.FilterFile;
import xtcal.measure.BadInputException;
import xtcal.measure.Plant;
import xtcal.measure.file.PlantFile;
import xtcal.measure.head.Head;
import xtcal.measure.head.Heads;
import xtcal.measure.internal.FileErrors;
import xtcal.measure.internal.Text;
import xtcal.measure.rig.StopSignal;
import xtcal.validate.Criteria;
import xtcal.validate.Result;
import xtcal.validate.spans.MeasuredSpan;
import xtcal.validate.spans.SpanStudy;
import xtcal.workflow.internal.Progress;
import xtcal.workflow.internal.settings.ReportSettings;
import xtcal.workflow.internal.settings.RigFile;
import xtcal.workflow.internal.store.Job;
import xtcal.workflow.internal.store.Manifest;
import xtcal.workflow.internal.store.RunFolder;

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
        List<RigFile> settings = runs.stream().map(SpanRuns::settings).toList();
        Criteria common = criteria.apply(settings.get(0).report().criteria());
        for (int i = 0; i < runs.size(); i++) {
            requireSwept(runs.get(i), settings.get(i), common);
        }
        Head model = head.orElseGet(() -> Heads.named(
                settings.stream()
                        .flatMap(each -> simulatedHead(each).stream())
                        .findFirst()
                        .orElse("kemar"),
                Path.of("")));
        List<MeasuredSpan> spans = IntStream.range(0, runs.size())
                .mapToObj(i -> read(runs.get(i), settings.get(i), new OfRun(runs.get(i), progress, stop)))
                .toList();
        progress.note("Predicting on the model (" + model.name() + ")");
        return SpanStudy.verify(spans, model, common, stop, share -> {});
    }

    private static RigFile settings(Path run) {
        RunFolder folder = new RunFolder(run);
        if (!Files.isRegularFile(folder.manifest())) {
            throw new BadInputException(
                    run + ": is not a run folder, since it has no run.json; name folders that xtcal calibrate wrote");
        }
        if (Manifest.read(folder.manifest()).job() == Job.MEASURE || !Files.exists(folder.filter())) {
            throw new BadInputException(
                    run
                            + ": holds no filter, so it has no separation to study; make or finish each span's run with xtcal calibrate");
        }
        return RigFile.read(folder.settings());
    }

    private static void requireSwept(Path run, RigFile settings, Criteria criteria) {
        try {
            criteria.bands()
                    .forEach(band -> ReportSettings.inside(
                            band, settings.sweeps().sweep().band()));
        } catch (BadInputException e) {
            throw new BadInputException(run + ": " + e.getMessage(), e);
        }
    }

    private static Optional<String> simulatedHead(RigFile settings) {
        return Optional.ofNullable(settings.resolved().get("simulation.head"))
                .map(toml -> Toml.parse("head = " + toml).getString("head"));
    }

    private static MeasuredSpan read(Path run, RigFile settings, Progress progress) {
        RunFolder folder = new RunFolder(run);
        Manifest manifest = Manifest.read(folder.manifest());
        MeasuredSpan span;
        try (Scratch scratch = new Scratch(Files.createTempDirectory("xtcal-spans"))) {
            Result result = Reanalysis.of(run, scratch.folder(), UnaryOperator.identity(), progress)
                    .result()
                    .orElseThrow();
            Plant centre = PlantFile.read(new RunFolder(scratch.folder()).plant(0));
            span = MeasuredSpan.of(
                    run.toString(), settings.setup().geometry(), result, centre, FilterFile.read(folder.filter()));
        } catch (IOException e) {
            throw FileErrors.writing(Path.of(System.getProperty("java.io.tmpdir")), e);
        }
        span = span.withCondition(
                        "head",
                        simulatedHead(settings)
                                .orElse("a " + Text.word(settings.setup().subject()) + "'s"))
                .withCondition("sweep's band", settings.sweeps().sweep().band().toString());
        return manifest.job() == Job.CALIBRATE
                ? span.withDesign(settings.design().get(), settings.scan().designOffsetsCm(), manifest.filterFacts())
                : span;
    }

    /** A temporary folder, which is deleted with all that is in it. */
    private record Scratch(Path folder) implements AutoCloseable {
        @Override
        public void close() throws IOException {
            try (Stream<Path> files = Files.walk(folder)) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(file);
                }
            }
        }
    }

    /** Names the run in its progress, and stops between its takes. */
    private record OfRun(Path run, Progress progress, StopSignal stop) implements Progress {
        @Override
        public void note(String what) {
            progress.note(run + ": " + what);
        }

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
