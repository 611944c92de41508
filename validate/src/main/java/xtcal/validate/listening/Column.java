package xtcal.validate.listening;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** A column of a table of answers, and the headings that it may have. */
enum Column {
    LISTENER("listener", "(listener|subject|participant)(id|name)?"),
    CONDITION("condition", "condition(name)?"),
    OFFSET("offset_cm", "(head)?(offset|displacement)(cm)?"),
    TARGET("target_deg", "target(angle|azimuth|direction)?((deg|degrees)?(leftpositive)?|clock)"),
    JUDGED(
            "judged_deg",
            "(judged|perceived|response|answer)(angle|azimuth|direction)?((deg|degrees)?(leftpositive)?|clock)"),
    REPLAYS("replays", "replays"),
    ORIGIN("answer_origin", "answerorigin");

    /** How xtcal ends the heading of an angle, so that a table states its own convention. */
    static final String LEFTWARD = "_left_positive";

    private final String heading;
    private final Pattern spellings;

    Column(String heading, String spellings) {
        this.heading = heading;
        this.spellings = Pattern.compile(spellings);
    }

    /** The heading that xtcal writes. */
    String heading() {
        return heading;
    }

    static Optional<Column> headed(String cell) {
        String letters = letters(cell);
        return Arrays.stream(values())
                .filter(column -> column.spellings.matcher(letters).matches())
                .findFirst();
    }

    /** A heading without its case, spaces and punctuation. */
    static String letters(String cell) {
        return cell.toLowerCase(Locale.ROOT).replaceAll("[^\\p{Ll}\\p{N}]", "");
    }
}
