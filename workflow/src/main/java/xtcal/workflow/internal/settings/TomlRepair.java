package xtcal.workflow.internal.settings;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Repairs what word processors and other locales do to TOML, where it can mean only one thing. Lines keep their numbers. */
final class TomlRepair {
    private static final Pattern ASSIGNMENT = Pattern.compile("([^=#\"']*=[ \\t]*)(.*)");
    private static final Pattern DECIMAL_COMMA = Pattern.compile("([-+]?\\d+),(\\d+)([ \\t]*(?:#.*)?)");
    private static final Pattern BARE_FRACTION = Pattern.compile("([-+]?)(\\.\\d+[ \\t]*(?:#.*)?)");
    private static final Pattern TRUTH = Pattern.compile("(?i)(true|false)([ \\t]*(?:#.*)?)");
    private static final Pattern CURLY_QUOTES = Pattern.compile("[“”„‘’]([^“”„‘’']*)[“”„‘’]([ \\t]*(?:#.*)?)");

    private static final Pattern TRIPLE_QUOTES =
            Pattern.compile("(?ms)^([^=#\\n]*=\\h*)(\"{3}.*?(?<![^\\\\]\\\\)\"{3,5}|'{3}.*?'{3,5})");

    private TomlRepair() {}

    static String asToml(String text) {
        String plain = text.replace('\u00a0', ' ').lines().collect(Collectors.joining("\n"));
        StringBuilder toml = new StringBuilder();
        int at = 0;
        for (String line : masked(plain).split("\n", -1)) {
            toml.append(line(plain.substring(at, at + line.length()))).append('\n');
            at += line.length() + 1;
        }
        return toml.toString();
    }

    /** The text with what stands between triple quotes, line breaks included, replaced by as many letters. */
    static String masked(String text) {
        return TRIPLE_QUOTES
                .matcher(text)
                .replaceAll(found -> Matcher.quoteReplacement(found.group(1))
                        + '"'
                        + "x".repeat(found.group(2).length() - 2)
                        + '"');
    }

    private static String line(String line) {
        Matcher assignment = ASSIGNMENT.matcher(line);
        return assignment.matches() ? assignment.group(1) + value(assignment.group(2)) : line;
    }

    private static String value(String typed) {
        Matcher curly = CURLY_QUOTES.matcher(typed);
        if (curly.matches()) {
            return "'" + curly.group(1) + "'" + curly.group(2);
        }
        if (typed.startsWith("\"") || typed.startsWith("'")) {
            return typed;
        }
        String value = typed.replace('−', '-').replace('–', '-');
        Matcher comma = DECIMAL_COMMA.matcher(value);
        // "48,000" could be a thousands separator, so it stays an error.
        if (comma.matches() && (comma.group(2).length() != 3 || comma.group(1).matches("[-+]?0"))) {
            return comma.group(1) + "." + comma.group(2) + comma.group(3);
        }
        Matcher fraction = BARE_FRACTION.matcher(value);
        if (fraction.matches()) {
            return fraction.group(1) + "0" + fraction.group(2);
        }
        Matcher truth = TRUTH.matcher(value);
        return truth.matches() ? truth.group(1).toLowerCase(Locale.ROOT) + truth.group(2) : value;
    }
}
