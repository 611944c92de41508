package xtcal.workflow.internal.analyse;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import xtcal.design.Filter;
import xtcal.design.FilterFile;
import xtcal.measure.BadInputException;
import xtcal.measure.Band;
import xtcal.measure.Plant;
import xtcal.measure.SpectrumMatrix;
import xtcal.measure.file.PlantFile;
import xtcal.measure.internal.Decibels;
import xtcal.measure.internal.Samples;
import xtcal.measure.internal.Text;
import xtcal.measure.internal.check.RigComparison;
import xtcal.measure.internal.take.Measurement;
import xtcal.measure.internal.take.Stimulus;
import xtcal.measure.quality.Finding;
import xtcal.validate.Criteria;
import xtcal.validate.Result;
import xtcal.validate.ScanPoint;
import xtcal.validate.Source;
import xtcal.validate.internal.replay.Replays;
import xtcal.workflow.internal.settings.RigFile;
import xtcal.workflow.internal.store.Job;
import xtcal.workflow.internal.store.Manifest;
import xtcal.workflow.internal.store.RunFolder;
import xtcal.workflow.internal.store.TakeNames;

/** The takes of a run so far, and all that follows from them. A run and a later {@code report} both end here. */
public final class RunAnalysis {
    private static final Comparator<CheckedTake> ORDER = Comparator.comparing(
                    (CheckedTake take) -> rank(take.measurement().name()))
            .thenComparing(take -> take.measurement().offsetCm());

    private final RigFile settings;
    private final RunFolder folder;
    private final Map<String, CheckedTake> takes = new HashMap<>();
    private final List<Finding> ofTheRun = new ArrayList<>();
    private Optional<Filter> filter = Optional.empty();
    private Optional<String> filterHash = Optional.empty();
    private Optional<SpectrumMatrix> cancellerOnGrid = Optional.empty();
    private Optional<Plant> wanted = Optional.empty();

    /** Whether the filter came from elsewhere, so that the level at which it aims is not known. */
    private boolean isLevelFree;

    public RunAnalysis(RigFile settings, RunFolder folder) {
        this.settings = settings;
        this.folder = folder;
    }

    private static int rank(String name) {
        return name.equals(TakeNames.CENTRE)
                ? 0
                : name.equals(TakeNames.CLOSING) ? 3 : TakeNames.isReplay(name) ? 2 : 1;
    }

    /** Reads the run's filter as it is stored, which is the one that gets played. */
    public Filter loadFilter() {
        Filter stored = FilterFile.read(folder.filter());
        filter = Optional.of(stored);
        filterHash = filter.map(Replays::hash);
        wanted = Optional.of(folder.wanted()).filter(Files::exists).map(PlantFile::read);
        isLevelFree = Manifest.read(folder.manifest()).job() == Job.VALIDATE;
        cancellerOnGrid =
                filter.filter(f -> wanted.isEmpty()).map(f -> f.matrix().spectrum(Band.gridHz()));
        return stored;
    }

    public void add(CheckedTake take) {
        Measurement measurement = take.measurement();
        Optional<String> played = measurement.stimulus().replay().map(Stimulus.Replay::filterHash);
        if (played.isPresent() && !played.equals(filterHash)) {
            throw new BadInputException(folder.filter() + ": is not the filter that " + folder.take(measurement.name())
                    + " was played through; restore it from a copy");
        }
        takes.put(measurement.name(), take);
    }

    void add(Finding finding) {
        ofTheRun.add(finding);
    }

    /** The folder that holds the takes. */
    RunFolder folder() {
        return folder;
    }

    boolean has(String name) {
        return takes.containsKey(name);
    }

    Measurement measurement(String name) {
        return Objects.requireNonNull(takes.get(name)).measurement();
    }

    public Measurement centre() {
        return measurement(TakeNames.CENTRE);
    }

