package xtcal.workflow.internal.store;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import xtcal.measure.BadInputException;
import xtcal.measure.internal.AtomicFile;
import xtcal.measure.internal.Text;
import xtcal.measure.internal.TextFile;

/**
 * The file {@code run.json}: what a run is for, and what is known about its filter.
 *
 * @param filterFacts names and values in words; empty until there is a filter
 */
public record Manifest(Job job, Map<String, String> filterFacts) {
    public static final Manifest BLACK_BOX =
            new Manifest(Job.VALIDATE, Map.of("filter", "the installation's own processor, measured as a black box"));

    private static final int FORMAT = 1;
    private static final String STARTED = "started";
    private static final ObjectMapper JSON = new ObjectMapper();

    public static Manifest read(Path file) {
        try {
            JsonNode root = JSON.readTree(TextFile.read(file, 1 << 20));
            if (root.path("format").asInt() > FORMAT) {
                throw new BadInputException(
                        file + ": is of format " + root.path("format").asInt() + ", but this xtcal reads format "
                                + FORMAT + "; use a newer xtcal");
            }
            Map<String, String> facts = new LinkedHashMap<>();
            root.path("filter")
                    .properties()
                    .forEach(fact -> facts.put(fact.getKey(), fact.getValue().asText()));
            return new Manifest(
                    Arrays.stream(Job.values())
                            .filter(job ->
                                    Text.word(job).equals(root.path("command").asText()))
                            .findFirst()
                            .orElseThrow(
                                    () -> new BadInputException(file + ": names no command; restore it from a copy")),
                    facts);
        } catch (JsonProcessingException e) {
            throw new BadInputException(
                    file + ": is damaged (" + e.getOriginalMessage() + "); restore it from a copy", e);
        }
    }

    /** When the run began, in its own time zone; empty if the file does not say. */
    public static Optional<OffsetDateTime> started(Path file) {
        try {
            return !Files.exists(file)
                    ? Optional.empty()
                    : Optional.ofNullable(JSON.readTree(TextFile.read(file, 1 << 20))
                                    .path(STARTED)
                                    .textValue())
                            .map(OffsetDateTime::parse);
        } catch (JsonProcessingException | DateTimeParseException e) {
            throw new BadInputException(file + ": its date cannot be read; restore it from a copy", e);
        }
    }

    /** Writes the file of a run that begins now. */
    void start(Path file) {
        write(file, Optional.of(OffsetDateTime.now(ZoneId.systemDefault()).withNano(0)));
    }

    /** Writes the file, and keeps the date that it has. */
    public void write(Path file) {
        write(file, started(file));
    }

    private void write(Path file, Optional<OffsetDateTime> started) {
        ObjectNode root = JSON.createObjectNode().put("format", FORMAT).put("command", Text.word(job));
        started.ifPresent(time -> root.put(STARTED, DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(time)));
        filterFacts.forEach(root.putObject("filter")::put);
        AtomicFile.write(file, root.toPrettyString() + "\n");
    }
}
