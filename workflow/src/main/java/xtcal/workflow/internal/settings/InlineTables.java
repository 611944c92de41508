package xtcal.workflow.internal.settings;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.tomlj.TomlArray;
import org.tomlj.TomlTable;

/** A list of tables of numbers, written on one line and in one order, so that equal lists give equal text. */
final class InlineTables {
    private static final int MOST = 16;

    static final ValueType<List<TomlTable>> TYPE = new ValueType<>(
            "a list of 1 to " + MOST + " tables",
            InlineTables::read,
            tables -> tables.stream().map(InlineTables::write).collect(Collectors.joining(", ", "[", "]")));

    private InlineTables() {}

    private static Optional<List<TomlTable>> read(Object value) {
        if (!(value instanceof TomlArray array)
                || array.isEmpty()
                || array.size() > MOST
                || !array.toList().stream().allMatch(TomlTable.class::isInstance)) {
            return Optional.empty();
        }
        return Optional.of(array.toList().stream().map(TomlTable.class::cast).toList());
    }

    private static String write(TomlTable table) {
        return table.entrySet().stream()
                .map(entry -> entry.getKey().toLowerCase(Locale.ROOT).replace('-', '_') + " = "
                        + as(ValueType.NUMBER, entry.getValue())
                                .or(() -> as(ValueType.PAIR, entry.getValue()))
                                .orElse(""))
                .sorted()
                .collect(Collectors.joining(", ", "{", "}"));
    }

    private static <T> Optional<String> as(ValueType<T> type, Object value) {
        return type.reader().apply(value).map(type.writer());
    }
}