    /** What comparing a new take with the run shows. The closing take is kept whatever it shows, and judged later. */
    public List<Finding> compare(Measurement take) {
        List<Finding> findings = new ArrayList<>();
        if (has(TakeNames.CENTRE) && !take.name().equals(TakeNames.CLOSING)) {
            findings.addAll(new RigComparison(centre(), settings.setup()).position(take));
        }
        if (take.name().equals(TakeNames.CLOSING) && settings.setup().isMovedByHand()) {
            // A hand's error belongs to this take alone, so it can be made again.
            new RigComparison(centre(), settings.setup())
                    .displacement(take, "").stream()
                            .filter(finding -> finding.severity() == Finding.Severity.RETAKE)
                            .forEach(findings::add);
        }
        if (take.replayed().isPresent()) {
            cancellerOnGrid.ifPresent(spectrum -> findings.addAll(Replays.checkAgainstPrediction(
                    take,
                    spectrum,
                    settings.report().criteria().bands(),
                    settings.setup().subject())));
        }
        return findings;
    }

    /** What the closing take, and all takes together, say about the whole run. */
    public List<Finding> closingFindings() {
        if (!has(TakeNames.CLOSING)) {
            return List.of();
        }
        Measurement closing = measurement(TakeNames.CLOSING);
        List<Finding> findings = new ArrayList<>(new RigComparison(centre(), settings.setup())
                .change(closing, "find what slipped or was touched, and run again"));
        findings.addAll(new RigComparison(centre(), settings.setup())
                .scaleOf(takes().stream().map(CheckedTake::measurement).toList()));
        if (isReplayed() && wanted.isEmpty()) {
            findings.addAll(Replays.checkRepeatability(
                    measurement(TakeNames.replay(0)),
                    closing,
                    settings.report().criteria().bands(),
                    settings.setup()));
        }
        return findings;
    }

    public List<CheckedTake> takes() {
        return takes.values().stream().sorted(ORDER).toList();
    }

    public Optional<Filter> filter() {
        return filter;
    }

    /** Whether there are figures to give. */
    public boolean isReplayed() {
        return has(TakeNames.replay(0));
    }

    boolean isSimulated() {
        return takes.values().stream().anyMatch(CheckedTake::simulated);
    }

    /** What findings have in common if they differ only in their figures. */
    public static String gist(Finding finding) {
        return finding.severity() + finding.message().replaceAll("[-+]?[\\d.]*\\d", "");
    }

    /** Every finding, with those that many takes share said once. */
    List<Finding> findings() {
        Map<String, List<Finding>> alike = Stream.of(
                        takes().stream().flatMap(CheckedTake::allFindings),
                        closingFindings().stream(),
                        ofTheRun.stream())
                .flatMap(findings -> findings)
                .collect(Collectors.groupingBy(RunAnalysis::gist, LinkedHashMap::new, Collectors.toList()));
        return alike.values().stream()
                .map(group -> {
                    Finding first = group.get(0);
                    long others = group.stream().map(Finding::take).distinct().count() - 1;
                    String where = others == 0 ? first.take() : first.take() + " and " + Text.count(others, "other");
                    return new Finding(first.fault(), first.severity(), where, first.message());
                })
                .toList();
    }

    /** The figures, once offset 0 has been replayed. */
    public Result result(Criteria criteria) {
        Result.Builder builder = Result.builder(Source.REPLAYED, isSimulated())
                .points(takes().stream()
                        .map(CheckedTake::measurement)
                        .filter(take -> TakeNames.isReplay(take.name()))
                        .map(RunAnalysis::point)
                        .toList())
                .criteria(criteria)
                .acceptance(settings.report().acceptance())
                .findings(findings());
        if (has(TakeNames.CLOSING)) {
            builder.closingCentre(point(measurement(TakeNames.CLOSING)));
        }
        wanted.map(this::atItsLevel).ifPresent(builder::wanted);
        ResultWriter.describe(builder, this, settings);
        return builder.build();
    }

    private Plant atItsLevel(Plant target) {
        if (!isLevelFree) {
            return target;
        }
        double gainDb = Replays.gainToMatchDb(
                target,
                measurement(TakeNames.replay(0)).replayed().orElseThrow(),
                settings.report().acceptance().band());
        return new Plant(target.matrix().map(path -> Samples.scaled(path, Decibels.toAmplitude(gainDb))));
    }

    static ScanPoint point(Measurement take) {
        return take.stimulus().isBlackBox()
                ? ScanPoint.blackBox(take.offsetCm(), take.natural())
                : ScanPoint.of(take.offsetCm(), take.replayed().orElseThrow(), take.natural());
    }
}
