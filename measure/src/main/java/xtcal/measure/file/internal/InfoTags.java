package xtcal.measure.file.internal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import xtcal.measure.BadInputException;

/**
 * xtcal's tags in a WAV file's comment ({@code ICMT} in a {@code LIST} of type {@code INFO}): the line {@code xtcal},
 * then {@code key=value} lines in UTF-8, sorted by key, with {@code %}, {@code =} and control characters as {@code %XX}.
 */
public final class InfoTags {
    private static final String MARK = "xtcal\n";
    private static final int MAX_BYTES = 32_000;
    private static final Pattern RESERVED = Pattern.compile("[%=\\p{Cntrl}]");
    private static final Pattern ESCAPE = Pattern.compile("%([0-7][0-9A-F])");

    private InfoTags() {}

    /** The tags of a file, which are none if another program wrote it. */
    public static Map<String, String> read(Path path) {
        return BinaryFile.open(path, file -> {
            try (file) {
                return parse(comment(file));
            }
        });
    }

    /** The comment that starts with xtcal's mark; empty if there is none. */
    private static String comment(BinaryFile file) throws IOException {
        WavChunks chunks = new WavChunks(file);
        int budget = Chunk.MAX_COUNT;
        for (Chunk list : chunks.named("LIST")) {
            boolean isInfo = file.letters(list.start(), 4).equals("INFO");
            Optional<Chunk> item = isInfo ? Chunk.at(file, list.start() + 4, chunks.order()) : Optional.empty();
            for (; item.isPresent() && item.get().end() <= list.end() && budget > 0; budget--) {
                Chunk chunk = item.get();
                if (chunk.id().equals("ICMT")
                        && file.letters(chunk.start(), MARK.length()).equals(MARK)) {
                    ByteBuffer text =
                            file.bytes(chunk.start(), (int) Math.min(chunk.size(), MAX_BYTES), chunks.order());
                    return StandardCharsets.UTF_8.decode(text).toString();
                }
                item = chunk.next(file, chunks.order());
            }
        }
        return "";
    }

    private static Map<String, String> parse(String comment) {
        Map<String, String> tags = new TreeMap<>();
        comment.replace("\0", "")
                .lines()
                .map(line -> line.split("=", 2))
                .filter(pair -> pair.length == 2)
                .forEach(pair -> tags.put(unescaped(pair[0]), unescaped(pair[1])));
        return Collections.unmodifiableMap(tags);
    }

    /** The whole {@code LIST} chunk, or nothing if there are no tags. Its length is a multiple of four. */
    static byte[] chunk(Path file, Map<String, String> tags) {
        if (tags.isEmpty()) {
            return new byte[0];
        }
        StringBuilder lines = new StringBuilder(MARK);
        new TreeMap<>(tags).forEach((key, value) -> lines.append(escaped(key) + "=" + escaped(value) + "\n"));
        byte[] comment = lines.toString().getBytes(StandardCharsets.UTF_8);
        int size = (comment.length + 4) / 4 * 4;
        if (size > MAX_BYTES) {
            throw new BadInputException(file + ": its tags take " + size + " bytes, but at most " + MAX_BYTES
                    + " fit; use shorter names and notes");
        }
        ByteBuffer list = ByteBuffer.allocate(20 + size).order(ByteOrder.LITTLE_ENDIAN);
        list.put("LIST".getBytes(StandardCharsets.US_ASCII)).putInt(12 + size);
        list.put("INFOICMT".getBytes(StandardCharsets.US_ASCII)).putInt(size).put(comment);
        return list.array();
    }

    private static String escaped(String text) {
        HexFormat hex = HexFormat.of().withUpperCase();
        return RESERVED.matcher(text).replaceAll(m -> "%" + hex.toHexDigits((byte) text.charAt(m.start())));
    }

    private static String unescaped(String text) {
        return ESCAPE.matcher(text)
                .replaceAll(m -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(m.group(1), 16))));
    }
}
