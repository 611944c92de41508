package xtcal.app.gui.listening;

import atlantafx.base.theme.Styles;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.scene.control.ComboBox;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.VBox;
import xtcal.app.gui.control.Failure;
import xtcal.app.gui.control.InputField;
import xtcal.app.gui.control.JobProgress;
import xtcal.app.gui.control.Notices;
import xtcal.app.gui.control.Ui;
import xtcal.app.gui.workspace.RigProblem;
import xtcal.app.gui.workspace.Workspace;
import xtcal.design.Target;
import xtcal.measure.BadInputException;
import xtcal.measure.head.Head;
import xtcal.measure.internal.FileAccess;
import xtcal.measure.internal.Text;
import xtcal.validate.listening.Answer;
import xtcal.validate.listening.AnswerSet;
import xtcal.validate.listening.ListeningAnalysis;
import xtcal.workflow.internal.Version;
import xtcal.workflow.internal.acquire.Rig;
import xtcal.workflow.internal.analyse.StoredRun;
import xtcal.workflow.internal.listening.ListeningTest;
import xtcal.workflow.internal.listening.TestFolder;
import xtcal.workflow.internal.listening.TestPlan;
import xtcal.workflow.internal.settings.RigFile;
import xtcal.workflow.internal.settings.RigText;

/** The test that {@code xtcal listen} runs, answered on a ring of directions. */
public final class ListeningScreen extends BorderPane {
    private static final String TESTS = "listening";

    private final Workspace workspace;
    private final InputField<String> listener =
            new InputField<>("listener", "Listener", "", typed -> Answer.name("listener", typed));
    private final InputField<String> condition =
            new InputField<>("condition", "Condition", "", typed -> Answer.name("condition", typed));
    private final InputField<Path> filter = InputField.filter("listen-filter");
    private final InputField<String> head = new InputField<>("listen-head", "Head", "kemar", InputField::required);
    private final InputField<List<Double>> offsets = new InputField<>(
            "listen-offsets",
            "Offsets (cm)",
            "0",
            typed -> Stream.of(typed.split("[,;\\s]+", -1))
                    .map(each -> InputField.number(each, -Head.MAX_OFFSET_CM, Head.MAX_OFFSET_CM))
                    .toList());
    private final ComboBox<String> target = Ui.choice("The filter's target", List.of("automatic", "natural", "flat"));
    private final ComboBox<Integer> repeats =
            Ui.choice("Repeats", IntStream.rangeClosed(1, 10).boxed().toList());
    private final ObjectProperty<Optional<Path>> report = new SimpleObjectProperty<>(Optional.empty());
    private final Notices notices = new Notices();
    private final ListenerPanel panel = new ListenerPanel();

    public ListeningScreen(Workspace workspace) {
        this.workspace = workspace;
        repeats.setId("repeats");
        repeats.setValue(2);
        workspace.run.addListener((property, before, now) ->
                now.flatMap(StoredRun::filterFile).ifPresent(file -> filter.set(file.toString())));
        VBox form = new VBox(
                10,
                listener,
                condition,
                filter.withBrowse(workspace.chooser, "A filter", "*.wav"),
                head.withBrowse(workspace.chooser, "A SOFA head", "*.sofa"),
                offsets,
                Ui.labelled("Filter's target", target),
                Ui.labelled("Repeats", repeats));
        Runnable view = () -> report.get().ifPresent(workspace::view);
        setLeft(Ui.side(
                Ui.heading("Listening test"),
                Ui.hint(
                        "Plays noise from 12 virtual directions, blind. Each answer is saved at once; after Stop, Start with the same names continues the test."),
                Ui.disableWhen(form, workspace.jobs.isBusy),
                Ui.row(
                        Ui.disableWhen(Ui.button("listen", "Start", this::start, Styles.ACCENT), workspace.cannotPlay),
                        Ui.disableWhen(Ui.button("analyse", "Analyse all tests", this::analyse), workspace.jobs.isBusy),
                        Ui.showWhen(Ui.button("listen-report", "Report", view), report.map(Optional::isPresent))),
                new RigProblem(workspace),
                notices));
        setCenter(panel);
    }

    private void start() {
        Stream<Optional<?>> given =
                Stream.of(listener.read(), condition.read(), filter.read(), head.read(), offsets.read());
        if (given.anyMatch(Optional::isEmpty)) {
            return;
        }
        notices.clear();
        report.set(Optional.empty());
        try {
            run(new TestPlan(
                    listener.read().orElseThrow(),
                    condition.read().orElseThrow(),
                    filter.read().orElseThrow(),
                    head.read().orElseThrow(),
                    Text.constant(Target.class, target.getValue()),
                    offsets.read().orElseThrow(),
                    repeats.getValue(),
                    Optional.empty()));
        } catch (BadInputException e) {
            notices.error(Failure.of(e).message().replace("--offsets", "the field Offsets"));
        }
    }

    private void run(TestPlan plan) {
        RigText text = workspace.draft.text.get();
        String name = (plan.listener() + "_" + plan.condition()).replaceAll("[^\\p{L}\\p{N}_-]", "-");
        Path folder = workspace.folder.get().resolve(TESTS).resolve(name);
        JobProgress progress = new JobProgress(workspace.jobs, notices);
        ListeningSession session = panel.begin();
        if (workspace.draft.isSimulated.get()) {
            notices.warn("the rig is simulated, so there is nothing to hear, and the answers are marked as such");
        }
        workspace.jobs.start(
                "Listening test",
                stop -> {
                    RigFile rig = text.read();
                    Supplier<Rig> opener = () -> workspace.rig.open(rig, progress, stop);
                    boolean resumes = !contents(folder).isEmpty();
                    try (ListeningTest test = ListeningTest.open(rig, plan, folder, resumes, opener, progress)) {
                        return session.run(test, state -> Platform.runLater(() -> show(state)), progress::warn, stop);
                    }
                },
                written -> {
                    panel.end("That was the last one. Thank you.");
                    report.set(Optional.of(written));
                },
                reason -> {
                    panel.end("The test is not running. Every answer so far is saved.");
                    notices.fail(reason);
                });
    }

    private void show(ListeningSession.State state) {
        panel.show(state);
        workspace.jobs.share.set((double) state.answered() / state.trials());
    }

    private void analyse() {
        Path parent = workspace.folder.get();
        Consumer<Path> done = written -> {
            report.set(Optional.of(written));
            workspace.view(written);
        };
        workspace.start("Analysing the answers", notices, done, (text, stop) -> {
            List<Path> tests = contents(parent.resolve(TESTS)).stream()
                    .filter(test -> !contents(test).isEmpty())
                    .toList();
            if (tests.isEmpty()) {
                throw new BadInputException(parent.resolve(TESTS) + ": holds no test yet; run one first");
            }
            ListeningAnalysis analysis = ListeningAnalysis.of(TestFolder.answers(tests, AnswerSet.Positive.LEFT));
            analysis.warnings().forEach(new JobProgress(workspace.jobs, notices)::warn);
            return analysis.write(parent.resolve("listening-analysis"), Version.text());
        });
    }

    private static List<Path> contents(Path folder) {
        return FileAccess.list(folder, "[^.].*");
    }
}
