package xtcal.app.cli.design;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import picocli.CommandLine.Option;
import xtcal.app.cli.common.Terminal;
import xtcal.design.FilterFile;
import xtcal.design.Method;
import xtcal.measure.BadInputException;
import xtcal.measure.internal.FileAccess;
import xtcal.measure.internal.Text;
import xtcal.validate.Comparison;
import xtcal.validate.ComparisonFile;
import xtcal.validate.Evaluation;
import xtcal.validate.report.ComparisonReport;
import xtcal.workflow.internal.Version;
import xtcal.workflow.internal.store.RunFolder;

/** The folder that a prediction is written to. It is never one that holds a run, or another command's report. */
final class ComparisonOutput {
    private static final String JSON = "compare.json";
    private static final String REPORT = "report.html";

    @Option(
            names = "--out",
            required = true,
            paramLabel = "DIR",
            description =
                    "The folder for compare.json, report.html and any designed filters. It may lie inside a run folder, but not be one.")
    private Path folder;

    /** Call it before the work, so that a bad folder is refused at once. */
    void requireUsable() {
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new BadInputException(folder + ": is a file; name a folder for --out");
        }
        if (new RunFolder(folder).isOccupied()) {
            throw new BadInputException(folder + ": holds a run, whose results a prediction must not replace; name"
                    + " another folder, such as " + folder.resolve("compare"));
        }
        if (Files.exists(folder.resolve(JSON))) {
            return;
        }
        for (String method : Text.words(Method.class)) {
            if (Files.exists(filter(method))) {
                throw new BadInputException(
                        filter(method) + ": is not from a comparison; name another folder for --out");
            }
        }
        Path report = folder.resolve(REPORT);
        if (Files.exists(report)) {
            throw new BadInputException(report + ": is another command's report; name another folder for --out");
        }
    }

    /** Writes the files, and prints the summary. */
    void write(Comparison comparison, Map<String, String> facts, Terminal terminal) {
        ComparisonFile.write(folder.resolve(JSON), comparison);
        ComparisonReport.write(folder.resolve(REPORT), comparison, facts, Version.text());
        comparison.scan().provenance().warnings().forEach(terminal::warn);
        for (Evaluation each : comparison.evaluations()) {
            each.warnings().forEach(warning -> terminal.warn(each.name() + ": " + warning));
        }
        terminal.println(comparison.summary());
        terminal.println("Report: " + folder.resolve(REPORT));
    }

    /** Writes each designed filter, and removes those of an earlier comparison, which the report no longer describes. */
    void writeFilters(Comparison comparison, Terminal terminal) {
        Text.words(Method.class).forEach(method -> FileAccess.delete(filter(method)));
        comparison.evaluations().forEach(each -> FilterFile.write(filter(each.name()), each.filter()));
        terminal.println("Filters: " + filter("METHOD"));
    }

    private Path filter(String method) {
        return folder.resolve("filter-" + method + ".wav");
    }
}
