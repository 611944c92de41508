package xtcal.measure;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The two ways in which a line of numbers can use commas. Each file uses only one of them. */
enum NumberRow {
    /** Commas separate the cells, so a number with a comma of its own is in quotes. */
    COMMA_SEPARATED(","),

    /** Semicolons, bars, tabs, spaces or a comma with a space separate the cells, so a bare comma is a decimal mark. */
    OTHERWISE_SEPARATED("[;|]|,(?=\\s)|(?<!\\s)\\s++(?![;|])");

    private static final Pattern UNIT = Pattern.compile("(?i)(?<=\\d)\\h?(hz|db|degrees|deg|°)(?![a-z])");
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][-+]?\\d{1,3})?");

    /** Thousands that cannot be decimals: separated by a mark that is never a decimal mark, or followed by the other mark. */
    private static final Pattern THOUSANDS =
            Pattern.compile("(?<=\\d)([\\h'’](?=\\d{3}(\\D|$))|,(?=\\d{3}\\.)|\\.(?=\\d{3},))");

    private static final int MAX_LINE_LENGTH = 300;
    private static final int MAX_CELLS = 20;

    private final Pattern separator;

    NumberRow(String separator) {
        this.separator = Pattern.compile(separator);
    }

    /** The cells of a line, that are not empty, without their quotes and units. */
    List<String> cells(String line) {
        if (line.length() > MAX_LINE_LENGTH) {
            return List.of(line);
        }
        String text = UNIT.matcher(plain(line)).replaceAll("");
        List<String> cells = new ArrayList<>();
        Matcher next = separator.matcher(text);
        int from = 0;
        while (cells.size() < MAX_CELLS && next.find()) {
            String cell = text.substring(from, next.start());
            boolean isInQuotes = cell.indexOf('"') >= 0 && cell.indexOf('"') == cell.lastIndexOf('"');
            if (!isInQuotes && !(cell.isBlank() && next.group().isBlank())) {
                cells.add(bare(cell));
                from = next.end();
            }
        }
        cells.add(bare(text.substring(from)));
        return cells.stream().filter(cell -> !cell.isEmpty()).toList();
    }

    /** With typographic minus signs, and the full-width forms of East Asian keyboards, as ASCII. */
    private static String plain(String line) {
        StringBuilder plain = new StringBuilder();
        line.chars().forEach(c -> plain.append((char) (c >= '！' && c <= '～' ? c - '！' + '!' : c)));
        return plain.toString().replace('−', '-').replace('–', '-');
    }

    private static String bare(String cell) {
        return cell.replace('"', ' ').replace('\u00A0', ' ').strip();
    }

    /** The number in a cell, with a decimal point or comma. */
    static OptionalDouble number(String cell) {
        if (cell.length() > MAX_LINE_LENGTH) {
            return OptionalDouble.empty();
        }
        String text = THOUSANDS.matcher(cell).replaceAll("");
        return NUMBER.matcher(text).matches()
                ? OptionalDouble.of(Double.parseDouble(text.replace(',', '.')))
                : OptionalDouble.empty();
    }
}
