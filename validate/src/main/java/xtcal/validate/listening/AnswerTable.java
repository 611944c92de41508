package xtcal.validate.listening;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import xtcal.measure.BadInputException;
import xtcal.measure.internal.Text;

/** Turns the rows of a table into answers. No row is skipped: one that cannot be read is an error. */
final class AnswerTable {
    private static final int MOST_PROBLEMS = 20;
    private static final Pattern OFFSET =
            Pattern.compile("([+-]?(?:\\d{1,9}(?:[.,]\\d*)?|[.,]\\d+)(?:e[+-]?\\d{1,2})?)(?: ?cm)?");

    /** What xtcal itself adds to a table, and computes again. */
    private static final Set<String> DERIVED = Set.of("", "grade", "errordeg", "reversal");

    private final Path file;
    private final AnswerSet.Positive positive;
    private final List<CsvRows.Row> rows;
    private final List<String> header;
    private final Map<Column, Integer> columns = new EnumMap<>(Column.class);
    private final List<String> warnings = new ArrayList<>();

    AnswerTable(Path file, AnswerSet.Positive positive) {
        this.file = file;
        this.positive = positive;
        this.rows = CsvRows.read(file);
        this.header = rows.get(0).cells();
    }

    AnswerSet read() {
        findColumns();
        List<Answer> answers = new ArrayList<>();
        List<String> problems = new ArrayList<>();
        for (CsvRows.Row row : rows) {
            if (problems.size() == MOST_PROBLEMS) {
                problems.add(file + ": the rows from line " + row.line() + " on were not checked");
                break;
            }
            try {
                if (!row.cells().equals(header)) { // Tables that were joined repeat it.
                    answers.add(answer(row.cells()));
                }
            } catch (BadInputException e) {
                problems.add(file + ":" + row.line() + ": " + e.getMessage());
            }
        }
        if (!problems.isEmpty()) {
            throw new BadInputException(String.join("\n", problems));
        }
        if (answers.isEmpty()) {
            throw new BadInputException(file + ": has a header but no answers; add a row for each");
        }
        answers.stream()
                .flatMap(answer -> Stream.of(answer.listener(), answer.condition()))
                .filter(name -> name.chars().anyMatch(c -> c > 127))
                .findFirst()
                .filter(name -> CsvRows.isInCodePage(file))
                .ifPresent(name -> warnings.add(file + ": is not in Unicode, and was read as Windows-1252; if "
                        + quoted(name) + " looks wrong, save it as CSV UTF-8"));
        String description =
                "A table. Angles that name no side were read as positive to the " + Text.word(positive) + ".";
        return new AnswerSet(file.toString(), description, answers, warnings);
    }

    private void findColumns() {
        List<String> unused = new ArrayList<>();
        for (int c = 0; c < header.size(); c++) {
            Optional<Column> column = Column.headed(header.get(c));
            Integer earlier = column.isPresent() ? columns.put(column.get(), c) : null;
            if (earlier != null) {
                throw new BadInputException(file + ":" + rows.get(0).line() + ": columns " + (earlier + 1) + " and "
                        + (c + 1) + " both stand for " + column.orElseThrow().heading() + "; rename one");
            }
            if (column.isEmpty() && !DERIVED.contains(Column.letters(header.get(c)))) {
                unused.add(quoted(header.get(c)));
            }
        }
        if (!unused.isEmpty()) {
            warnings.add(file + ": these columns are not used: " + String.join(", ", unused));
        }
        for (Column column : List.of(Column.LISTENER, Column.CONDITION, Column.OFFSET)) {
            if (!columns.containsKey(column)) {
                warnings.add(file + ": has no column " + column.heading() + ", so every row is taken to have "
                        + quoted(standIn(column)));
            }
        }
    }

    /** What a column holds when the table lacks it. */
    private String standIn(Column column) {
        return switch (column) {
            case LISTENER -> "unnamed";
            case CONDITION -> String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
            case OFFSET -> "0";
            case TARGET, JUDGED, REPLAYS, ORIGIN -> "";
        };
    }

    private Answer answer(List<String> cells) {
        for (int c = 0; c < cells.size(); c++) {
            boolean isPastHeader = header.stream().skip(c).allMatch(String::isEmpty);
            if (isPastHeader && !cells.get(c).isEmpty()) {
                throw new BadInputException("the row has more cells than the header; put quotes around a cell that"
                        + " holds the separator, such as \"2,5\"");
            }
        }
        return new Answer(
                Cells.unguarded(cell(cells, Column.LISTENER)),
                Cells.unguarded(cell(cells, Column.CONDITION)),
                offsetCm(cell(cells, Column.OFFSET)),
                direction(cells, Column.TARGET),
                direction(cells, Column.JUDGED),
                replays(cell(cells, Column.REPLAYS)),
                origin(cell(cells, Column.ORIGIN)));
    }

    private String cell(List<String> cells, Column column) {
        Integer at = columns.get(column);
        if (at == null) {
            return standIn(column);
        }
        return at < cells.size() ? cells.get(at) : "";
    }

    private static double offsetCm(String cell) {
        Matcher number = OFFSET.matcher(Cells.signed(cell).toLowerCase(Locale.ROOT));
        if (!number.matches()) {
            throw bad(Column.OFFSET, cell, "give a number of cm, positive to the listener's right");
        }
        return Double.parseDouble(number.group(1).replace(',', '.'));
    }

    private Direction direction(List<String> cells, Column column) {
        String cell = cell(cells, column);
        String heading = Column.letters(header.get(Objects.requireNonNull(columns.get(column))));
        if (heading.endsWith("clock")) {
            return Direction.read(cell.replaceFirst("^(\\d+)([.,]0+)?$", "$1h"), false)
                    .filter(direction -> cell.matches("0?" + direction.clock() + "(\\D.*)?"))
                    .orElseThrow(() -> bad(column, cell, "give an hour from 1 to 12, as the heading says"));
        }
        boolean isClockwise =
                positive == AnswerSet.Positive.RIGHT && !heading.endsWith(Column.letters(Column.LEFTWARD));
        return Direction.read(Cells.withoutExponent(cell), isClockwise)
                .orElseThrow(() -> bad(column, cell, "give a multiple of 30°, or a clock position such as 3h"));
    }

    private static OptionalInt replays(String cell) {
        if (!cell.matches("(\\d{1,6}([.,]0+)?)?")) {
            throw bad(Column.REPLAYS, cell, "give a count, or leave it empty");
        }
        return cell.isEmpty() ? OptionalInt.empty() : OptionalInt.of(Integer.parseInt(cell.replaceFirst("[.,].*", "")));
    }

    private static Answer.Origin origin(String cell) {
        if (cell.isEmpty()) {
            return Answer.Origin.IMPORTED;
        }
        return Text.constant(Answer.Origin.class, Column.letters(cell))
                .orElseThrow(() -> bad(Column.ORIGIN, cell, "give real-rig, simulated-rig, imported or synthetic"));
    }

    private static BadInputException bad(Column column, String cell, String advice) {
        return new BadInputException(
                column.heading() + " is " + (cell.isEmpty() ? "empty" : quoted(cell)) + "; " + advice);
    }

    private static String quoted(String cell) {
        return "\"" + Cells.shortened(cell, 40) + "\"";
    }
}
