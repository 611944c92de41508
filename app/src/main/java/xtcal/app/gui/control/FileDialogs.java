package xtcal.app.gui.control;

import java.io.File;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.stage.DirectoryChooser;
import javafx.stage.FileChooser;
import javafx.stage.Window;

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

    /** An action that asks for a file to read, and hands it on if one is chosen. */
    public Runnable openFile(Node owner, String title, Consumer<Path> chosen, String... patterns) {
        return () -> {
            FileChooser chooser = fileChooser(title);
            if (patterns.length > 0) {
                // GTK's patterns are case-sensitive, and recorders write .WAV.
                List<String> either = Stream.of(patterns)
                        .flatMap(pattern -> Stream.of(pattern, pattern.toUpperCase(Locale.ROOT)))
                        .toList();
                chooser.getExtensionFilters().add(new FileChooser.ExtensionFilter(String.join(", ", patterns), either));
            }
            chooser.getExtensionFilters().add(new FileChooser.ExtensionFilter("All files", "*"));
            ask(owner, title, chooser::showOpenDialog).ifPresent(chosen);
        };
    }

    /** The same for a folder. */
    public Runnable openFolder(Node owner, String title, Consumer<Path> chosen) {
        return () -> {
            DirectoryChooser chooser = new DirectoryChooser();
            chooser.setTitle(title);
            start(title).ifPresent(chooser::setInitialDirectory);
            ask(owner, title, chooser::showDialog).ifPresent(chosen);
        };
    }

    /** A file to write. The dialogue itself asks before one is replaced. */
    public Optional<Path> target(Node owner) {
        FileChooser chooser = fileChooser("Save the rig file");
        chooser.setInitialFileName(rigFile.get().getFileName().toString());
        return ask(owner, chooser.getTitle(), chooser::showSaveDialog);
    }

    private FileChooser fileChooser(String title) {
        FileChooser chooser = new FileChooser();
        chooser.setTitle(title);
        start(title).ifPresent(chooser::setInitialDirectory);
        return chooser;
    }

    private Optional<File> start(String title) {
        Path folder = lastByTitle.getOrDefault(title, rigFile.get()).getParent();
        return Optional.ofNullable(folder).map(Path::toFile).filter(File::isDirectory);
    }

    private Optional<Path> ask(Node owner, String title, Function<Window, File> dialogue) {
        if (jobs.isBusy.get()) {
            jobs.status.set("Choose a file once the rig is idle, or press Stop first.");
            return Optional.empty();
        }
        jobs.endSound();
        Window window = owner.getScene().getWindow();
        Optional<Path> chosen = presenter
                .show(() -> Optional.ofNullable(dialogue.apply(window)))
                .map(File::toPath);
        chosen.ifPresent(path -> lastByTitle.put(title, path));
        return chosen;
    }
}
