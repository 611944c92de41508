package xtcal.workflow.internal.acquire;

import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import xtcal.measure.internal.take.TakeId;

/** Reads the take from the name that a person gave a recording. */
final class RecordingNames {
    private static final Pattern OFFSET = Pattern.compile("(?:.*?[ _])??([-+]?\\d+(?:[.,]\\d{1,2})?) ?(?:cm)?");

    private RecordingNames() {}

    static String of(TakeId id) {
        return (id.equals(TakeId.CLOSING)
                        ? id.name()
                        : "offset_" + id.pose().toString().replace(" ", "")) + ".wav";
    }

    static boolean isOf(TakeId id, Path file) {
        String stem = String.valueOf(file.getFileName())
                .toLowerCase(Locale.ROOT)
                .replace('−', '-')
                .replaceFirst("\\.wav$", "")
                .strip();
        boolean isClosing = stem.contains(TakeId.CLOSING.name());
        if (isClosing || id.equals(TakeId.CLOSING)) {
            return isClosing && id.equals(TakeId.CLOSING);
        }
        Matcher offset = OFFSET.matcher(stem);
        return offset.matches()
                && Double.parseDouble(offset.group(1).replace(',', '.'))
                        == id.pose().offsetCm();
    }
}
