package xtcal.workflow.internal.analyse;

import java.nio.file.Path;
import java.time.format.DateTimeFormatter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import xtcal.design.Filter;
import xtcal.measure.Geometry;
import xtcal.measure.Plant;
import xtcal.measure.file.PlantFile;
import xtcal.measure.internal.AtomicFile;
import xtcal.measure.internal.Text;
import xtcal.measure.internal.check.RigComparison;
import xtcal.measure.internal.check.TakeAnalysis;
import xtcal.measure.internal.take.Measurement;
import xtcal.measure.internal.take.Setup;
import xtcal.measure.internal.take.Stimulus;
import xtcal.measure.quality.Finding;
import xtcal.validate.Criteria;
import xtcal.validate.Result;
import xtcal.validate.ResultFiles;
import xtcal.validate.internal.diagnosis.DiagnosedRun;
import xtcal.validate.internal.diagnosis.Diagnosis;
import xtcal.validate.report.RunReport;
import xtcal.workflow.internal.Version;
import xtcal.workflow.internal.settings.RigFile;
import xtcal.workflow.internal.store.Checksums;
import xtcal.workflow.internal.store.Job;
import xtcal.workflow.internal.store.Manifest;
import xtcal.workflow.internal.store.RunFolder;
import xtcal.workflow.internal.store.TakeNames;

/** Writes what follows from a run's takes: the plants, the figures and the report. */
public final class ResultWriter {
    private static final String NOT_RECORDED = "not recorded";

    private ResultWriter() {}

    /** Keeps a take's plant, unless an earlier take at that offset gave it. */
    public static void writePlant(RunFolder out, RunAnalysis run, CheckedTake take) {
        Measurement measurement = take.measurement();
        String name = measurement.name();
        String plantName = TakeNames.plant(measurement.offsetCm());
        boolean isFirst = name.equals(plantName) || (TakeNames.isReplay(name) && !run.has(plantName));
        if (isFirst && !measurement.stimulus().isBlackBox()) {
            PlantFile.write(
                    out.plant(measurement.offsetCm()),
                    measurement.plant(),
                    Map.of(
                            "origin",
                            take.simulated() ? "simulated" : "measured",
                            "offset_cm",
                            Text.plain(measurement.offsetCm())));
        }
    }

    /** Gives a result what its criteria and their intervals need besides the scan. */
    static void describe(Result.Builder result, RunAnalysis run, RigFile settings) {
        Measurement centre = run.centre();
        run.filter().ifPresent(result::filter);
        RigComparison comparison = new RigComparison(centre, settings.setup());
        int frames = centre.responseFrames() + run.filter().map(Filter::taps).orElse(0);
        result.pathQuality(centre.paths())
                .windowS((double) frames / centre.stimulus().sampleRateHz())
                .heardCentresCm(run.takes().stream()
                        .map(CheckedTake::measurement)
                        .filter(take -> take.offsetCm() == 0 && !take.stimulus().isBlackBox())
                        .map(comparison::heardOffsetCm)
                        .toList());
    }

    public static Outcome write(
            RunFolder out, RigFile settings, Manifest manifest, RunAnalysis run, Criteria criteria) {
        Measurement centre = run.centre();
        List<Finding> findings = run.findings();
        RunReport.Builder report = RunReport.builder()
                .simulated(run.isSimulated())
                .pathQuality(centre.paths())
                .takes(run.takes().stream()
                        .map(take -> take.measurement().quality())
                        .toList())
                .facts("Rig", rigFacts(settings, run))
                .record(record(settings, run))
                .settings(settings.resolvedToml())
                .version(Version.text());
        if (!centre.stimulus().isBlackBox()) {
            report.plant(centre.plant());
        }
        run.filter().ifPresent(report::filter);
        Optional<Result> result = run.isReplayed()
                ? Optional.of(diagnosed(run.result(criteria), settings, manifest, run))
                : Optional.empty();
        if (result.isPresent()) {
            ResultFiles.write(out.path(), result.get());
            report.result(result.get()).facts("Filter", manifest.filterFacts());
        } else {
            report.findings(findings);
        }
        report.write(out.report());
        return new Outcome(
                result,
                result.map(Result::summary).orElseGet(() -> measured(run, out)),
                distrust(findings),
                out.report(),
                () -> writePdf(out, run.folder(), report));
    }

    static List<String> distrust(List<Finding> findings) {
        return findings.stream()
                .filter(finding -> finding.severity() != Finding.Severity.WARNING)
                .map(Finding::message)
                .toList();
    }

