package xtcal.workflow.internal.settings;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * Where one {@code key = value} stands in a rig file's text, as character positions.
 *
 * @param name with its table, as {@link Keys} spells it; a table's header has the table's name and a dot
 * @param typed the key as it is written
 * @param end the end of its last line
 */
record Assignment(String name, String typed, int start, int valueStart, int valueEnd, int end) {
    private static final Pattern START =
            Pattern.compile("(?m)^\\h*(?:\\[\\[?\\h*([A-Za-z][\\w.-]*)\\h*]|([\\w.\"'-]+)\\h*=\\h*)");

    static List<Assignment> in(String whole) {
        String text = TomlRepair.masked(whole);
        List<MatchResult> starts = START.matcher(text).results().toList();
        List<Assignment> found = new ArrayList<>();
        String table = "";
        for (int i = 0; i < starts.size(); i++) {
            MatchResult match = starts.get(i);
            boolean isHeader = match.group(1) != null;
            table = isHeader ? match.group(1) + "." : table;
            String typed = isHeader ? "" : match.group(2);
            int limit = i + 1 < starts.size() ? starts.get(i + 1).start() : text.length();
            int valueEnd = isHeader ? match.end() : valueEnd(text, match.end(), limit);
            String name =
                    (table + typed).toLowerCase(Locale.ROOT).replace('-', '_').replaceAll("[\"']", "");
            found.add(new Assignment(name, typed, match.start(), match.end(), valueEnd, lineEnd(text, valueEnd)));
        }
        return found;
    }

    private static int lineEnd(String text, int from) {
        int end = from;
        while (end < text.length() && text.charAt(end) != '\n' && text.charAt(end) != '\r') {
            end++;
        }
        return end;
    }

    /** Past the value's last character. Only a list goes on over lines. */
    private static int valueEnd(String text, int from, int limit) {
        int depth = 0;
        int end = from;
        int at = from;
        while (at < limit && (depth > 0 || at != lineEnd(text, at))) {
            char c = text.charAt(at);
            at = c == '#' ? lineEnd(text, at) : c == '"' || c == '\'' ? pastQuotes(text, at) : at + 1;
            depth += c == '[' ? 1 : c == ']' ? -1 : 0;
            end = c == '#' || Character.isWhitespace(c) ? end : at;
        }
        return end;
    }

    private static int pastQuotes(String text, int opening) {
        char quote = text.charAt(opening);
        int end = lineEnd(text, opening);
        int at = opening + 1;
        while (at < end && text.charAt(at) != quote) {
            at += quote == '"' && text.charAt(at) == '\\' ? 2 : 1;
        }
        return Math.min(end, at + 1);
    }
}
