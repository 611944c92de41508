package xtcal.app.released;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;
import xtcal.app.cli.Invocation;

/** A script that was written for the release still works. Commands, flags and words may be added. */
class CommandsTest {
    @TempDir
    static Path stored;

    @BeforeAll
    static void unpack() throws IOException {
        Release.unpack(stored);
        Path wrong = Files.createDirectory(stored.resolve("wrong-recordings"));
        for (String name : List.of("0.wav", "closing.wav")) {
            Files.copy(stored.resolve("black-box/takes/closing.wav"), wrong.resolve(name));
        }
    }

    @Test
    void everyCommandTakesWhatItTook() throws IOException {
        Map<String, List<Argument>> released = new LinkedHashMap<>();
        for (String row : Release.listing("arguments.tsv")) {
            List<String> cells = List.of(row.split("\t", -1));
            released.computeIfAbsent(cells.get(0), command -> new ArrayList<>())
                    .add(Argument.parse(cells.subList(1, cells.size())));
        }
        CommandLine parser = Invocation.parser();
        List<String> losses = new ArrayList<>();
        released.forEach((name, arguments) -> {
            CommandLine command = parser;
            for (String word : Arrays.stream(name.split(" ", -1)).skip(1).toList()) {
                command = command == null ? null : command.getSubcommands().get(word);
            }
            (command == null ? List.of("is gone") : losses(arguments, Argument.allOf(command)))
                    .forEach(loss -> losses.add(name + " " + loss));
        });
        assertThat(released).isNotEmpty();
        assertThat(losses).isEmpty();
    }

    private static List<String> losses(List<Argument> released, List<Argument> current) {
        List<String> losses = new ArrayList<>();
        List<Argument> added = new ArrayList<>(current);
        for (Argument before : released) {
            String name = before.names().get(0);
            current.stream()
                    .filter(now -> now.names().contains(name))
                    .findFirst()
                    .ifPresentOrElse(
                            now -> {
                                added.remove(now);
                                now.lossesSince(before).forEach(loss -> losses.add(name + " " + loss));
                            },
                            () -> losses.add(name + " is gone"));
        }
        added.stream().filter(Argument::isRequired).forEach(now -> losses.add(now.names() + " is new and required"));
        return losses;
    }

    @ParameterizedTest
    @CsvSource({
        "--a -a -b;0;2;optional;repeatable;:;number;1;, 0",
        "--a -a;1;1;optional;repeatable;:;text;1;, 0",
        "--a;1;1;optional;repeatable;:;number;1;, 1",
        "--a -a;2;2;optional;repeatable;:;number;1;, 1",
        "--a -a;1;1;required;repeatable;:;number;1;, 1",
        "--a -a;1;1;optional;once;:;number;1;, 1",
        "--a -a;1;1;optional;repeatable;;number;1;, 1",
        "--a -a;1;1;optional;repeatable;:;int;1;, 1",
        "--a -a;1;1;optional;repeatable;:;number;2;, 1",
        "--b;1;1;optional;once;;number;;, 1",
        "--b;1;1;required;once;;number;;, 2"
    })
    void narrowingIsALossAndWideningIsNot(String changed, int count) {
        assertThat(losses(argument("--a -a;1;1;optional;repeatable;:;number;1;"), argument(changed)))
                .hasSize(count);
    }

    private static List<Argument> argument(String row) {
        return List.of(Argument.parse(List.of(row.split(";", -1))));
    }

    static List<String> invocations() throws IOException {
        return Release.listing("invocations.txt");
    }

    @ParameterizedTest
    @MethodSource("invocations")
    void endsWithTheStatusThatItHad(String line, @TempDir Path folder) {
        List<String> words = List.of(line.split(" ", -1));
        Invocation.of(words.stream()
                        .skip(1)
                        .map(word -> word.startsWith("@")
                                ? stored.resolve(word.substring(1))
                                : word.startsWith("OUT") ? folder.resolve(word) : word)
                        .toArray())
                .ending(Integer.parseInt(words.get(0)));
    }
}
