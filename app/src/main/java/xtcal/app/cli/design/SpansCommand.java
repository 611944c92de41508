package xtcal.app.cli.design;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParseResult;
import xtcal.app.cli.common.CriteriaFlags;
import xtcal.app.cli.common.ExitStatus;
import xtcal.app.cli.common.Subcommand;
import xtcal.app.cli.common.Terminal;
import xtcal.app.cli.common.TerminalProgress;
import xtcal.measure.BadInputException;
import xtcal.measure.head.Head;
import xtcal.measure.head.Heads;
import xtcal.validate.Criteria;
import xtcal.validate.SpanFiles;
import xtcal.validate.report.SpanReport;
import xtcal.validate.spans.Span;
import xtcal.validate.spans.SpanStudy;
import xtcal.validate.spans.StudySettings;
import xtcal.workflow.internal.Version;
import xtcal.workflow.internal.analyse.SpanRuns;
import xtcal.workflow.internal.store.RunFolder;

@Command(
        name = "spans",
        header = "Study the loudspeakers' span, on a head model or from measured runs.",
        description = {
            "On a model, designs a filter for each span and predicts it at each offset. Given run folders, one for each span, reports what they measured with the"
                    + " model's prediction on the same plots. Both recommend a range of spans, and write report.html, spans.json and CSV tables."
        },
        footer = {
            "%nExamples:",
            "  xtcal spans --head kemar --distance 1.4 --spans 5:180:5 --out study",
            "  xtcal spans runs/10 runs/60 runs/120 --head kemar --out verified"
        })
public final class SpansCommand extends Subcommand {
    private static final String REPORT = "report.html";
    private static final int MOST_DETAILS = 12;

    @Parameters(paramLabel = "RUN", arity = "0..*", description = "Run folders, which are left as they are.")
    private List<Path> runs = new ArrayList<>();

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "The study's folder.")
    private Path out;

    @Option(
            names = "--head",
            paramLabel = "HEAD",
            description = "kemar, point, sphere or a SOFA file (default for runs: a simulated run's own, or kemar).")
    private @Nullable String headName;

    @Option(
            names = "--details",
            paramLabel = "DEG,...",
            description =
                    "Show the spans nearest to these over offset and frequency (default: 10, 60, 120 and the best; every run).")
    private @Nullable String details;

    @Mixin
    private StudyFlags model;

    @Mixin
    private DesignFlags design;

    @Mixin
    private CriteriaFlags criteria;

    @Override
    protected int run(Terminal terminal) {
        requireFlagsFit(spec.commandLine().getParseResult());
        requireOwnFolder();
        List<Double> detailsDeg = details == null ? List.of() : NumberList.parse("--details", details);
        if (detailsDeg.size() > MOST_DETAILS) {
            throw new BadInputException("--details has " + detailsDeg.size() + " spans; give up to " + MOST_DETAILS);
        }
        TerminalProgress progress = new TerminalProgress(terminal);
        SpanStudy study = progress.during(() -> study(terminal, progress));
        study.warnings().forEach(terminal::warn);
        SpanFiles.write(out, study);
        SpanReport.of(study)
                .withDetailsAt(detailsDeg)
                .withVersion(Version.text())
                .write(out.resolve(REPORT));
        terminal.println(study.summary());
        terminal.println("Report: " + out.resolve(REPORT));
        List<Span> untrusted = study.spans().stream()
                .filter(span -> !span.result().isTrusted())
                .toList();
        for (Span span : untrusted) {
            terminal.error(span.run().orElseThrow() + " cannot be trusted; see its own report, and measure it again");
        }
        return untrusted.isEmpty() ? ExitStatus.DONE : ExitStatus.RIG_FAILED;
    }

    private SpanStudy study(Terminal terminal, TerminalProgress progress) {
        Optional<Head> head = Optional.ofNullable(headName).map(name -> Heads.named(name, Path.of("")));
        if (!runs.isEmpty()) {
            return SpanRuns.study(runs, head, criteria::applyTo, progress, terminal.stop());
        }
        StudySettings settings =
                model.settings(head, design.settings()).withCriteria(criteria.applyTo(Criteria.defaults()));
        return SpanStudy.predict(settings, terminal.stop(), share -> {
            if (terminal.isInteractive()) {
                progress.note("Studying, " + Math.round(100 * share) + " % done");
            }
        });
    }

    private void requireFlagsFit(ParseResult given) {
        if (given.hasMatchedOption("--power-db") && given.hasMatchedOption("--max-gain-db")) {
            throw new BadInputException(
                    "--power-db takes the place of --max-gain-db; leave one out, or use --equal-power");
        }
        CommandSpec modelFlags = Objects.requireNonNull(spec.mixins().get("model"));
        Stream<String> matched =
                modelFlags.options().stream().map(OptionSpec::longestName).filter(given::hasMatchedOption);
        String forModels = Stream.concat(matched, design.given().stream()).collect(Collectors.joining(", "));
        if (design.hasLayout()) {
            throw new BadInputException("virtual loudspeakers have no separation to study; leave out --virtual-layout");
        }
        if (!runs.isEmpty() && !forModels.isEmpty()) {
            throw new BadInputException(runs.get(0)
                    + " is read as a run folder, and runs have their own geometry and design; leave out either the folders or "
                    + forModels);
        }
    }

    /** A study replaces an earlier study, but never a run's report or any other. */
    private void requireOwnFolder() {
        if (Files.isRegularFile(out)) {
            throw new BadInputException(out + ": is a file; name a folder for the study");
        }
        if (new RunFolder(out).isRun()
                || Files.exists(new RunFolder(out).result())
                || (Files.exists(out.resolve(REPORT)) && !Files.exists(out.resolve(SpanFiles.JSON)))) {
            throw new BadInputException(out + ": holds a run or another report; name a new folder for --out");
        }
    }
}
