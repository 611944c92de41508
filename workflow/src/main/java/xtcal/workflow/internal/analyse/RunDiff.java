package xtcal.workflow.internal.analyse;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import xtcal.measure.BadInputException;
import xtcal.measure.Band;
import xtcal.measure.internal.Text;
import xtcal.measure.quality.Finding;
import xtcal.validate.Criteria;
import xtcal.validate.Result;
import xtcal.validate.internal.Wording;
import xtcal.validate.internal.diagnosis.Changes;
import xtcal.validate.internal.diagnosis.FigureChanges;
import xtcal.validate.internal.replay.Replays;
import xtcal.workflow.internal.Progress;
import xtcal.workflow.internal.settings.RigFile;
import xtcal.workflow.internal.store.Manifest;
import xtcal.workflow.internal.store.RunFolder;

/** What changed between a baseline run and a later one. Both are analysed again from their takes, and left as they are. */
public final class RunDiff {
    /** Settings under which two runs measure different things. */
    private static final Pattern DECISIVE = Pattern.compile(
            "geometry\\.(span_deg|distance_m|azimuths_deg)|microphones\\.worn_by|simulation\\.head|processor\\.black_box");

    /** Settings that a reader should know to differ. */
    private static final Pattern NOTABLE = Pattern.compile(
            "(sweep|scan|report)\\..*|audio\\.(sample_rate_hz|speakers|ears)|microphones\\..*calibration|record\\.(site|equipment|temperature_c)");

    private record Run(Path path, RigFile settings, RunAnalysis evidence) {
        static Run read(Path path, Progress progress) {
            RunFolder folder = new RunFolder(path);
            if (!Files.isRegularFile(folder.manifest())) {
                throw new BadInputException(
                        path + ": is not a run folder, since it has no run.json; name the folder that --out named");
            }
            RigFile settings = RigFile.read(folder.settings());
            return new Run(
                    path,
                    settings,
                    Reanalysis.analyse(
                            folder, settings, Manifest.read(folder.manifest()).job(), progress));
        }

        String title() {
            return path + " ("
                    + ResultWriter.date(evidence).map(date -> date + ", ").orElse("")
                    + (evidence.isSimulated() ? "simulated" : "real") + " rig)";
        }

        Optional<Finding> distrust() {
            return evidence.findings().stream()
                    .filter(finding -> finding.severity() != Finding.Severity.WARNING)
                    .findFirst();
        }
    }

    private final Run before;
    private final Run after;
    private final List<String> lines = new ArrayList<>();

    private RunDiff(Run before, Run after) {
        this.before = before;
        this.after = after;
    }

    /** The comparison as lines for a terminal. The baseline's bands and thresholds hold for both runs. */
    public static String of(Path baseline, Path run, Progress progress) {
        RunDiff diff = new RunDiff(Run.read(baseline, progress), Run.read(run, progress));
        diff.lines.addAll(List.of("Baseline: " + diff.before.title(), "Now:      " + diff.after.title()));
        diff.addConditions();
        diff.addRig();
        diff.addFigures();
        return String.join(System.lineSeparator(), diff.lines);
    }

    private void addConditions() {
        List<String> reasons = new ArrayList<>(differences(DECISIVE));
        if (before.evidence().isSimulated() != after.evidence().isSimulated()) {
            reasons.add("one rig is simulated and the other real");
        }
        if (!haveAsManyLoudspeakers()) {
            reasons.add("the number of loudspeakers differs");
        }
        for (Run run : List.of(before, after)) {
            run.distrust().ifPresent(finding -> reasons.add(run.path() + " cannot be trusted: " + finding.message()));
        }
        reasons.forEach(reason -> lines.add("NOT COMPARABLE: " + reason + "."));
        differences(NOTABLE).forEach(difference -> lines.add("Note: " + difference + "."));
        before.evidence()
                .filter()
                .ifPresent(
                        then -> after.evidence()
                                .filter()
                                .ifPresent(
                                        now -> lines.add(
                                                Replays.hash(then).equals(Replays.hash(now))
                                                        ? "Both runs replay the same filter."
                                                        : "Note: the filters differ, so the figures show the new filter as well as the rig; to see the rig alone, validate the baseline's filter.wav.")));
    }

    private boolean haveAsManyLoudspeakers() {
        return before.evidence().centre().plant().loudspeakers()
                == after.evidence().centre().plant().loudspeakers();
    }

    private List<String> differences(Pattern keys) {
        Map<String, String> then = before.settings().resolved();
        Map<String, String> now = after.settings().resolved();
        return Stream.concat(then.keySet().stream(), now.keySet().stream())
                .distinct()
                .filter(key -> keys.matcher(key).matches() && !Objects.equals(then.get(key), now.get(key)))
                .map(key -> key + " was " + then.getOrDefault(key, "not set") + " and is now "
                        + now.getOrDefault(key, "not set"))
                .toList();
    }

    private void addRig() {
        lines.add("");
        if (Stream.of(before, after)
                .anyMatch(run -> run.evidence().centre().stimulus().isBlackBox())) {
            lines.add("A black box hides the loudspeakers, so only the figures are compared.");
        } else if (haveAsManyLoudspeakers()) {
            List<String> changes = Changes.ofRig(
                    before.evidence().centre(),
                    before.settings().setup(),
                    after.evidence().centre(),
                    after.settings().setup());
            lines.add(
                    changes.isEmpty()
                            ? "No loudspeaker has changed in level, delay, polarity or response."
                            : "Changes in the rig:");
            changes.forEach(change -> lines.add("  " + Text.capitalised(change) + "."));
        }
    }

    private void addFigures() {
        lines.add("");
        if (!before.evidence().isReplayed() || !after.evidence().isReplayed()) {
            lines.add("No figures are compared, since a run replayed nothing.");
            return;
        }
        Criteria own = before.settings().report().criteria();
        Result then = before.evidence().result(own);
        Band swept = after.settings().sweeps().sweep().band();
        Map<Boolean, List<Band>> bands = then.bands().stream()
                .collect(Collectors.partitioningBy(
                        band -> swept.contains(band.lowHz()) && swept.contains(band.highHz())));
        bands.getOrDefault(false, List.of())
                .forEach(band ->
                        lines.add("NOT COMPARABLE: the band from " + band + " is outside the later run's sweep."));
        List<Band> shared = bands.getOrDefault(true, List.of());
        List<List<String>> rows = shared.isEmpty()
                ? List.of()
                : FigureChanges.of(then, after.evidence().result(own.withBands(shared))).stream()
                        .filter(row -> bands.getOrDefault(false, List.of()).stream()
                                .noneMatch(band -> band.toString().equals(row.get(0))))
                        .toList();
        if (rows.size() < 2) {
            lines.add("No figures are compared, since the runs have no separation in a common band.");
            return;
        }
        lines.addAll(Wording.aligned(rows));
        lines.add(Wording.thresholds(own));
        lines.addAll(Wording.legend(rows));
    }
}
