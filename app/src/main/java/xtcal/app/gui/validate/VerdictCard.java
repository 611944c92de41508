package xtcal.app.gui.validate;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.beans.binding.Bindings;
import javafx.scene.control.Label;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.VBox;
import xtcal.app.gui.control.Ui;
import xtcal.app.gui.rig.CheckList;
import xtcal.measure.Band;
import xtcal.measure.internal.Text;
import xtcal.validate.Criterion;
import xtcal.validate.Result;
import xtcal.validate.Verdict;
import xtcal.validate.internal.Wording;

/** A finished run's verdict, its criteria and both sweet spots, in the words and with the marks of its report. */
final class VerdictCard extends VBox {
    VerdictCard() {
        super(8);
        Ui.showWhen(this, Bindings.isNotEmpty(getChildren()));
    }

    void clear() {
        getChildren().clear();
    }

    void show(Result result) {
        Label verdict = Ui.text(Wording.verdict(result.verdict()), "verdict-word");
        verdict.setId("verdict");
        VBox banner = new VBox(
                verdict,
                Ui.text(Text.capitalised(Wording.origin(result.source(), result.isSimulated())) + ", at "
                        + Text.count(result.points().size(), "offset")
                        + (!result.isTrusted()
                                ? ". The figures cannot be trusted."
                                : result.verdict() == Verdict.NONE ? ". No limits are set." : "")));
        banner.getStyleClass().addAll("verdict", Text.word(result.verdict()));
        getChildren().setAll(banner);
        for (Criterion criterion : result.outcomes()) {
            getChildren()
                    .add(CheckList.line(
                            Text.capitalised(criterion.kind().label()) + ": " + Wording.measured(criterion),
                            Stream.concat(
                                            Stream.of(Wording.limit(criterion) + ", from " + criterion.band()
                                                    + (criterion.interval().isEmpty()
                                                            ? ""
                                                            : " (95 %: " + Wording.interval(criterion) + ")")),
                                            Wording.remarks(criterion).stream())
                                    .collect(Collectors.joining("; ")),
                            criterion.passes() ? "ok" : "failed",
                            criterion.passes() ? "✓" : "×"));
        }
        result.causes()
                .forEach(cause ->
                        getChildren().add(Ui.text("Likely cause: " + cause.message() + ".", "notice", "warning")));
        List<List<String>> rows = rows(result);
        GridPane table = new GridPane();
        Ui.fill(table, rows);
        getChildren().add(table);
        if (hasSpots(result)) {
            getChildren().add(Ui.hint(Wording.thresholds(result.criteria())));
        }
        getChildren().addAll(Ui.legend(rows));
    }

    private static boolean hasSpots(Result result) {
        return result.targetErrors().isEmpty() && result.points().size() > 1;
    }

    private static List<List<String>> rows(Result result) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(
                hasSpots(result)
                        ? List.of("Band", "Centre", "Absolute", "Relative")
                        : List.of("Band", result.targetErrors().isEmpty() ? "Centre" : "Error from the target"));
        for (Band band : result.bands()) {
            List<String> row = new ArrayList<>(List.of(band.toString()));
            result.centreTargetError()
                    .ifPresentOrElse(
                            error -> row.add(Wording.db(error.db(band), error.isNoiseLimited(band))),
                            () -> result.figures(band).ifPresent(figures -> {
                                row.add(Wording.db(figures.centreDb(), figures.isCentreNoiseLimited()));
                                if (hasSpots(result)) {
                                    row.addAll(List.of(
                                            Wording.width(figures.absolute()), Wording.width(figures.relative())));
                                }
                            }));
            rows.add(row);
        }
        return rows;
    }
}
