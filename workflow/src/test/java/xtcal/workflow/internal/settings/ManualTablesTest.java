package xtcal.workflow.internal.settings;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import xtcal.design.Method;
import xtcal.design.internal.DesignSetting;
import xtcal.measure.Outside;

/** The manual's tables of keys and flags are made from the code. {@code -Dxtcal.writeTables} writes them again. */
class ManualTablesTest {
    private static void requireTable(String page, String heading, String columns, Stream<String> rows)
            throws IOException {
        Path file = Outside.root().resolve("docs/reference").resolve(page);
        String text = Files.readString(file);
        Matcher table = Pattern.compile("(?m)^#+ " + Pattern.quote(heading) + "\n(?:[^|#\n].*\n|\n)*((?:\\|.*\n)+)")
                .matcher(text);
        assertThat(table.find()).as(heading).isTrue();
        String wanted = Stream.concat(Stream.of(columns, columns.replaceAll("[^|]+", "---")), rows)
                .collect(Collectors.joining("\n", "", "\n"));
        if (System.getProperty("xtcal.writeTables") != null) {
            Files.writeString(file, text.substring(0, table.start(1)) + wanted + text.substring(table.end(1)));
        } else {
            assertThat(table.group(1))
                    .as("run this test with -Dxtcal.writeTables")
                    .isEqualTo(wanted);
        }
    }

    private static String code(String text) {
        return text.isEmpty() ? "" : "`" + text.replace("|", "\\|") + "`";
    }

    @Test
    void everyKeyIsListedAsTheTemplateExplainsIt() throws IOException {
        for (String table : Keys.all().stream().map(Key::table).distinct().toList()) {
            requireTable(
                    "rig-file.md",
                    "[" + table + "]",
                    "| Key | Default or example | Meaning |",
                    Keys.all().stream()
                            .filter(key -> key.table().equals(table))
                            .map(key ->
                                    "| " + code(key.name()) + " | " + code(key.example()) + " | " + key.help() + " |"));
        }
    }

    @Test
    void everyDesignFlagIsListedWithItsKeyAndItsMethods() throws IOException {
        requireTable(
                "design.md",
                "Design flags",
                "| Flag | Key | Methods | Meaning |",
                DesignSetting.all().stream()
                        .filter(setting -> !setting.flag.isEmpty())
                        .map(setting -> "| " + code(setting.flag.replace('=', ' ')) + " | " + code(setting.key) + " | "
                                + (setting.methods().size() == Method.values().length
                                        ? "all"
                                        : String.join(", ", setting.methods()))
                                + " | " + setting.help().replaceFirst(" For [a-z, -]+\\.$", "") + " |"));
    }
}
