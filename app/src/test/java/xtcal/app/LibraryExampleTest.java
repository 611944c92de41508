package xtcal.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import xtcal.design.Filter;
import xtcal.design.FilterFile;
import xtcal.measure.Outside;

/** The programs in docs/library.md, compiled and run as a user of the libraries would. */
class LibraryExampleTest {
    private static final Pattern OF_THE_APP_OR_TESTS = Pattern.compile(
            ".*(/app/target/|test-classes|-tests\\.jar|picocli|javafx|atlantafx|junit|jqwik|assertj|testfx).*");

    @TempDir
    Path folder;

    /** Gives what the program prints. */
    private String run(String name, String... arguments) throws Exception {
        String program = Pattern.compile("(?s)```java\n(.*?)```")
                .matcher(Files.readString(Outside.root().resolve("docs/library.md")))
                .results()
                .map(block -> block.group(1))
                .filter(code -> code.contains("class " + name))
                .findFirst()
                .orElseThrow();
        assertThat(program).doesNotContain(".internal.");
        Path source = Files.writeString(folder.resolve(name + ".java"), program);
        String libraries = Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getProperty("java.class.path"))
                .filter(entry ->
                        !OF_THE_APP_OR_TESTS.matcher(entry.replace('\\', '/')).matches())
                .collect(Collectors.joining(File.pathSeparator));
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-cp", libraries, source.toString()))
                .isZero();

        Path printed = folder.resolve("printed.txt");
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        int status = new ProcessBuilder(Stream.concat(
                                Stream.of(java, "-cp", "." + File.pathSeparator + libraries, name),
                                Stream.of(arguments))
                        .toList())
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(printed.toFile())
                .start()
                .waitFor();

        String text = Files.readString(printed);
        assertThat(status).as(text).isZero();
        return text;
    }

    @Test
    void aRigIsCalibratedInTenLines() throws Exception {
        Files.writeString(
                folder.resolve("rig.toml"),
                OwnRig.FILE + "[audio]\nbackend = \"simulated\"\n[acceptance]\nmin_centre_db = 20\n");
        assertThat(run("Calibrate", "rig.toml", "run")).contains("PASS: replayed on a simulated rig, at 3 offsets");
        assertThat(folder.resolve("run/report.html")).isNotEmptyFile();
    }

    @Test
    void aFilterIsDesignedThatCancelsCrosstalk() throws Exception {
        String text = run("Canceller");
        List<Double> separationsDb = Pattern.compile("(-?\\d+)[.,]\\d dB")
                .matcher(text)
                .results()
                .map(found -> Double.valueOf(found.group(1)))
                .toList();
        assertThat(separationsDb).hasSize(3).isSortedAccordingTo(Comparator.reverseOrder());
        assertThat(separationsDb.get(0)).isGreaterThan(20);
        Filter filter = FilterFile.read(folder.resolve("filter.wav"));
        assertThat(filter.loudspeakers()).isEqualTo(2);
        assertThat(filter.gainDb()).isLessThan(9.1);
    }
}
