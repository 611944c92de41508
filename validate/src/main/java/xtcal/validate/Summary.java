package xtcal.validate;

import java.util.ArrayList;
import java.util.List;
import xtcal.measure.Band;
import xtcal.measure.internal.Text;
import xtcal.validate.internal.Wording;

/** A result as the few lines that a command prints. */
final class Summary {
    private Summary() {}

    static String of(Result result) {
        List<String> lines = new ArrayList<>();
        lines.add(Wording.verdict(result.verdict())
                + (result.verdict() == Verdict.NONE ? " (no limits set)" : "") + ": "
                + Wording.origin(result.source(), result.isSimulated()) + ", at "
                + Text.count(result.points().size(), "offset"));
        result.findings().stream()
                .filter(finding -> !finding.isWarning())
                .forEach(finding -> lines.add("NOT TRUSTED: " + finding.take() + ": " + finding.message()));
        List<List<String>> rows = table(result);
        lines.addAll(Wording.aligned(rows));
        if (!result.figures().isEmpty()) {
            lines.add(
                    result.points().size() > 1
                            ? Wording.thresholds(result.criteria())
                            : "No sweet spots: they need more offsets than the centre.");
        }
        lines.addAll(Wording.legend(rows));
        lines.addAll(outcomes(result));
        result.causes().forEach(cause -> lines.add("Likely cause: " + cause.message() + "."));
        return String.join(System.lineSeparator(), lines);
    }

    private static List<List<String>> table(Result result) {
        boolean hasSpots = !result.figures().isEmpty() && result.points().size() > 1;
        List<String> heading = new ArrayList<>(List.of("band"));
        result.centreTargetError().ifPresent(error -> heading.add("error from target"));
        if (!result.figures().isEmpty()) {
            heading.addAll(result.centre().hasPlant() ? List.of("centre", "natural") : List.of("centre"));
        }
        if (hasSpots) {
            heading.addAll(List.of("absolute sweet spot", "relative sweet spot"));
        }
        List<List<String>> rows = new ArrayList<>(List.of(heading));
        for (Band band : result.bands()) {
            List<String> row = new ArrayList<>(List.of(band.toString()));
            result.centreTargetError()
                    .ifPresent(error -> row.add(Wording.db(error.db(band), error.isNoiseLimited(band))));
            result.figures(band).ifPresent(figures -> {
                row.add(Wording.db(figures.centreDb(), figures.isCentreNoiseLimited()));
                if (result.centre().hasPlant()) {
                    row.add(Wording.db(figures.naturalCentreDb(), false));
                }
                if (hasSpots) {
                    row.addAll(List.of(spot(figures.absolute()), spot(figures.relative())));
                }
            });
            rows.add(row);
        }
        return rows;
    }

    private static String spot(SweetSpot spot) {
        return Wording.width(spot) + (spot.isEmpty() ? "" : " (" + Wording.edges(spot) + ")");
    }

    private static List<String> outcomes(Result result) {
        List<Criterion> outcomes = result.outcomes();
        List<String> aligned = Wording.aligned(outcomes.stream()
                .map(each -> List.of(
                        each.passes() ? "pass" : "FAIL",
                        each.kind().label() + ", " + Wording.band(each),
                        Wording.measured(each),
                        Wording.limit(each),
                        each.interval().isEmpty() ? "" : "(95 %: " + Wording.interval(each) + ")"))
                .toList());
        List<String> lines = new ArrayList<>();
        for (int i = 0; i < outcomes.size(); i++) {
            lines.add(aligned.get(i));
            Wording.remarks(outcomes.get(i)).forEach(note -> lines.add("       " + note));
        }
        return lines;
    }
}
