package xtcal.app.gui.spans;

import atlantafx.base.theme.Styles;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.VBox;
import xtcal.app.gui.control.InputField;
import xtcal.app.gui.control.JobProgress;
import xtcal.app.gui.control.Notices;
import xtcal.app.gui.control.Ui;
import xtcal.app.gui.workspace.RigProblem;
import xtcal.app.gui.workspace.Workspace;
import xtcal.measure.Geometry;
import xtcal.measure.head.Head;
import xtcal.measure.head.Heads;
import xtcal.measure.rig.StopSignal;
import xtcal.validate.SpanFiles;
import xtcal.validate.report.SpanReport;
import xtcal.validate.spans.Recommendation;
import xtcal.validate.spans.SpanStudy;
import xtcal.validate.spans.StudySettings;
import xtcal.validate.spans.internal.SpanWords;
import xtcal.workflow.internal.Version;
import xtcal.workflow.internal.analyse.SpanRuns;
import xtcal.workflow.internal.settings.RigFile;

/** The study that {@code xtcal spans} makes, on a head model or from measured runs. */
public final class SpanScreen extends BorderPane {

    private final Workspace workspace;
    private final InputField<String> head = new InputField<>("span-head", "Head", "kemar", InputField::required);
    private final InputField<Double> from = degrees("span-from", "From (°)", "10");
    private final InputField<Double> to = degrees("span-to", "To (°)", "180");
    private final InputField<Double> step = degrees("span-step", "Step (°)", "10");
    private final CheckBox isEqualPower = new CheckBox("Give all filters the same power");
    private final ObservableList<Path> runs = FXCollections.observableArrayList();
    private final ObjectProperty<Optional<Path>> written = new SimpleObjectProperty<>(Optional.empty());
    private final VBox advice = new VBox(6);
    private final Notices notices = new Notices();
    private final SpanPlots plots = new SpanPlots();

    private record Done(SpanStudy study, Path report) {}

    private interface Studying {
        SpanStudy of(RigFile rig, Head model, StopSignal stop);
    }

    public SpanScreen(Workspace workspace) {
        this.workspace = workspace;
        Label chosen = Ui.withText(Ui.hint(""), Bindings.createStringBinding(this::runNames, runs));
        BooleanBinding hasNoRuns = Bindings.isEmpty(runs);
        Button study = Ui.button("study", "Study", this::predict, Styles.ACCENT);
        Button report = Ui.button("span-report", "Report", () -> written.get().ifPresent(workspace::view));
        Button compare = Ui.button("study-runs", "Compare", this::verify);
        setLeft(Ui.side(
                Ui.heading("Study the span"),
                Ui.hint(
                        "Predicts each span on kemar, sphere, point or a SOFA head, at the rig's distance and with its design settings."),
                head.withBrowse(workspace.chooser, "A SOFA head", "*.sofa"),
                from,
                to,
                step,
                isEqualPower,
                Ui.row(
                        Ui.disableWhen(study, workspace.cannotStart),
                        Ui.showWhen(report, written.map(Optional::isPresent))),
                new RigProblem(workspace),
                advice,
                notices,
                Ui.heading("From measured runs"),
                chosen,
                Ui.row(
                        Ui.button("add-run", "Add a run…", workspace.chooser.openFolder(this, "A run", this::addRun)),
                        Ui.disableWhen(Ui.button("clear-runs", "Clear", runs::clear), hasNoRuns),
                        Ui.disableWhen(compare, workspace.cannotStart.or(hasNoRuns)))));
        setCenter(plots.pane());
    }

    private String runNames() {
        return runs.isEmpty()
                ? "Add a finished run for each span, to compare them with the head model."
                : runs.stream().map(run -> String.valueOf(run.getFileName())).collect(Collectors.joining(", "));
    }

    private void addRun(Path run) {
        if (!runs.contains(run)) {
            runs.add(run);
        }
    }

    private static InputField<Double> degrees(String id, String name, String initial) {
        return new InputField<>(id, name, initial, typed -> InputField.number(typed, 1, 180));
    }

    private void predict() {
        List<Double> given = Stream.of(from, to, step)
                .map(InputField::read)
                .flatMap(Optional::stream)
                .toList();
        if (given.size() < 3) {
            return;
        }
        double first = Math.min(given.get(0), given.get(1));
        int steps = (int) (Math.abs(given.get(1) - given.get(0)) / given.get(2) + 1e-9);
        List<Double> spansDeg = IntStream.rangeClosed(0, steps)
                .mapToObj(n -> Math.rint(1e6 * (first + n * given.get(2))) / 1e6)
                .toList();
        boolean isEqual = isEqualPower.isSelected();
        start((rig, model, stop) -> {
            Geometry geometry = rig.setup().geometry();
            StudySettings settings = StudySettings.of(model, geometry.distanceM(), spansDeg)
                    .withSpeedOfSound(geometry.speedOfSoundMS())
                    .withDesign(rig.design().get())
                    .withCriteria(rig.report().criteria());
            if (rig.scan().designOffsetsCm().size() > 1) {
                settings = settings.withDesignOffsetsCm(rig.scan().designOffsetsCm());
            }
            return SpanStudy.predict(
                    isEqual ? settings.withEqualPower() : settings,
                    stop,
                    share -> Platform.runLater(() -> workspace.jobs.share.set(share)));
        });
    }

    private void verify() {
        List<Path> measured = List.copyOf(runs);
        start((rig, model, stop) -> SpanRuns.study(
                measured, Optional.of(model), criteria -> criteria, new JobProgress(workspace.jobs, notices), stop));
    }

    private void start(Studying studying) {
        Path parent = workspace.folder.get();
        head.read().ifPresent(name -> {
            advice.getChildren().clear();
            plots.clear();
            written.set(Optional.empty());
            workspace.start("Studying spans", notices, this::show, (text, stop) -> {
                SpanStudy study =
                        studying.of(text.read(), Heads.named(name, text.file().resolveSibling("")), stop);
                Path folder = Workspace.numbered(parent, "spans", "");
                Path report = folder.resolve("report.html");
                SpanFiles.write(folder, study);
                SpanReport.of(study).withVersion(Version.text()).write(report);
                return new Done(study, report);
            });
        });
    }

    private void show(Done done) {
        SpanStudy study = done.study();
        written.set(Optional.of(done.report()));
        plots.show(study);
        Recommendation best = study.recommendation();
        String title = best.range().isEmpty() ? "No recommendation" : "Recommended: " + SpanWords.range(best.range());
        advice.getChildren()
                .setAll(Ui.heading(title), Ui.hint(Ui.legible(best.reason())), Ui.hint(SpanWords.origin(study)));
        Stream.concat(study.obstacles().stream(), study.warnings().stream()).forEach(notices::warn);
        study.spans().stream()
                .filter(span -> !span.result().isTrusted())
                .forEach(span -> notices.error(span.run().orElseThrow() + " cannot be trusted; see its own report"));
        if (study.spans().stream()
                .flatMap(span -> span.result().figures().stream())
                .anyMatch(band ->
                        band.absolute().isLowerBound() || band.relative().isLowerBound())) {
            notices.note(
                    "Some sweet spots extend beyond the scan, so their widths are lower bounds. The report marks them.");
        }
    }
}
