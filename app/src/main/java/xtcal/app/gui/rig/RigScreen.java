package xtcal.app.gui.rig;

import atlantafx.base.theme.Styles;
import javafx.beans.InvalidationListener;
import javafx.beans.binding.Bindings;
import javafx.geometry.Insets;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import xtcal.app.gui.control.Notices;
import xtcal.app.gui.control.Ui;
import xtcal.app.gui.workspace.Workspace;
import xtcal.workflow.internal.settings.Backend;
import xtcal.workflow.internal.settings.Example;
import xtcal.workflow.internal.settings.RigText;
import xtcal.workflow.internal.settings.StageKind;
import xtcal.workflow.internal.settings.Template;

/** Step 1: the rig file, the rig drawn from above, its meters and stage, and the check. */
public final class RigScreen extends BorderPane {
    private final Workspace workspace;

    public RigScreen(Workspace workspace, Runnable next) {
        this.workspace = workspace;
        Notices problems = new Notices();
        problems.setId("problems");
        RigDrawing plan = new RigDrawing(workspace);
        VBox.setVgrow(plan, Priority.ALWAYS);
        workspace.draft.onChecked(() -> {
            problems.clear();
            workspace.draft.checked.get().problems().stream()
                    .limit(4)
                    .forEach(problem -> problems.error(
                            (problem.line() > 0 ? "line " + problem.line() + ": " : "") + problem.withKey()));
        });
        VBox file = new VBox(fileBar(), Ui.disableWhen(new RigForm(workspace), workspace.jobs.isBusy));
        file.getStyleClass().add("side");
        file.setPrefWidth(400);
        setLeft(file);
        setCenter(Ui.main(workspace.fileNotices, problems, plan, new RigControls(workspace)));
        setRight(new CheckList(workspace, next).pane());
    }

    private Node fileBar() {
        MenuButton open = new MenuButton("Open");
        open.setId("open");
        open.setMinWidth(USE_PREF_SIZE);
        Menu examples = new Menu("Example");
        workspace.background.run(
                Example::all,
                all -> all.stream()
                        .filter(example -> example.text().isPresent())
                        .map(Example::name)
                        .forEach(name -> examples.getItems().add(Ui.item(name, () -> workspace.openExample(name)))),
                workspace.fileNotices::fail);
        Menu recent = new Menu("Recent");
        recent.disableProperty().bind(Bindings.isEmpty(workspace.recent));
        workspace.recent.addListener((InvalidationListener) list -> recent.getItems()
                .setAll(workspace.recent.stream()
                        .map(path -> Ui.item(path.toString(), () -> workspace.open(path)))
                        .toList()));
        MenuItem revert = Ui.item(
                "Discard changes",
                () -> workspace.draft.text.set(
                        new RigText(workspace.draft.text.get().file(), workspace.draft.saved.get())));
        revert.disableProperty().bind(workspace.draft.isSaved.or(workspace.draft.saved.isEmpty()));
        open.getItems()
                .addAll(
                        Ui.item(
                                "New rig",
                                () -> workspace.openNew(
                                        "rig", () -> Template.text(Backend.JAVASOUND, StageKind.MANUAL))),
                        examples,
                        Ui.item(
                                "Rig file…",
                                () -> workspace
                                        .chooser
                                        .file(this, "Open a rig file", "*.toml")
                                        .ifPresent(workspace::open)),
                        Ui.item(
                                "Run folder…",
                                () -> workspace
                                        .chooser
                                        .folder(this, "Open a run")
                                        .ifPresent(workspace::open)),
                        recent,
                        new SeparatorMenuItem(),
                        revert);
        Label name = Ui.wide(new Label());
        name.getStyleClass().add(Styles.TEXT_BOLD);
        name.textProperty()
                .bind(workspace.draft.text.map(text -> text.file().getFileName().toString()));
        Tooltip path = new Tooltip();
        path.textProperty().bind(workspace.draft.text.map(text -> text.file().toString()));
        name.setTooltip(path);
        Button save = Ui.button(
                "save", "Save", () -> workspace.save(workspace.draft.text.get().file()));
        HBox bar = Ui.row(
                name,
                open,
                Ui.disableWhen(save, workspace.draft.isSaved),
                Ui.button(
                        "save-as",
                        "Save as…",
                        () -> workspace
                                .chooser
                                .target(this, workspace.draft.text.get().file())
                                .ifPresent(workspace::save)));
        bar.setPadding(new Insets(12, 14, 4, 14));
        return Ui.disableWhen(bar, workspace.jobs.isBusy);
    }
}
