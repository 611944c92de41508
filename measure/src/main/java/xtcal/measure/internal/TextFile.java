package xtcal.measure.internal;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.regex.Pattern;
import xtcal.measure.BadInputException;

/** Reads text as editors and spreadsheets save it on any system. */
public final class TextFile {
    private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
    private static final String BYTE_ORDER_MARK = "\uFEFF";

    /** Control characters except tabs, line ends and form feeds. */
    private static final Pattern BINARY = Pattern.compile("[\\x00-\\x08\\x0E-\\x1F]");

    private TextFile() {}

    /**
     * The text of a file in UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, or else in Windows-1252. Every
     * line end becomes LF.
     *
     * @throws BadInputException if the file cannot be read, is not text, or has more than {@code maxBytes}
     */
    public static String read(Path file, int maxBytes) {
        byte[] bytes = FileAccess.firstBytes(file, maxBytes + 1);
        if (bytes.length > maxBytes) {
            throw new BadInputException(file + ": is larger than the " + maxBytes
                    + " bytes that such a file may have; check that it is the right file");
        }
        Charset charset = unicodeForm(bytes);
        String text;
        try {
            text = charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException e) {
            if (!charset.equals(StandardCharsets.UTF_8)) {
                throw notText(file);
            }
            text = new String(bytes, WINDOWS_1252).replaceFirst("^ï»¿", "");
        }
        int end = text.endsWith("\032") ? text.length() - 1 : text.length(); // DOS marks a file's end with Ctrl-Z.
        text = text.substring(text.startsWith(BYTE_ORDER_MARK) ? 1 : 0, end);
        if (BINARY.matcher(text).find()) {
            throw notText(file);
        }
        return text.replace("\r\n", "\n").replace('\r', '\n');
    }

    /** Uses the byte-order mark, or else where the zero bytes of Latin letters and digits fall. */
    private static Charset unicodeForm(byte[] bytes) {
        String start = HexFormat.of().formatHex(bytes, 0, Math.min(bytes.length, 4));
        if (start.matches("fffe0000|..000000")) {
            return Charset.forName("UTF-32LE");
        }
        if (start.matches("0000feff|000000..")) {
            return Charset.forName("UTF-32BE");
        }
        int[] zeros = new int[2];
        for (int i = 0; i < bytes.length; i++) {
            zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
        }
        if (start.startsWith("fffe") || (!start.startsWith("feff") && zeros[1] > bytes.length / 4)) {
            return StandardCharsets.UTF_16LE;
        }
        return start.startsWith("feff") || zeros[0] > bytes.length / 4
                ? StandardCharsets.UTF_16BE
                : StandardCharsets.UTF_8;
    }

    private static BadInputException notText(Path file) {
        return new BadInputException(file + ": is not a text file; save it as plain text in UTF-8");
    }
}
