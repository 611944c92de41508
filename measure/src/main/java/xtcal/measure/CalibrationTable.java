package xtcal.measure;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import xtcal.measure.internal.Text;
import xtcal.measure.internal.TextFile;

/** The rows of a microphone calibration file. Titles above them and notes below them are skipped; a bad row never is. */
record CalibrationTable(Path file) {
    /** One row, with its line in the file. Its phase is 0 where the file has none. */
    record Row(int line, double hz, double db, double degrees) {}

    private record Line(int number, String text, List<String> cells, List<Double> values) {
        boolean isNumbers() {
            return values.size() == cells.size() && values.size() > 1;
        }

        boolean isRow() {
            return isNumbers() && values.size() <= 3;
        }
    }

    private static final int MAX_BYTES = 1 << 20;
    private static final int MAX_LINES = 20_000;
    private static final double MAX_HZ = 1e6;
    private static final double MAX_DB = 150;
    private static final double MAX_DEGREES = 1e6;

    /** A curve that ends below this is in kHz, or has been cut off. */
    private static final double LEAST_TOP_HZ = 1000;

    /** Not a spreadsheet's #N/A or #VALUE!, nor a row of semicolons whose first cell is empty. */
    private static final Pattern COMMENT = Pattern.compile("\"?\\*|%|//|#(?!N/A|NV\\b|[A-Z/0]+[!?])|;(?![-+\\d.,;]*$)");

    private static final Pattern END_COMMENT = Pattern.compile("\\s(#\\s|\\*|//).*");
    private static final Pattern DAMAGED_NUMBER = Pattern.compile("(?i)\\d|nan|inf|n/a|#");
    private static final Pattern WORD = Pattern.compile("\\p{L}{4}");
    private static final Pattern PHASE_IN_DEGREES =
            Pattern.compile("(?i)(?!.*\\brad).*(phas|phi|fase|deg|grad|angle|°|φ).*|\\W*");

    /** The rows by rising frequency, of which there are at least two. */
    List<Row> rows() {
        List<String> texts =
                TextFile.read(file, MAX_BYTES).lines().limit(MAX_LINES + 1).toList();
        if (texts.size() > MAX_LINES) {
            throw new BadInputException(
                    file + ": has more than " + MAX_LINES + " lines; export the curve with fewer points");
        }
        // The first wins a tie, so that "100, -1,5" is two numbers and not three.
        List<Line> lines = Collections.max(
                List.of(lines(texts, NumberRow.OTHERWISE_SEPARATED), lines(texts, NumberRow.COMMA_SEPARATED)),
                Comparator.comparingLong(
                        all -> all.stream().filter(Line::isNumbers).count()));
        List<Line> data = lines.stream().filter(Line::isRow).toList();
        int columns =
                2 * data.stream().filter(line -> line.cells.size() == 3).count() >= Math.max(data.size(), 1) ? 3 : 2;
        for (Line line : lines) {
            boolean isAmongRows = !data.isEmpty()
                    && line.number > data.get(0).number
                    && line.number < data.get(data.size() - 1).number;
            if (line.isRow() ? line.cells.size() != columns : (isAmongRows || looksLikeRow(line, columns))) {
                String wanted = data.isEmpty()
                        ? "Hz, dB and perhaps degrees; keep only those columns, in that order"
                        : (columns == 2 ? "Hz and dB" : "Hz, dB and degrees") + "; fix the row, or put * before it";
                throw new BadInputException(at(line.number) + "cannot read " + quoted(line.text) + " as " + wanted);
            }
        }
        if (data.size() < 2) {
            throw new BadInputException(file + ": has " + Text.count(data.size(), "row") + " of Hz, dB and perhaps"
                    + " degrees, but a calibration needs at least 2; give only those columns, as in 1000 -0.3");
        }
        int heading = data.get(0).number - 1;
        if (columns == 3 && heading > 0) {
            requirePhaseColumn(texts.get(heading - 1), heading);
        }
        return rising(data.stream().map(this::row).toList());
    }

