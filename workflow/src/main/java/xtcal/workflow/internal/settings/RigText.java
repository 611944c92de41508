package xtcal.workflow.internal.settings;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import xtcal.measure.BadInputException;

/** A rig file's text, which may not be saved yet. An edit changes one key and keeps the rest, comments included. */
public record RigText(Path file, String text) {
    /** Keys that say the same thing in two ways. */
    private static final List<Set<Key<?>>> RIVALS = List.of(
            Set.of(Keys.SPAN, Keys.AZIMUTHS), Set.of(Keys.OFFSETS, Keys.RANGE), Set.of(Keys.OFFSETS, Keys.STEP));

    /**
     * Something wrong with the text.
     *
     * @param key is empty if it concerns no known key
     * @param line counts from 1, and is 0 if it has none
     */
    public record Problem(String key, int line, String message) {
        /** The message where no field shows the key. */
        public String withKey() {
            return key.isEmpty() || message.contains(key.substring(0, key.indexOf('.') + 1)) || message.startsWith("[")
                    ? message
                    : key + ": " + message;
        }
    }

    /** A text with its settings, or else with its problems. */
    public record Checked(RigText text, Optional<RigFile> settings, List<Problem> problems) {}

    public static RigText open(Path file) {
        return new RigText(file, RigEntries.textOf(file));
    }

    /** As {@link RigFile#read(Path)}. */
    public RigFile read() {
        return RigFile.read(new RigEntries(file, new ArrayList<>()).with(text));
    }

    public Checked check() {
        List<Problem> problems = new ArrayList<>();
        try {
            return new Checked(this, Optional.of(RigFile.read(new RigEntries(file, problems).with(text))), List.of());
        } catch (BadInputException e) {
            List<Problem> found =
                    problems.isEmpty() ? List.of(new Problem("", 0, String.valueOf(e.getMessage()))) : problems;
            return new Checked(
                    this,
                    Optional.empty(),
                    found.stream()
                            .map(this::placed)
                            .distinct()
                            .sorted(Comparator.comparingInt(Problem::line))
                            .toList());
        }
    }

    /** A line that cannot be parsed still belongs to the key that it starts with. */
    private Problem placed(Problem problem) {
        return Assignment.in(text).stream()
                .filter(each -> problem.key().isEmpty()
                        && text.substring(0, each.valueStart()).lines().count() == problem.line())
                .filter(each -> Keys.all().stream().anyMatch(key -> key.name().equals(each.name())))
                .findFirst()
                .map(each -> new Problem(each.name(), problem.line(), problem.message()))
                .orElse(problem);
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
        Stream<Key<?>> others = RIVALS.stream()
                .filter(pair -> pair.stream().anyMatch(each -> each.name().equals(key)))
                .flatMap(Set::stream);
        Stream<String> inDesign = RigField.named(key).design().stream()
                .flatMap(setting -> setting.rivals().stream())
                .map(rival -> "design." + rival.key);
        RigText edited = set(key, toml);
        for (String rival : Stream.concat(others.map(Key::name), inDesign).toList()) {
            edited = rival.equals(key) ? edited : edited.without(rival);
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
}
