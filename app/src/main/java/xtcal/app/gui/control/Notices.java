package xtcal.app.gui.control;

import javafx.beans.binding.Bindings;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;
import xtcal.measure.internal.Text;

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
    public void error(String message) {
        add(message, message.equals(Jobs.STOPPED) ? "note" : "error");
    }

    public void warn(String message) {
        add(message, "warning");
    }

    public void note(String message) {
        add(message, "note");
    }

    private void add(String message, String kind) {
        String text = kind.equals("note") ? message : Text.capitalised(kind) + ": " + message;
        if (getChildren().stream()
                .noneMatch(
                        child -> child instanceof Label label && label.getText().equals(text))) {
            Label notice = Ui.text(text, "notice", kind);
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
