package xtcal.app.gui.control;

import java.util.List;
import javafx.beans.binding.Bindings;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;
import xtcal.measure.internal.Text;
import xtcal.measure.quality.Finding;

/** Errors and warnings, shown where they belong. It takes no room while it is empty. */
public final class Notices extends VBox {
    public Notices() {
        super(6);
        Ui.showWhen(this, Bindings.isNotEmpty(getChildren()));
    }

    public void clear() {
        getChildren().clear();
    }

    /** A stop that the user asked for is no error. */
    public void fail(Failure failure) {
        add(failure.message(), failure.isStop() ? "note" : "error");
    }

    public void error(String message) {
        add(message, "error");
    }

    /** A finding of a run that is under way, which stays until {@link #show} gives that run's own list. */
    void found(String message) {
        add(message, "warning", "found");
    }

    public void show(List<Finding> findings) {
        getChildren().removeAll(lookupAll(".found"));
        findings.forEach(
                finding -> add(finding.take() + ": " + finding.message(), finding.isWarning() ? "warning" : "error"));
    }

    public void warn(String message) {
        add(message, "warning");
    }

    public void note(String message) {
        add(message, "note");
    }

    private void add(String message, String kind, String... styles) {
        String text = kind.equals("note") ? message : Text.capitalised(kind) + ": " + message;
        if (getChildren().stream()
                .noneMatch(
                        child -> child instanceof Label label && label.getText().equals(text))) {
            Label notice = Ui.text(text, "notice", kind);
            notice.getStyleClass().addAll(styles);
            notice.setMaxWidth(Double.MAX_VALUE);
            getChildren()
                    .add(
                            kind.equals("error")
                                    ? lookupAll(".error").size()
                                    : getChildren().size(),
                            notice);
        }
    }
}
