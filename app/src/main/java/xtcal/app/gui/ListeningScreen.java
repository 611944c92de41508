package xtcal.app.gui;

import atlantafx.base.theme.Styles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.scene.control.ComboBox;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.VBox;
import xtcal.app.listening.ListeningTest;
import xtcal.app.listening.TestFolder;
import xtcal.app.listening.TestPlan;
import xtcal.app.rigfile.RigFile;
import xtcal.app.rigfile.RigText;
import xtcal.app.run.StoredRun;
import xtcal.app.run.Version;
import xtcal.design.Target;
import xtcal.measure.BadInputException;
import xtcal.measure.head.Head;
import xtcal.measure.internal.FileErrors;
import xtcal.measure.internal.Text;
import xtcal.validate.listening.Answer;
import xtcal.validate.listening.AnswerSet;
import xtcal.validate.listening.ListeningAnalysis;

/** The test that {@code xtcal listen} runs, answered on a ring of directions. */
final class ListeningScreen extends BorderPane {
    private static final String TESTS = "listening";

    private final Bench bench;
    private final Input<String> listener =
            new Input<>("listener", "Listener", "", typed -> Answer.name("listener", typed));
    private final Input<String> condition =
            new Input<>("condition", "Condition", "", typed -> Answer.name("condition", typed));
    private final Input<Path> filter =
            new Input<>("listen-filter", "Filter", "", typed -> Path.of(Input.required(typed)));
    private final Input<String> head = new Input<>("listen-head", "Head", "kemar", Input::required);
    private final Input<List<Double>> offsets = new Input<>(
            "listen-offsets",
            "Offsets (cm)",
            "0",
            typed -> Stream.of(typed.split("[,;\\s]+", -1))
                    .map(each -> Input.number(each, -Head.MAX_OFFSET_CM, Head.MAX_OFFSET_CM))
                    .toList());
    private final ComboBox<String> target = Ui.choice("The filter's target", List.of("automatic", "natural", "flat"));
    private final ComboBox<Integer> repeats =
            Ui.choice("Repeats", IntStream.rangeClosed(1, 10).boxed().toList());
    private final ObjectProperty<Optional<Path>> report = new SimpleObjectProperty<>(Optional.empty());
    private final Notices notices = new Notices();
    private final ListenerPanel panel = new ListenerPanel();

    ListeningScreen(Bench bench) {
        this.bench = bench;
        repeats.setId("repeats");
        repeats.setValue(2);
        bench.run.addListener((property, before, now) ->
                now.flatMap(StoredRun::filterFile).ifPresent(file -> filter.set(file.toString())));
        setLeft(Ui.side(
                Ui.heading("Listening test"),
                Ui.hint(
                        "Plays noise from 12 virtual directions, blind. Each answer is saved at once; after Stop, Start with the same names goes on."),
                Ui.disableWhen(
                        new VBox(
                                10,
                                listener,
                                condition,
                                filter.withBrowse(bench.chooser, "A filter", "*.wav"),
                                head.withBrowse(bench.chooser, "A SOFA head", "*.sofa"),
                                offsets,
                                Ui.labelled("Filter's target", target),
                                Ui.labelled("Repeats", repeats)),
                        bench.jobs.isBusy),
                Ui.row(
                        Ui.disableWhen(Ui.button("listen", "Start", this::start, Styles.ACCENT), bench.cannotPlay),
                        Ui.disableWhen(Ui.button("analyse", "Analyse all tests", this::analyse), bench.jobs.isBusy),
                        Ui.showWhen(
                                Ui.button(
                                        "listen-report",
                                        "Report",
                                        () -> report.get().ifPresent(bench::view)),
                                report.map(Optional::isPresent))),
                new RigProblem(bench),
                notices));
        setCenter(panel);
    }

    private void start() {
        if (Stream.of(listener, condition, filter, head, offsets)
                        .filter(input -> input.read().isEmpty())
                        .count()
                > 0) {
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
                    Stream.of(Target.values())
                            .filter(each -> Text.word(each).equals(target.getValue()))
                            .findAny(),
                    offsets.read().orElseThrow(),
                    repeats.getValue(),
                    Optional.empty()));
        } catch (BadInputException e) {
            notices.error(Background.explain(e).replace("--offsets", "the field Offsets"));
        }
    }

    private void run(TestPlan plan) {
        RigText text = bench.draft.text.get();
        Path folder = bench.folder
                .get()
                .resolve(TESTS)
                .resolve((plan.listener() + "_" + plan.condition()).replaceAll("[^\\p{L}\\p{N}_-]", "-"));
        Feed feed = new Feed(bench.jobs, notices) {
            @Override
            public void note(String what) {
                super.note(what.replace("; --target overrides", ""));
            }
        };
        Sitting sitting = panel.begin();
        if (bench.draft.is("audio.backend", "simulated").get()) {
            notices.warn("the rig is simulated, so there is nothing to hear, and the answers are marked as such");
        }
        bench.jobs.start(
                "Listening test",
                stop -> {
                    RigFile rig = text.read();
                    try (ListeningTest test = ListeningTest.open(
                            rig,
                            plan,
                            folder,
                            !contents(folder).isEmpty(),
                            () -> bench.rig.open(rig, feed, stop),
                            feed)) {
                        return sitting.run(
                                test,
                                state -> Platform.runLater(() -> {
                                    panel.show(state);
                                    bench.jobs.share.set((double) state.answered() / state.trials());
                                }),
                                feed::warn,
                                stop);
                    }
                },
                written -> {
                    panel.end("That was the last one. Thank you.");
                    report.set(Optional.of(written));
                },
                reason -> {
                    panel.end("The test is not running. Every answer so far is saved.");
                    notices.error(reason);
                });
    }

    private void analyse() {
        Path parent = bench.folder.get();
        notices.clear();
        bench.jobs.start(
                "Analysing the answers",
                stop -> {
                    List<Path> tests = contents(parent.resolve(TESTS)).stream()
                            .filter(test -> !contents(test).isEmpty())
                            .toList();
                    if (tests.isEmpty()) {
                        throw new BadInputException(parent.resolve(TESTS) + ": holds no test yet; run one first");
                    }
                    ListeningAnalysis analysis =
                            ListeningAnalysis.of(TestFolder.answers(tests, AnswerSet.Positive.LEFT));
                    analysis.warnings().forEach(new Feed(bench.jobs, notices)::warn);
                    return analysis.write(parent.resolve("listening-analysis"), Version.text());
                },
                written -> {
                    report.set(Optional.of(written));
                    bench.view(written);
                },
                notices::error);
    }

    private static List<Path> contents(Path folder) {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> !file.getFileName().toString().startsWith("."))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw FileErrors.reading(folder, e);
        }
    }
}
