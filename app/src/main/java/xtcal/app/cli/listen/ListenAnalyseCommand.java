package xtcal.app.cli.listen;

import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import xtcal.app.cli.common.ExitStatus;
import xtcal.app.cli.common.Subcommand;
import xtcal.app.cli.common.Terminal;
import xtcal.validate.listening.AnswerSet;
import xtcal.validate.listening.Direction;
import xtcal.validate.listening.ListeningAnalysis;
import xtcal.workflow.internal.Version;
import xtcal.workflow.internal.listening.TestFolder;

@Command(
        name = "analyse",
        aliases = "analyze",
        header = "Grade the answers of listening tests, and compare their conditions.",
        description = {
            "Grades by Bai and Lee's Table I, counts front-back reversals and runs Friedman's test. A CSV file has a row"
                    + " for each answer, under the headings listener, condition, offset_cm, target_deg and judged_deg.",
            Direction.CONVENTION
        },
        footer = {"%nExample:", "  xtcal listen analyse tests/* earlier.csv --out analysis"})
final class ListenAnalyseCommand extends Subcommand {
    @Parameters(arity = "1..*", paramLabel = "SOURCE", description = "Test folders and CSV files.")
    private List<Path> sources;

    @Option(
            names = "--out",
            required = true,
            paramLabel = "DIR",
            description = "The folder for the report and tables; an earlier analysis there is replaced.")
    private Path folder;

    @Option(
            names = "--positive",
            paramLabel = "left|right",
            description = "The side to which angles in the CSV files count. Default: left. Results always count left.")
    private AnswerSet.Positive positive = AnswerSet.Positive.LEFT;

    @Override
    protected int run(Terminal terminal) {
        ListeningAnalysis analysis = ListeningAnalysis.of(TestFolder.answers(sources, positive));
        Path report = analysis.write(folder, Version.text());
        analysis.warnings().forEach(terminal::warn);
        analysis.summary().lines().forEach(terminal::println);
        terminal.println("Report: " + report);
        return ExitStatus.DONE;
    }
}
