package xtcal.app.released;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/**
 * A flag or a positional parameter, as a row of {@code arguments.tsv}.
 *
 * @param names a flag's, or a parameter's first position after {@code @}
 * @param most how many values it takes at once
 * @param separator what splits one value into several
 * @param words those of an enum
 */
record Argument(
        List<String> names,
        int least,
        int most,
        boolean isRequired,
        boolean isRepeatable,
        String separator,
        Value value,
        String byDefault,
        List<String> words) {

    /** What a value must be. With a converter of its own it is {@code OTHER}, and only an invocation can tell. */
    enum Value {
        SWITCH,
        INT,
        LONG,
        NUMBER,
        WORD,
        TEXT,
        OTHER;

        boolean takesEvery(Value earlier) {
            return switch (this) {
                case SWITCH, INT -> this == earlier;
                case LONG -> earlier == INT || earlier == LONG;
                case NUMBER -> earlier == INT || earlier == LONG || earlier == NUMBER;
                case WORD -> earlier == WORD || earlier == TEXT;
                case TEXT, OTHER -> true;
            };
        }
    }

    private static final Map<Class<?>, Value> VALUES = Map.of(
            boolean.class, Value.SWITCH,
            Boolean.class, Value.SWITCH,
            int.class, Value.INT,
            Integer.class, Value.INT,
            long.class, Value.LONG,
            Long.class, Value.LONG,
            double.class, Value.NUMBER,
            Double.class, Value.NUMBER,
            String.class, Value.TEXT,
            Path.class, Value.TEXT);

    static List<Argument> allOf(CommandLine command) {
        return command.getCommandSpec().args().stream().map(Argument::of).toList();
    }

    private static Argument of(ArgSpec spec) {
        Class<?> type = spec.isMultiValue() ? spec.auxiliaryTypes()[0] : spec.type();
        Value value = spec.converters().length > 0
                ? Value.OTHER
                : type.isEnum() ? Value.WORD : VALUES.getOrDefault(type, Value.OTHER);
        return new Argument(
                spec instanceof OptionSpec option
                        ? List.of(option.names())
                        : List.of("@" + ((PositionalParamSpec) spec).index().min()),
                spec.arity().min(),
                spec.arity().max(),
                spec.required(),
                spec.isMultiValue(),
                spec.splitRegex(),
                value,
                spec.required() || value == Value.SWITCH ? "" : defaultOf(spec),
                value == Value.WORD
                        ? Arrays.stream(type.getEnumConstants())
                                .map(constant -> lowerCase(((Enum<?>) constant).name()))
                                .toList()
                        : List.of());
    }

    private static String defaultOf(ArgSpec spec) {
        Object given = spec.defaultValue() != null ? spec.defaultValue() : spec.initialValue();
        String text = given instanceof Collection<?> values
                ? values.stream().map(String::valueOf).collect(Collectors.joining(","))
                : Objects.toString(given, "");
        return text.matches("-?\\d+\\.\\d+")
                ? new BigDecimal(text).stripTrailingZeros().toPlainString()
                : lowerCase(text);
    }

    private static String lowerCase(String text) {
        return text.toLowerCase(Locale.ROOT);
    }

    static Argument parse(List<String> cells) {
        return new Argument(
                List.of(cells.get(0).split(" ", -1)),
                Integer.parseInt(cells.get(1)),
                cells.get(2).equals("any") ? Integer.MAX_VALUE : Integer.parseInt(cells.get(2)),
                cells.get(3).equals("required"),
                cells.get(4).equals("repeatable"),
                cells.get(5),
                Value.valueOf(cells.get(6).toUpperCase(Locale.ROOT)),
                cells.get(7),
                cells.get(8).isEmpty() ? List.of() : List.of(cells.get(8).split(" ", -1)));
    }

    /** Every way in which this refuses, or reads differently, what the released one took. */
    List<String> lossesSince(Argument released) {
        List<String> losses = new ArrayList<>();
        if (!names.containsAll(released.names)) {
            losses.add("has lost a name");
        }
        if (least > released.least || most < released.most) {
            losses.add("takes another number of values");
        }
        if (isRequired && !released.isRequired) {
            losses.add("is now required");
        }
        if (released.isRepeatable && !isRepeatable) {
            losses.add("can no longer be repeated");
        }
        if (!released.separator.isEmpty() && !separator.equals(released.separator)) {
            losses.add("no longer splits at " + released.separator);
        }
        if (!value.takesEvery(released.value)) {
            losses.add("takes " + value + " in place of " + released.value);
        }
        if (value == Value.WORD && !words.containsAll(released.words)) {
            losses.add("has lost one of " + released.words);
        }
        if (!released.byDefault.isEmpty() && !byDefault.equals(released.byDefault)) {
            losses.add("no longer defaults to " + released.byDefault);
        }
        return losses;
    }
}