    static Result diagnosed(Result result, RigFile settings, Manifest manifest, RunAnalysis run) {
        Setup setup = settings.setup();
        Supplier<Plant> whole = () -> setup.windowMs().isEmpty()
                ? run.centre().plant()
                : TakeAnalysis.of(
                                run.folder().read(TakeNames.CENTRE),
                                new Setup(
                                        setup.geometry(), setup.microphones(), setup.subject(), OptionalDouble.empty()))
                        .measurement()
                        .orElseThrow()
                        .plant();
        return result.withCauses(Diagnosis.of(new DiagnosedRun(
                result,
                run.filter(),
                setup,
                run.centre(),
                run.measurement(TakeNames.replay(0)),
                whole,
                manifest.job() == Job.CALIBRATE)));
    }

    private static Path writePdf(RunFolder out, RunFolder run, RunReport.Builder report) {
        Map<String, String> sums = Checksums.of(run);
        Path file = out.path().resolve("report.pdf");
        AtomicFile.write(out.path().resolve("SHA256SUMS"), Checksums.text(sums));
        report.writePdf(file, sums);
        return file;
    }

    /** When the run began, such as "2026-03-02 14:05 +01:00". */
    static Optional<String> date(RunAnalysis run) {
        return Manifest.started(run.folder().manifest())
                .map(DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm xxx", Locale.ROOT)::format);
    }

    /** What a signed report must say is listed even where it is missing. */
    private static Map<String, String> record(RigFile settings, RunAnalysis run) {
        Map<String, String> record = new LinkedHashMap<>();
        record.put("Date", date(run).orElse(NOT_RECORDED));
        List.of("Site", "Operator", "Equipment", "Temperature").forEach(name -> record.put(name, NOT_RECORDED));
        record.putAll(settings.report().record());
        return record;
    }

    private static String measured(RunAnalysis run, RunFolder out) {
        long plants = run.takes().stream()
                .filter(take -> !take.measurement().name().equals(TakeNames.CLOSING))
                .count();
        double snrDb = run.takes().stream()
                .mapToDouble(take -> take.measurement().quality().snrDb())
                .min()
                .orElseThrow();
        return "Measured " + Text.count(plants, "plant") + " on a " + (run.isSimulated() ? "simulated" : "real")
                + " rig, at least " + Text.fixed(snrDb, 0) + " dB above the noise.\nPlants: "
                + out.plant(0).getParent();
    }

    private static Map<String, String> rigFacts(RigFile settings, RunAnalysis run) {
        Measurement centre = run.centre();
        Geometry geometry = settings.setup().geometry();
        Stimulus stimulus = centre.stimulus();
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put(
                "Loudspeakers",
                geometry.loudspeakers() + " over " + Text.plain(geometry.spanDeg()) + "°, at "
                        + Text.plain(geometry.distanceM()) + " m");
        if (!centre.distancesM().isEmpty()) {
            facts.put("Distances by loopback", distances(centre));
        }
        facts.put(
                "Ears",
                "a " + Text.word(settings.setup().subject()) + "'s, with "
                        + Text.count(
                                settings.setup().microphones().calibrations().size(), "calibration file"));
        facts.put(
                "Equipment",
                run.takes().stream().map(CheckedTake::rig).distinct().collect(Collectors.joining(" / ")));
        facts.put(
                "Sweeps",
                stimulus.sweep().band() + " in " + Text.plain(stimulus.sweep().durationS()) + " s, at " + level(centre)
                        + (stimulus.repeats() > 1 ? ", " + stimulus.repeats() + " averaged" : ""));
        facts.put(
                "Plant window",
                Text.fixed(1000.0 * centre.plant().taps() / stimulus.sampleRateHz(), 0) + " ms, "
                        + (settings.setup().windowMs().isPresent() ? "as set" : "found from the decay"));
        run.takes().stream()
                .flatMap(take -> take.measurement().stimulus().replay().stream())
                .findFirst()
                .ifPresent(replay -> {
                    facts.put(
                            "Replayed sweeps",
                            Text.plain(replay.durationS()) + " s, with " + Text.fixed(replay.headroomDb(), 1)
                                    + " dB of headroom for the filter");
                    facts.put("SHA-256 of the filter's taps", replay.filterHash());
                });
        return facts;
    }

    public static String distances(Measurement take) {
        return take.distancesM().stream()
                        .map(metres -> Text.fixed(metres, 2) + " m")
                        .collect(Collectors.joining(", ")) + ", from the left, counting any delay inside a loudspeaker";
    }

    public static String level(Measurement take) {
        OptionalDouble splDb = take.quality().splDb();
        return Text.plain(take.stimulus().levelDbfs()) + " dBFS"
                + (splDb.isPresent() ? " (up to " + Text.fixed(splDb.getAsDouble(), 0) + " dB SPL at the ears)" : "");
    }
}
