package xtcal.validate.listening;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import xtcal.measure.internal.Text;
import xtcal.validate.report.internal.Page;

/** The analysis as a page. */
final class ListeningReport {
    static final String OFFSET_CONVENTION = "An offset is positive to the listener's right.";

    private ListeningReport() {}

    static void write(ListeningAnalysis analysis, Path file, String version) {
        Page page = new Page("Listening test report", version);
        analysis.unheard().ifPresent(text -> page.banner(Page.Tone.BAD, "Not from listeners", text));
        page.banner(Page.Tone.PLAIN, "Localisation", analysis.extent());
        analysis.warnings().forEach(warning -> page.banner(Page.Tone.CAUTION, "Warning", warning + "."));
        page.table(ListeningTables.overview(analysis.conditions()));
        page.note(Direction.CONVENTION + " " + OFFSET_CONVENTION
                + " The error is the angle between target and answer, reversals included.");
        addComparisons(page, analysis.comparisons());
        addGrades(page, analysis);
        addDirections(page, analysis.conditions());
        page.heading("Front-back reversals");
        page.table(ListeningTables.reversals(analysis.tallies()));
        page.note("A reversal is an answer of grade 3 or 2. Targets at ±90° have no mirror image, and are left out of"
                + " the total.");
        page.heading("Sources");
        Map<String, String> sources = new LinkedHashMap<>();
        for (AnswerSet set : analysis.sets()) {
            sources.put(
                    (sources.size() + 1) + ". " + set.name(),
                    Text.count(set.answers().size(), "answer") + ". " + set.description());
        }
        page.facts(sources);
        page.write(file);
    }

    private static void addComparisons(Page page, List<ConditionTest> comparisons) {
        if (comparisons.isEmpty()) {
            return;
        }
        page.heading("Do the conditions differ?");
        page.wordTable(ListeningTables.findings(comparisons));
        page.note(
                "Friedman's test on the grades, corrected for ties, at the 5% level. By trial, a block is one listener,"
                        + " offset and target, as in Bai and Lee (2006); that treats one person's answers as independent, so it"
                        + " applies to these listeners only. By listener, a block is one person's mean grades; use that for a"
                        + " claim about listeners in general. \"No difference shown\" does not mean that there is none.");
        List<List<String>> statistics = ListeningTables.statistics(comparisons);
        if (statistics.size() > 1) {
            page.subheading("The figures behind the findings");
            page.table(statistics);
            page.note(
                    "These values of p are not yet corrected for the number of pairs (Holm). The approximate one, from χ², needs more"
                            + " than " + Friedman.TOO_FEW_FOR_CHI_SQUARE
                            + " blocks that are not tied. Mean ranks are in the"
                            + " order of the conditions, and higher is better.");
        }
    }

    private static void addGrades(Page page, ListeningAnalysis analysis) {
        page.heading("Grades");
        page.text("5: on the target. 4: 30° off. 3: on the target's front-back mirror image. 2: 30° off that image."
                + " 1: anywhere else (Bai and Lee, Table I).");
        page.chart(ListeningCharts.boxes("Grades by condition", analysis.conditions()));
        List<Tally> byOffset = analysis.conditions().stream()
                .flatMap(condition -> condition.byOffset().stream())
                .toList();
        if (byOffset.size() > analysis.conditions().size()) {
            page.chart(ListeningCharts.boxes("Grades by condition and offset", byOffset));
        }
        page.table(ListeningTables.grades(analysis.tallies()));
    }

    private static void addDirections(Page page, List<Tally> conditions) {
        for (Tally condition : conditions) {
            page.heading("Directions: " + condition.condition());
            List<Tally> offsets = condition.byOffset();
            // The grades come last, so that no plot of circles is left over and stretched across the page.
            page.charts(Stream.concat(
                            offsets.stream().map(ListeningCharts::judgedAgainstTarget),
                            Stream.of(ListeningCharts.gradeByDirection(offsets)))
                    .toList());
            page.note(
                    "A circle's area is the share of that target's answers; one as wide as the grid's step is all of them. The dashed lines are the targets' front-back mirror images. "
                            + Direction.CONVENTION);
        }
    }
}
