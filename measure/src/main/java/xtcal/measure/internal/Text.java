package xtcal.measure.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import xtcal.measure.BadInputException;
import xtcal.measure.Band;

/** Numbers and words as text, with a decimal point whatever the user's locale. */
public final class Text {
    private Text() {}

    /** A number with a fixed count of decimals, and never "-0.0". */
    public static String fixed(double value, int decimals) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal exact = BigDecimal.valueOf(value);
        return exact.setScale(decimals, RoundingMode.HALF_UP).toPlainString();
    }

    /** As {@link #fixed}, with a plus before a positive number. */
    public static String signed(double value, int decimals) {
        String text = fixed(value, decimals);
        return Double.parseDouble(text) > 0 ? "+" + text : text;
    }

    /** A number as a person would type it: up to 12 digits, with no exponent and no trailing zeros. */
    public static String plain(double value) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded = BigDecimal.valueOf(value).round(new MathContext(12));
        return rounded.stripTrailingZeros().toPlainString();
    }

    /** A frequency such as "100 Hz" or "6 kHz". */
    public static String hertz(double hz) {
        return hz < 1000 ? plain(Math.rint(hz * 10) / 10) + " Hz" : plain(Math.rint(hz) / 1000) + " kHz";
    }

    /** An angle from −180° to 180°, to a tenth of a degree. */
    public static String degrees(double degrees) {
        return plain(Math.rint(10 * Math.IEEEremainder(degrees, 360)) / 10) + "°";
    }

    /** An offset such as "0 cm" or "+2.5 cm". */
    public static String offset(double offsetCm) {
        return (offsetCm > 0 ? "+" : "") + plain(offsetCm) + " cm";
    }

    /** A count with its noun, such as "1 channel" or "2 channels". */
    public static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    /** The word for an enum constant in files and flags, such as "flat-envelope". */
    public static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** The text with a capital, unless it starts with a symbol such as β, whose capital would read as another letter. */
    public static String capitalised(String text) {
        return text.isEmpty() || Character.UnicodeScript.of(text.charAt(0)) != Character.UnicodeScript.LATIN
                ? text
                : Character.toUpperCase(text.charAt(0)) + text.substring(1);
    }

    /** The constant that a word names, in any letter case, and with or without its hyphens. */
    public static <E extends Enum<E>> Optional<E> constant(Class<E> type, String word) {
        String letters = word.strip().replaceAll("[-_ ]", "");
        return Arrays.stream(type.getEnumConstants())
                .filter(each -> each.name().replace("_", "").equalsIgnoreCase(letters))
                .findAny();
    }

    /** The words of an enum's constants. */
    public static List<String> words(Class<? extends Enum<?>> type) {
        return Arrays.stream(type.getEnumConstants()).map(Text::word).toList();
    }

    /** As {@link #constant}, for a word that a user typed. */
    public static <E extends Enum<E>> E choice(Class<E> type, String word) {
        return constant(type, word)
                .orElseThrow(() -> new BadInputException(
                        '"' + word + "\" is unknown; use one of " + String.join(", ", words(type))));
    }

    /** A band that a user typed in Hz, such as 100-6000 or 1k-6k. */
    public static Band band(String typed) {
        String edge = "\\s*([+-]?\\d+(?:\\.\\d+)?)\\s*(k?)\\s*";
        Matcher edges = Pattern.compile(edge + "-" + edge).matcher(typed.toLowerCase(Locale.ROOT));
        if (!edges.matches()) {
            throw new BadInputException(
                    "cannot read \"" + typed + "\"; give two frequencies in Hz, such as 100-6000 or 1k-6k");
        }
        return new Band(
                Double.parseDouble(edges.group(1) + edges.group(2).replace("k", "e3")),
                Double.parseDouble(edges.group(3) + edges.group(4).replace("k", "e3")));
    }
}
