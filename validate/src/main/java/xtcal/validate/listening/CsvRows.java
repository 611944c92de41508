package xtcal.validate.listening;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import xtcal.measure.BadInputException;
import xtcal.measure.internal.FileAccess;
import xtcal.measure.internal.TextFile;

/** Splits a table of answers into cells. The header row shows where the table starts, and what separates its cells. */
final class CsvRows {
    private static final int MOST_BYTES = 8 << 20;
    private static final int MOST_TITLE_LINES = 50;
    private static final int LONGEST_HEADER = 20_000;

    /** The tidied cells of a row, and the line on which it starts. */
    record Row(long line, List<String> cells) {}

    private CsvRows() {}

    /** The header, and then every row that is not blank. */
    static List<Row> read(Path file) {
        String text = TextFile.read(file, MOST_BYTES);
        int start = 0;
        for (int line = 1; line <= MOST_TITLE_LINES + 1 && start < text.length(); line++) {
            for (char separator : new char[] {',', ';', '\t'}) {
                CSVFormat format = CSVFormat.RFC4180
                        .builder()
                        .setDelimiter(separator)
                        .setIgnoreSurroundingSpaces(true)
                        .get();
                if (startsWithHeader(text.substring(start, Math.min(text.length(), start + LONGEST_HEADER)), format)) {
                    return rows(file, text.substring(start), line, format);
                }
            }
            int end = text.indexOf('\n', start);
            start = end < 0 ? text.length() : end + 1;
        }
        throw new BadInputException(
                file + ": has no header row with the columns target_deg and judged_deg; start the"
                        + " table with listener,condition,offset_cm,target_deg,judged_deg, split by commas, semicolons or tabs");
    }

    /** Whether the file is in no form of Unicode, so that its letters beyond ASCII had to be guessed. */
    static boolean isInCodePage(Path file) {
        byte[] bytes = Files.isRegularFile(file) ? FileAccess.bytes(file) : new byte[0];
        String text = new String(bytes, StandardCharsets.UTF_8);
        return text.indexOf(0) < 0 && !Arrays.equals(bytes, text.getBytes(StandardCharsets.UTF_8));
    }

    private static boolean startsWithHeader(String text, CSVFormat format) {
        try (CSVParser parser = CSVParser.parse(text, format)) {
            return parser.stream()
                    .limit(1)
                    .flatMap(CSVRecord::stream)
                    .flatMap(cell -> Column.headed(cell).stream())
                    .toList()
                    .containsAll(List.of(Column.TARGET, Column.JUDGED));
        } catch (IOException | UncheckedIOException notThisFormat) {
            return false;
        }
    }

    private static List<Row> rows(Path file, String text, int firstLine, CSVFormat format) {
        List<Row> rows = new ArrayList<>();
        long line = firstLine;
        try (CSVParser parser = CSVParser.parse(text, format)) {
            for (CSVRecord record : parser) {
                List<String> cells = record.stream().map(Cells::tidy).toList();
                if (!cells.stream().allMatch(String::isEmpty)) {
                    rows.add(new Row(line, cells));
                }
                line = firstLine + parser.getCurrentLineNumber();
            }
        } catch (IOException | UncheckedIOException e) {
            throw new BadInputException(
                    file + ":" + line + ": a quoted cell is not closed, or text follows it; fix the quotes", e);
        }
        return rows;
    }
}