    /** The lines that are neither empty nor comments. */
    private static List<Line> lines(List<String> texts, NumberRow dialect) {
        List<Line> lines = new ArrayList<>();
        for (int i = 0; i < texts.size(); i++) {
            String text = texts.get(i).strip();
            List<String> cells = COMMENT.matcher(text).lookingAt()
                    ? List.of()
                    : dialect.cells(END_COMMENT.matcher(text).replaceFirst(""));
            if (!cells.isEmpty()) {
                List<Double> values = cells.stream()
                        .map(NumberRow::number)
                        .takeWhile(OptionalDouble::isPresent)
                        .map(OptionalDouble::getAsDouble)
                        .toList();
                lines.add(new Line(i + 1, text, cells, values));
            }
        }
        return lines;
    }

    /** Tells a damaged first or last row from a title such as "90 degree incidence" or a serial number. */
    private static boolean looksLikeRow(Line line, int columns) {
        long numbers = line.cells.stream()
                .filter(cell -> NumberRow.number(cell).isPresent())
                .count();
        if (line.values.size() > 1 || (numbers == 2 && line.cells.size() == 3 && columns == 3)) {
            return true;
        }
        boolean startsWithNumber = DAMAGED_NUMBER.matcher(line.cells.get(0)).find();
        boolean hasWord = WORD.matcher(line.text).find();
        return numbers > 0 && line.cells.size() > 1 && startsWithNumber && !hasWord;
    }

    /** A third column that its heading calls something else, such as a second microphone, must not be taken as phase. */
    private void requirePhaseColumn(String heading, int line) {
        String[] names = heading.strip().split("[,;\t|]+", 0);
        if (names.length == 3
                && names[0].matches("(?i).*(freq|hz).*")
                && !PHASE_IN_DEGREES.matcher(names[2]).matches()) {
            throw new BadInputException(at(line) + "the third column is " + quoted(names[2].strip())
                    + ", but it must be a phase in degrees; remove that column, or name it Phase");
        }
    }

    private Row row(Line line) {
        Row row = new Row(
                line.number, line.values.get(0), line.values.get(1), line.values.size() == 3 ? line.values.get(2) : 0);
        if (row.hz < 0 || row.hz > MAX_HZ || Math.abs(row.db) > MAX_DB || Math.abs(row.degrees) > MAX_DEGREES) {
            throw new BadInputException(at(line.number) + quoted(line.text)
                    + " is not a microphone's response; the first column must be 0 to " + Text.hertz(MAX_HZ)
                    + ", and the second a level within ±" + Text.plain(MAX_DB) + " dB");
        }
        return row;
    }

    private List<Row> rising(List<Row> rows) {
        long falls = IntStream.range(1, rows.size())
                .filter(i -> rows.get(i).hz < rows.get(i - 1).hz)
                .count();
        double direction = 2 * falls > rows.size() - 1 ? -1 : 1;
        List<Row> kept = new ArrayList<>(rows.subList(0, 1));
        for (Row row : rows) {
            Row before = kept.get(kept.size() - 1);
            if (direction * (row.hz - before.hz) > 0) {
                kept.add(row);
            } else if (row.hz != before.hz || row.db != before.db || row.degrees != before.degrees) {
                throw new BadInputException(at(row.line) + Text.plain(row.hz) + " Hz follows " + Text.plain(before.hz)
                        + " Hz; give each frequency once, in order, and without a thousands separator");
            }
        }
        kept.sort(Comparator.comparingDouble(Row::hz));
        Row top = kept.get(kept.size() - 1);
        if (top.hz < LEAST_TOP_HZ) {
            throw new BadInputException(at(top.line) + "the curve ends at " + Text.hertz(top.hz)
                    + ", but it must reach " + Text.hertz(LEAST_TOP_HZ)
                    + "; give frequencies in Hz, not kHz, and check that the file is complete");
        }
        return kept;
    }

    private static String quoted(String text) {
        return '"' + (text.length() > 60 ? text.substring(0, 60) + "..." : text) + '"';
    }

    private String at(int line) {
        return file + ":" + line + ": ";
    }
}
