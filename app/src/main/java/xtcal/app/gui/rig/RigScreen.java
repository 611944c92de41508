package xtcal.app.gui.rig;

import atlantafx.base.theme.Styles;
import java.util.function.Supplier;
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
import xtcal.app.gui.control.FileDialogs;
import xtcal.app.gui.control.Notices;
import xtcal.app.gui.control.Ui;
import xtcal.app.gui.workspace.RigDraft;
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
        Notices problems = Ui.withId("problems", new Notices());
        RigDrawing plan = new RigDrawing(workspace);
        VBox.setVgrow(plan, Priority.ALWAYS);
        workspace.draft.onChecked(() -> {
            problems.clear();
            workspace.draft.problems().stream()
                    .limit(4)
                    .forEach(problem -> problems.error(
                            (problem.line() > 0 ? "line " + problem.line() + ": " : "") + problem.withKey()));
        });
        VBox file = new VBox(fileBar(), Ui.disableWhen(new RigForm(workspace), workspace.jobs.isBusy));
        file.setPrefWidth(400);
        setLeft(Ui.styled(file, "side"));
        setCenter(Ui.main(workspace.fileNotices, problems, plan, new RigControls(workspace)));
        setRight(new CheckList(workspace, next).pane);
    }

    private Node fileBar() {
        RigDraft draft = workspace.draft;
        FileDialogs dialogs = workspace.chooser;
        MenuButton open = Ui.withId("open", new MenuButton("Open"));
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
        Runnable discard = () -> draft.text.set(new RigText(draft.file(), draft.saved.get()));
        MenuItem revert = Ui.item("Discard changes", discard);
        revert.disableProperty().bind(draft.isSaved.or(draft.saved.isEmpty()));
        Supplier<String> template = () -> Template.text(Backend.JAVASOUND, StageKind.MANUAL);
        MenuItem create = Ui.item("New rig", () -> workspace.openNew("rig", template));
        MenuItem file = Ui.item("Rig file…", dialogs.openFile(this, "Open a rig file", workspace::open, "*.toml"));
        MenuItem run = Ui.item("Run folder…", dialogs.openFolder(this, "Open a run", workspace::open));
        open.getItems().addAll(create, examples, file, run, recent, new SeparatorMenuItem(), revert);
        Label name = Ui.styled(Ui.wide(new Label()), Styles.TEXT_BOLD);
        Ui.withText(name, draft.text.map(text -> text.file().getFileName().toString()));
        Tooltip path = new Tooltip();
        path.textProperty().bind(draft.text.map(text -> text.file().toString()));
        name.setTooltip(path);
        Button save = Ui.disableWhen(Ui.button("save", "Save", () -> workspace.save(draft.file())), draft.isSaved);
        Runnable saveAs = () -> dialogs.target(this).ifPresent(workspace::save);
        HBox bar = Ui.row(name, open, save, Ui.button("save-as", "Save as…", saveAs));
        bar.setPadding(new Insets(12, 14, 4, 14));
        return Ui.disableWhen(bar, workspace.jobs.isBusy);
    }
}
