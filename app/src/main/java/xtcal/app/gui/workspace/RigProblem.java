package xtcal.app.gui.workspace;

import javafx.scene.layout.VBox;
import xtcal.app.gui.control.Notices;
import xtcal.app.gui.control.Ui;

/** Says why nothing can start, on a screen that does not show the field at fault. */
public final class RigProblem extends VBox {
    public RigProblem(Workspace workspace) {
        Notices notices = new Notices();
        getChildren().add(notices);
        Ui.showWhen(this, workspace.draft.isUnusable);
        workspace.draft.onChecked(() -> {
            notices.clear();
            workspace.draft.problems().stream()
                    .findFirst()
                    .ifPresent(problem -> notices.error("the rig file must be corrected: " + problem.withKey()));
        });
    }
}
