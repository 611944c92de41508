package xtcal.app.gui.workspace;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import xtcal.measure.internal.AtomicFile;
import xtcal.workflow.internal.settings.RigText;

/** What the window knows when it opens again: {@code window.json}. Only one thread at a time may use it. */
public final class WindowMemory {
    private static final int FORMAT = 1;
    private static final int MOST_RECENT = 10;
    private static final ObjectMapper JSON = new ObjectMapper();

    private final Path file;
    private final Path documents;
    private final ObjectNode root;

    /** Starts empty if the file is absent or unreadable. */
    public WindowMemory(Path file, Path documents) {
        this.file = file;
        this.documents = documents;
        root = read(file);
    }

    public static WindowMemory ofUser() {
        Path home = Path.of(Objects.requireNonNullElse(System.getenv("HOME"), System.getProperty("user.home")));
        Path settings = Stream.of("XDG_CONFIG_HOME", "APPDATA")
                .map(System::getenv)
                .filter(name -> name != null && !name.isBlank())
                .map(Path::of)
                .findFirst()
                .orElse(home.resolve(".config"));
        return new WindowMemory(settings.resolve("xtcal").resolve("window.json"), home.resolve("xtcal"));
    }

    private static ObjectNode read(Path file) {
        ObjectNode fresh = JSON.createObjectNode().put("format", FORMAT);
        try {
            JsonNode stored = JSON.readTree(file.toFile());
            return stored instanceof ObjectNode known && known.path("format").asInt() == FORMAT ? known : fresh;
        } catch (IOException e) {
            return fresh;
        }
    }

    /** Where examples and new rigs live until they are saved elsewhere. */
    Path documents() {
        return documents;
    }

    public Optional<String> get(String name) {
        return Optional.of(root.path(name).asText("")).filter(value -> !value.isEmpty());
    }

    void put(String name, String value) {
        root.put(name, value);
    }

    public List<Path> recent() {
        return root.path("recent")
                .valueStream()
                .map(each -> Path.of(each.asText()))
                .toList();
    }

    void use(Path rigOrRun) {
        Stream<Path> recent = Stream.concat(Stream.of(rigOrRun), recent().stream());
        ArrayNode list = root.putArray("recent");
        recent.distinct().limit(MOST_RECENT).forEach(path -> list.add(path.toString()));
    }

    /** Keeps edits that are not saved, with the text that they were made on. */
    void keepDraft(RigText draft, String saved) {
        ObjectNode drafts = root.withObjectProperty("drafts");
        if (draft.text().equals(saved)) {
            drafts.remove(draft.file().toString());
        } else {
            drafts.putObject(draft.file().toString()).put("saved", saved).put("text", draft.text());
        }
    }

    /** A draft's {@code text}, or the {@code saved} text that it was made on. */
    public Optional<String> draft(Path rig, String part) {
        return Optional.of(root.path("drafts").path(rig.toString()).path(part))
                .filter(JsonNode::isTextual)
                .map(JsonNode::asText);
    }

    public Path write() {
        AtomicFile.write(file, root.toPrettyString() + "\n");
        return file;
    }
}
