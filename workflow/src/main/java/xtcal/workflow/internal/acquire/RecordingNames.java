package xtcal.workflow.internal.acquire;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import xtcal.measure.internal.Text;
import xtcal.workflow.internal.store.TakeNames;

/** Reads the offset from the name that a person gave a recording. */
final class RecordingNames {
    private static final Pattern OFFSET = Pattern.compile("(?:.*?[ _])??([-+]?\\d+(?:[.,]\\d{1,2})?) ?(?:cm)?");

    private RecordingNames() {}

    static String of(double offsetCm) {
        return "offset_" + (offsetCm > 0 ? "+" : "") + Text.plain(offsetCm) + "cm.wav";
    }

    /** The WAV files in a folder that are named for an offset, or for the closing take. */
    static List<Path> matching(List<Path> files, OptionalDouble offsetCm) {
        return files.stream()
                .filter(file -> {
                    String name = String.valueOf(file.getFileName())
                            .toLowerCase(Locale.ROOT)
                            .replace('−', '-');
                    if (!name.endsWith(".wav") || name.startsWith(".")) {
                        return false;
                    }
                    String stem =
                            name.substring(0, name.length() - ".wav".length()).strip();
                    if (offsetCm.isEmpty() || stem.contains(TakeNames.CLOSING)) {
                        return offsetCm.isEmpty() && stem.contains(TakeNames.CLOSING);
                    }
                    Matcher offset = OFFSET.matcher(stem);
                    return offset.matches()
                            && Double.parseDouble(offset.group(1).replace(',', '.')) == offsetCm.getAsDouble();
                })
                .toList();
    }
}
