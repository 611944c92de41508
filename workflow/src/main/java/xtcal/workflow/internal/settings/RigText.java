package xtcal.workflow.internal.settings;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import xtcal.measure.BadInputException;

/** A rig file's text, which may not be saved yet. An edit changes one key and keeps the rest, comments included. */
public record RigText(Path file, String text) {
    /** Keys that say the same thing in two ways. */
    private static final List<Set<Key<?>>> RIVALS = List.of(
            Set.of(Keys.SPAN, Keys.AZIMUTHS),
            Set.of(Keys.OFFSETS, Keys.RANGE),
            Set.of(Keys.OFFSETS, Keys.STEP),
            Set.of(Keys.BETA, Keys.MAX_GAIN),
            Set.of(Keys.CROSS_WEIGHT, Keys.MAX_DEVIATION),
            Set.of(Keys.VIRTUAL, Keys.VIRTUAL_AZIMUTHS));

    /**
     * Something wrong with the text.
     *
     * @param key is empty if it concerns no known key
     * @param line counts from 1, and is 0 if it has none
     */
    public record Problem(String key, int line, String message) {}

    public static RigText open(Path file) {
        return new RigText(file, RigEntries.textOf(file));
    }

    /** As {@link RigFile#read(Path)}. */
    public RigFile read() {
        return RigFile.read(file, text);
    }

    /** The TOML of every key that is set, by its name. */
    public Map<String, String> values() {
        Map<String, String> values = new LinkedHashMap<>();
        Assignment.in(text).stream()
                .filter(each -> !each.typed().isEmpty())
                .forEach(each -> values.putIfAbsent(each.name(), text.substring(each.valueStart(), each.valueEnd())));
        return values;
    }

    /** Sets a key, and takes out any other that says the same thing in another way. */
    public RigText with(String key, String toml) {
        RigText edited = set(key, toml);
        for (Set<Key<?>> rivals : RIVALS) {
            if (rivals.stream().anyMatch(rival -> rival.name().equals(key))) {
                for (Key<?> rival : rivals) {
                    edited = rival.name().equals(key) ? edited : edited.without(rival.name());
                }
            }
        }
        return edited;
    }

    private RigText set(String key, String toml) {
        Optional<Assignment> given = last(key::equals);
        if (given.isPresent()) {
            return replace(given.get().valueStart(), given.get().valueEnd(), toml);
        }
        String table = key.substring(0, key.indexOf('.'));
        String line = key.substring(table.length() + 1) + " = " + toml;
        String newline = text.contains("\r\n") ? "\r\n" : "\n";
        return last(name -> name.startsWith(table + ".") && name.lastIndexOf('.') == table.length())
                .map(sibling -> replace(
                        sibling.end(),
                        sibling.end(),
                        newline + (sibling.typed().contains(".") ? table + "." : "") + line))
                .orElseGet(() ->
                        new RigText(file, String.join(newline, text.stripTrailing(), "", "[" + table + "]", line, "")));
    }

    /** Takes a key out. A comment behind it stays. */
    public RigText without(String key) {
        return last(key::equals)
                .map(given -> {
                    String comment =
                            text.substring(given.valueEnd(), given.end()).strip();
                    int lineBreak = !comment.isEmpty() ? 0 : text.startsWith("\r\n", given.end()) ? 2 : 1;
                    return replace(given.start(), Math.min(text.length(), given.end() + lineBreak), comment);
                })
                .orElse(this);
    }

    /** The same rig under another name. Files that it names from its own folder stay the same files. */
    public RigText movedTo(Path other) {
        Path from = file.toAbsolutePath().normalize().resolveSibling("");
        Path to = other.toAbsolutePath().normalize().resolveSibling("");
        RigText moved = new RigText(other, text);
        for (RigField key : RigField.all()) {
            String name = key.takesFile() && !from.equals(to) ? key.shown(values().getOrDefault(key.name(), "")) : "";
            if (!name.isEmpty() && !(key.takesHead() && RigFile.isModel(name))) {
                moved = moved.set(key.name(), ValueType.TEXT.writer().apply(renamed(name, from, to)));
            }
        }
        return moved;
    }

    /** Relative if it was, and the file lies within the new folder. */
    private static String renamed(String name, Path from, Path to) {
        try {
            Path target = from.resolve(name).normalize();
            return Path.of(name).isAbsolute()
                    ? name
                    : (target.startsWith(to) ? to.relativize(target) : target).toString();
        } catch (InvalidPathException e) {
            return name;
        }
    }

    private Optional<Assignment> last(Predicate<String> name) {
        return Assignment.in(text).stream()
                .filter(each -> name.test(each.name()))
                .reduce((first, second) -> second);
    }

    private RigText replace(int from, int to, String with) {
        return new RigText(file, text.substring(0, from) + with + text.substring(to));
    }

    /** The lines of what {@link #read} threw, each with the key that it concerns. */
    public List<Problem> problems(BadInputException refusal) {
        Pattern place = Pattern.compile(Pattern.quote(file.toString()) + "(?::(\\d+))?: (.*)");
        return String.valueOf(refusal.getMessage())
                .lines()
                .map(line -> {
                    Matcher parts = place.matcher(line);
                    boolean isPlaced = parts.matches();
                    String message = isPlaced ? parts.group(2) : line;
                    int number = isPlaced && parts.group(1) != null ? Integer.parseInt(parts.group(1)) : 0;
                    return new Problem(keyAt(number, message), number, message);
                })
                .toList();
    }

    private String keyAt(int line, String message) {
        Optional<String> written = Assignment.in(text).stream()
                .filter(each -> text.substring(0, each.valueStart()).lines().count() == line)
                .map(Assignment::name)
                .findFirst();
        return Keys.all().stream()
                .map(Key::name)
                .filter(name -> written.map(name::equals)
                        .orElseGet(() -> message.startsWith(name + " ") || message.startsWith(name + ":")))
                .findFirst()
                .orElse("");
    }
}
