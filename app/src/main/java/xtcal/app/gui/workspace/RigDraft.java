package xtcal.app.gui.workspace;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import xtcal.app.gui.control.LatestTask;
import xtcal.measure.internal.Text;
import xtcal.workflow.internal.settings.RigField;
import xtcal.workflow.internal.settings.RigFile;
import xtcal.workflow.internal.settings.RigText;
import xtcal.workflow.internal.settings.StageKind;

/** The rig file as it is being edited, checked in the background after every change. */
public final class RigDraft {
    public final ObjectProperty<RigText> text = new SimpleObjectProperty<>(new RigText(Path.of("rig.toml"), ""));
    /** What the file holds; nothing if there is no file yet. */
    public final StringProperty saved = new SimpleStringProperty("");

    public final ObjectProperty<RigText.Checked> checked =
            new SimpleObjectProperty<>(new RigText.Checked(text.get(), Optional.empty(), List.of()));
    final BooleanBinding isUnusable =
            Bindings.createBooleanBinding(() -> settings().isEmpty(), checked);
    public final BooleanBinding isSaved =
            Bindings.createBooleanBinding(() -> text.get().text().equals(saved.get()), text, saved);
    public final BooleanBinding isSimulated = is("audio.backend", "simulated");
    public final LatestTask checker = new LatestTask();
    private Map<String, String> values = Map.of();

    RigDraft() {
        text.addListener((property, before, now) -> values = now.values());
        text.addListener((property, before, now) -> checker.follow(now::check, checked::set, reason -> {
            RigText.Problem problem = new RigText.Problem("", 0, reason.message());
            checked.set(new RigText.Checked(now, Optional.empty(), List.of(problem)));
        }));
    }

    public Path file() {
        return text.get().file();
    }

    public List<RigText.Problem> problems() {
        return checked.get().problems();
    }

    public Optional<RigFile> settings() {
        return checked.get().settings();
    }

    /** Sets a key to what was typed. Blank text removes the key, which gives its default. */
    public void set(String key, String typed) {
        RigText now = text.get();
        text.set(
                typed.isBlank()
                        ? now.without(key)
                        : now.with(key, RigField.named(key).toml(typed)));
    }

    /** A key's value as it would be typed, if the file sets it. */
    public String given(String key) {
        return RigField.named(key).shown(values.getOrDefault(key, ""));
    }

    /** Whether the file gives a key one of these words, in any letter case. */
    public BooleanBinding is(String key, String... words) {
        return Bindings.createBooleanBinding(() -> Stream.of(words).anyMatch(given(key)::equalsIgnoreCase), checked);
    }

    public BooleanBinding isMotorised() {
        Stream<StageKind> kinds = Stream.of(StageKind.values()).filter(StageKind::isMotorised);
        return is("stage.kind", kinds.map(Text::word).toArray(String[]::new));
    }

    public void onChecked(Runnable action) {
        checked.addListener((property, before, now) -> action.run());
    }
}
