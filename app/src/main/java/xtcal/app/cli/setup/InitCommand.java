package xtcal.app.cli.setup;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import xtcal.app.cli.common.ExitStatus;
import xtcal.app.cli.common.Subcommand;
import xtcal.app.cli.common.Terminal;
import xtcal.measure.BadInputException;
import xtcal.measure.internal.AtomicFile;
import xtcal.workflow.internal.settings.Backend;
import xtcal.workflow.internal.settings.Example;
import xtcal.workflow.internal.settings.StageKind;
import xtcal.workflow.internal.settings.Template;

@Command(
        name = "init",
        header = "Write a rig file with every key explained, or an example.",
        description = "It never replaces a file.",
        footer = {
            "%nExamples:",
            "  xtcal init lab.toml --backend portaudio --stage grbl",
            "  xtcal init --example kemar"
        })
public final class InitCommand extends Subcommand {
    @Parameters(
            arity = "0..1",
            paramLabel = "RIG.toml",
            description = "The file to write, or the folder for an example of several files."
                    + " Default: rig.toml, or the example's name.")
    private @Nullable Path target;

    @Option(names = "--backend", paramLabel = "B", description = "javasound (the default), portaudio or simulated.")
    private @Nullable Backend backend;

    @Option(
            names = "--stage",
            paramLabel = "S",
            description = "A stage.kind, such as manual (the default), grbl or none.")
    private @Nullable StageKind stage;

    @Option(
            names = "--example",
            arity = "0..1",
            paramLabel = "NAME",
            completionCandidates = Example.Names.class,
            description = "Write this example instead. Without a name, list the examples.")
    private @Nullable String example;

    @Override
    protected int run(Terminal terminal) {
        if (example == null) {
            writeTemplate(terminal);
        } else if (backend != null || stage != null) {
            throw new BadInputException("an example has its own back end and stage; leave out --backend and --stage");
        } else if (!example.isEmpty()) {
            writeExample(terminal, Example.named(example));
        } else if (target != null) {
            throw new BadInputException(
                    "--example needs a name to write " + target + "; xtcal init --example lists them");
        } else {
            Example.all().forEach(each -> terminal.out().printf("%-12s %s%n", each.name(), each.summary()));
        }
        return ExitStatus.DONE;
    }

    private void writeTemplate(Terminal terminal) {
        Path file = Objects.requireNonNullElse(target, Path.of("rig.toml"));
        Backend sound = Objects.requireNonNullElse(backend, Backend.JAVASOUND);
        writeNew(Map.of(file, Template.text(sound, Objects.requireNonNullElse(stage, StageKind.MANUAL))));
        terminal.println("Wrote " + file + ". Edit it, then run: xtcal check " + quoted(file));
    }

    private void writeExample(Terminal terminal, Example chosen) {
        Map<Path, String> files = chosen.at(Objects.requireNonNullElse(target, Path.of(chosen.entry())));
        writeNew(files);
        files.keySet().forEach(file -> terminal.println("Wrote " + file + "."));
        Path rigFile = files.keySet().iterator().next();
        terminal.println("To run it: xtcal calibrate " + quoted(rigFile) + " --out run");
    }

    /** Writes all the files, or none if one of them exists. */
    private static void writeNew(Map<Path, String> files) {
        for (Path file : files.keySet()) {
            if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
                throw new BadInputException(file + ": already exists; name a new file");
            }
        }
        files.forEach(AtomicFile::write);
    }

    private static String quoted(Path file) {
        return file.toString().contains(" ") ? '"' + file.toString() + '"' : file.toString();
    }
}
