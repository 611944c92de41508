package xtcal.workflow.internal.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import xtcal.measure.BadInputException;
import xtcal.measure.internal.AtomicFile;
import xtcal.measure.internal.FileErrors;
import xtcal.measure.internal.Text;
import xtcal.measure.internal.take.Take;
import xtcal.measure.internal.take.TakeFile;
import xtcal.validate.ResultFiles;
import xtcal.workflow.internal.settings.RigFile;

/** The files of one run. A take in it is never replaced: one that is not wanted is moved aside. */
public final class RunFolder implements TakeStore {
    private static final String WAV = ".wav";

    /** The one setting that may change while a run waits: a replugged adapter can come back under another name. */
    private static final String PORT = "stage.port";

    /** The table that only describes the run, and so may be mended at any time. */
    private static final String RECORD = "record.";

    private final Path folder;

    public RunFolder(Path folder) {
        this.folder = folder;
    }

    public Path path() {
        return folder;
    }

    public Path settings() {
        return folder.resolve("settings.toml");
    }

    public Path manifest() {
        return folder.resolve("run.json");
    }

    public Path filter() {
        return folder.resolve("filter.wav");
    }

    /** What a direct filter aims at. */
    public Path wanted() {
        return folder.resolve("wanted.wav");
    }

    public Path report() {
        return folder.resolve("report.html");
    }

    public Path plant(double offsetCm) {
        return folder.resolve("plants").resolve(TakeNames.plant(offsetCm) + WAV);
    }

    private Path takes() {
        return folder.resolve("takes");
    }

    public Path take(String name) {
        return takes().resolve(name + WAV);
    }

    /** The takes that count, or that were saved just before a kill and have yet to be checked. */
    public List<String> takeNames() {
        return list(takes()).stream()
                .map(file -> file.getFileName().toString())
                .filter(name -> name.matches("(closing|(plant|replay)_[-+]?\\d+\\.\\d\\dcm)\\.wav"))
                .map(name -> name.substring(0, name.length() - WAV.length()))
                .toList();
    }

    public static List<Path> list(Path folder) {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.sorted().toList();
        } catch (IOException e) {
            throw FileErrors.reading(folder, e);
        }
    }

    /**
     * Makes the folder ready, under its lock. A run that has no take yet starts again, with whatever settings.
     *
     * @return whether there are takes to go on from
     */
    public boolean begin(RigFile rig, Job job, boolean resume) {
        boolean hasTakes = !takeNames().isEmpty();
        if (hasTakes && !resume) {
            throw new BadInputException(
                    folder + ": already holds a run; go on with it by adding --resume, or name another folder");
        }
        if (!hasTakes
                && (Files.exists(report())
                        || Files.exists(folder.resolve(ResultFiles.JSON))
                        || !list(folder.resolve("plants")).isEmpty())) {
            throw new BadInputException(
                    folder + ": holds results or plants that a new run would replace; name another folder");
        }
        if (!Files.exists(manifest())) {
            Stream.of(settings(), filter(), wanted(), takes(), folder.resolve("plants"), folder.resolve("inputs"))
                    .filter(Files::exists)
                    .findFirst()
                    .ifPresent(file -> {
                        throw new BadInputException(file + ": is in the way of the run's own; name a new folder");
                    });
        }
        Stream.of(folder, takes(), folder.resolve("plants"))
                .flatMap(each -> list(each).stream())
                .filter(file ->
                        file.getFileName().toString().matches("\\..*\\.\\d+" + Pattern.quote(AtomicFile.UNFINISHED)))
                .forEach(RunFolder::delete);
        if (hasTakes) {
            requireSame(rig, job);
            AtomicFile.write(settings(), rig.resolvedToml());
        } else {
            start(rig, job);
        }
        return hasTakes;
    }

    private void start(RigFile rig, Job job) {
        new Manifest(job, Map.of()).start(manifest());
        Stream.of(filter(), wanted()).forEach(RunFolder::delete);
        rig.inputs().forEach((name, file) -> AtomicFile.write(folder.resolve(name), bytes(file)));
        AtomicFile.write(settings(), rig.resolvedToml());
    }

    public void requireSame(RigFile rig, Job job) {
        Job stored = Manifest.read(manifest()).job();
        if (stored != job) {
            throw new BadInputException(
                    folder + ": was started by xtcal " + Text.word(stored) + "; resume it with that command");
        }
        Map<String, String> before = RigFile.read(settings()).resolved();
        List<String> changes = Stream.concat(
                        Stream.concat(before.keySet().stream(), rig.resolved().keySet().stream())
                                .distinct()
                                .filter(key -> !key.equals(PORT)
                                        && !key.startsWith(RECORD)
                                        && !Objects.equals(
                                                before.get(key), rig.resolved().get(key)))
                                .map(key -> key + " was " + before.getOrDefault(key, "not set") + " and is now "
                                        + rig.resolved().getOrDefault(key, "not set")),
                        changedInputs(rig).map(input -> input.getValue() + " has changed"))
                .toList();
        if (!changes.isEmpty()) {
            throw new BadInputException(
                    folder + ": the settings have changed since this run began (" + String.join("; ", changes)
                            + "); resume with " + settings() + " as the rig file, or start a run in another folder");
        }
    }

    public static byte[] bytes(Path file) {
        try {
            return Files.readAllBytes(file);
        } catch (IOException e) {
            throw FileErrors.reading(file, e);
        }
    }

    private static void delete(Path file) {
        try {
            Files.deleteIfExists(file);
        } catch (IOException e) {
            throw FileErrors.writing(file, e);
        }
    }

    /** A stored take, which must be the one that its file's name says. */
    public Take read(String name) {
        Take take = TakeFile.read(take(name));
        if (!take.name().equals(name)) {
            throw new BadInputException(
                    take(name) + ": holds the take " + take.name() + "; give the file its own name back");
        }
        return take;
    }

    @Override
    public void save(Take take) {
        if (Files.exists(take(take.name()))) {
            // Only a probe that a kill left behind can be in the way: every other take is looked for first.
            setAside(take.name(), Reason.PROBES);
        }
        TakeFile.write(take(take.name()), take);
    }

    @Override
    public void setAside(String name, Reason reason) {
        Path aside = takes().resolve(Text.word(reason));
        Path target = IntStream.iterate(1, n -> n + 1)
                .mapToObj(n -> aside.resolve(name + "." + n + WAV))
                .filter(Files::notExists)
                .findFirst()
                .orElseThrow();
        try {
            Files.createDirectories(aside);
            Files.move(take(name), target);
        } catch (IOException e) {
            throw FileErrors.writing(target, e);
        }
    }

    /** The rig's input files that differ from this run's copies of them, by the copy's name. */
    public Stream<Map.Entry<String, Path>> changedInputs(RigFile rig) {
        return rig.inputs().entrySet().stream()
                .filter(input -> Files.exists(folder.resolve(input.getKey()))
                        && !Arrays.equals(bytes(folder.resolve(input.getKey())), bytes(input.getValue())));
    }
}
