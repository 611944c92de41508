package xtcal.workflow.internal.listening;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import xtcal.measure.BadInputException;
import xtcal.measure.internal.AtomicFile;
import xtcal.measure.internal.Text;
import xtcal.measure.internal.TextFile;
import xtcal.validate.listening.Answer;
import xtcal.validate.listening.AnswerSet;
import xtcal.validate.listening.Direction;

/**
 * A test as it stands on disk, in {@code test.json}. It holds no target that is still to come.
 *
 * @param settings all that a resumed test must share with its start
 * @param openPlays how often the trial after the last answer has been played
 */
record TestRecord(
        int format,
        String convention,
        String program,
        String started,
        String listener,
        String condition,
        boolean simulated,
        String filter,
        Map<String, String> settings,
        long seed,
        double levelDbfs,
        double earLevelDb,
        int trials,
        int openPlays,
        List<Entry> answers) {
    static final int FORMAT = 1;

    private static final int MOST_BYTES = 4 << 20;
    private static final ObjectMapper JSON = JsonMapper.builder()
            .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
            .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
            .enable(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
            .disable(MapperFeature.ALLOW_COERCION_OF_SCALARS)
            .defaultSetterInfo(JsonSetter.Value.construct(Nulls.FAIL, Nulls.FAIL))
            .build();

    /** An answer, and what was first entered for it, which differs only after a correction. */
    record Entry(double offsetCm, int targetDeg, int judgedDeg, int firstJudgedDeg, int replays, String time) {}

    static Path file(Path folder) {
        return folder.resolve("test.json");
    }

    static TestRecord read(Path folder) {
        Path file = file(folder);
        if (!Files.exists(file)) {
            throw new BadInputException(
                    folder + ": holds no listening test; name a folder that xtcal listen has filled");
        }
        String text = TextFile.read(file, MOST_BYTES);
        try {
            JsonNode format = JSON.readTree(text).path("format");
            if (format.asInt() > FORMAT) {
                throw new BadInputException(file + ": has format " + format + ", from a newer xtcal; update this one");
            }
            TestRecord record = JSON.readValue(text, TestRecord.class);
            if (record == null
                    || record.format != FORMAT
                    || record.answers.size() > record.trials
                    || record.openPlays < 0) {
                throw damaged(folder, "its counts do not agree");
            }
            return record;
        } catch (JsonProcessingException e) {
            throw damaged(
                    folder,
                    e.getLocation() == null
                            ? "it is not JSON"
                            : "see line " + e.getLocation().getLineNr());
        }
    }

    static BadInputException damaged(Path folder, String how) {
        return new BadInputException(file(folder) + ": is damaged (" + how + "); restore it from a copy");
    }

    void write(Path folder) {
        AtomicFile.write(file(folder), JSON.valueToTree(this).toPrettyString().replace("\r\n", "\n") + "\n");
    }

    TestRecord with(List<Entry> entries, int plays) {
        return new TestRecord(
                format,
                convention,
                program,
                started,
                listener,
                condition,
                simulated,
                filter,
                settings,
                seed,
                levelDbfs,
                earLevelDb,
                trials,
                plays,
                List.copyOf(entries));
    }

    AnswerSet toAnswers(Path folder) {
        List<Answer> given;
        try {
            given = answers.stream()
                    .map(entry -> new Answer(
                            listener,
                            condition,
                            entry.offsetCm(),
                            new Direction(entry.targetDeg()),
                            new Direction(entry.judgedDeg()),
                            OptionalInt.of(entry.replays()),
                            simulated ? Answer.Origin.SIMULATED_RIG : Answer.Origin.REAL_RIG))
                    .toList();
        } catch (BadInputException e) {
            throw damaged(folder, String.valueOf(e.getMessage()));
        }
        long corrected = answers.stream()
                .filter(entry -> entry.judgedDeg() != entry.firstJudgedDeg())
                .count();
        return new AnswerSet(
                folder.toString(),
                "Listener " + listener + ", condition " + condition + ", on a " + (simulated ? "simulated" : "real")
                        + " rig, from " + started + ". Filter " + filter + " (" + settings.get("target")
                        + " target, SHA-256 " + settings.get("filter_sha256") + "). Head: " + settings.get("head")
                        + ". Peak " + Text.plain(levelDbfs) + " dBFS, ear level " + Text.fixed(earLevelDb, 1) + " dB."
                        + (corrected == 0 ? "" : " " + Text.count(corrected, "answer") + " corrected."),
                given,
                given.size() == trials
                        ? List.of()
                        : List.of(folder + ": the test is unfinished, with " + given.size() + " of " + trials
                                + " answers"));
    }
}
