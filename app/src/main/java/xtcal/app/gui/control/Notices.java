package xtcal.app.gui.control;

import java.util.List;
import javafx.beans.binding.Bindings;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;
import xtcal.measure.internal.Text;
import xtcal.measure.quality.Finding;
import xtcal.measure.quality.Provenance;

/** Errors and warnings, shown where they belong. It takes no room while it is empty. */
public final class Notices extends VBox {
    public Notices() {
        super(6);
        Ui.showWhen(this, Bindings.isNotEmpty(getChildren()));
    }

    public void clear() {
        getChildren().clear();
    }

    /** A stop that the user asked for is not an error. */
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
        for (Finding finding : findings) {
            add(finding.message() + " (take: " + finding.take() + ")", finding.isWarning() ? "warning" : "error");
        }
    }

    /** What is known against a plant. */
    public void show(Provenance plant) {
        if (!plant.isTrusted()) {
            error("the plant cannot be trusted; the reasons are below");
        }
        show(plant.findings());
    }

    public void warn(String message) {
        add(message, "warning");
    }

    public void note(String message) {
        add(message, "note");
    }

    private void add(String message, String kind, String... styles) {
        String text = kind.equals("note") ? message : Text.capitalised(kind) + ": " + message;
        List<Node> shown = getChildren();
        if (shown.stream().noneMatch(child -> text.equals(((Label) child).getText()))) {
            Label notice = Ui.styled(Ui.text(text, "notice", kind), styles);
            notice.setMaxWidth(Double.MAX_VALUE);
            shown.add(kind.equals("error") ? lookupAll(".error").size() : shown.size(), notice);
        }
    }
}
