package xtcal.app.gui.control;

import java.io.File;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.stage.DirectoryChooser;
import javafx.stage.FileChooser;

/** The system's file dialogues. One covers Stop and takes Escape, so none opens while anything plays or moves. */
public final class FileDialogs {
    private final Jobs jobs;
    private final Presenter presenter;
    private final Supplier<Path> rigFile;
    private final Map<String, Path> lastByTitle = new HashMap<>();

    /** Shows a dialogue and gives its answer. No robot can reach the system's dialogues, so tests answer here. */
    public interface Presenter {
        Optional<File> show(Supplier<Optional<File>> dialogue);
    }

    /** Dialogues start beside the rig file, or where the last of the same title ended. */
    public FileDialogs(Jobs jobs, Presenter presenter, Supplier<Path> rigFile) {
        this.rigFile = rigFile;
        this.presenter = presenter;
        this.jobs = jobs;
    }

    public Optional<Path> file(Node owner, String title, String... patterns) {
        FileChooser chooser = new FileChooser();
        chooser.setTitle(title);
        start(title).ifPresent(chooser::setInitialDirectory);
        if (patterns.length > 0) {
            // GTK's patterns heed letter case, and recorders write .WAV.
            List<String> either = Stream.of(patterns)
                    .flatMap(pattern -> Stream.of(pattern, pattern.toUpperCase(Locale.ROOT)))
                    .toList();
            chooser.getExtensionFilters().add(new FileChooser.ExtensionFilter(String.join(", ", patterns), either));
        }
        chooser.getExtensionFilters().add(new FileChooser.ExtensionFilter("All files", "*"));
        return ask(
                title,
                () -> Optional.ofNullable(
                        chooser.showOpenDialog(owner.getScene().getWindow())));
    }

    public Optional<Path> folder(Node owner, String title) {
        DirectoryChooser chooser = new DirectoryChooser();
        chooser.setTitle(title);
        start(title).ifPresent(chooser::setInitialDirectory);
        return ask(
                title,
                () -> Optional.ofNullable(chooser.showDialog(owner.getScene().getWindow())));
    }

    /** A file to write. The dialogue itself asks before one is replaced. */
    public Optional<Path> target(Node owner, Path suggested) {
        FileChooser chooser = new FileChooser();
        String title = "Save the rig file";
        chooser.setTitle(title);
        start(title).ifPresent(chooser::setInitialDirectory);
        chooser.setInitialFileName(suggested.getFileName().toString());
        return ask(
                title,
                () -> Optional.ofNullable(
                        chooser.showSaveDialog(owner.getScene().getWindow())));
    }

    private Optional<File> start(String title) {
        return Optional.ofNullable(
                        lastByTitle.getOrDefault(title, rigFile.get()).getParent())
                .map(Path::toFile)
                .filter(File::isDirectory);
    }

    private Optional<Path> ask(String title, Supplier<Optional<File>> dialogue) {
        if (jobs.isBusy.get()) {
            jobs.status.set("Choose a file once the rig is idle, or press Stop first.");
            return Optional.empty();
        }
        jobs.hush();
        Optional<Path> chosen = presenter.show(dialogue).map(File::toPath);
        chosen.ifPresent(path -> lastByTitle.put(title, path));
        return chosen;
    }
}
