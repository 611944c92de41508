package xtcal.app.released;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import xtcal.app.cli.Invocation;
import xtcal.design.FilterFile;
import xtcal.measure.Audio;
import xtcal.measure.file.Wav;

/** Whatever the release stored opens through the commands, and gives the figures that it gave. */
class StoredFilesTest {
    /** Of a file's peak: -100 dB. */
    private static final double SAMPLE_TOLERANCE = 1e-5;

    private static final String LISTEN = "listen @rigs/listening.toml --filter @wav/filter.wav --listener synthetic"
            + " --repeats 1 --head sphere --target natural --resume";

    @TempDir
    Path folder;

    @BeforeEach
    void unpack() throws IOException {
        Release.unpack(folder);
    }

    /** A word that starts with {@code @} names a file in the folder. */
    private Invocation typing(String input, String line) {
        return Invocation.typing(
                input,
                Arrays.stream(line.split(" ", -1))
                        .map(word -> word.startsWith("@") ? folder.resolve(word.substring(1)) : word)
                        .toArray());
    }

    private Invocation xtcal(String line) {
        return typing("", line);
    }

    private Path copyOf(String name) throws IOException {
        Release.copy(folder.resolve(name), folder.resolve("new"));
        return folder.resolve("new");
    }

    /** Compares the results, the plants and the filters of two folders. */
    private void assertKept(String released, String current) throws IOException {
        Path before = folder.resolve(released);
        int compared = 0;
        for (Path file : Release.filesIn(before)) {
            String name = before.relativize(file).toString().replace('\\', '/');
            Path now = folder.resolve(current).resolve(name);
            if (name.matches("(result|compare|spans|listening|test)\\.json|.*\\.csv")) {
                Figures.assertKept(file, now);
            } else if (name.matches("(plants/|filter-|input\\d|matrix).*")) {
                assertSameWav(file, now);
            } else if (name.equals("junit.xml")) {
                assertThat(outcomes(now)).containsAll(outcomes(file));
            } else {
                continue;
            }
            compared++;
        }
        assertThat(compared).isPositive();
    }

    private static List<String> outcomes(Path junit) throws IOException {
        return Pattern.compile("<property name=\"\\w+\" value=\"\\w+\"|(failures|errors)=\"\\d+\"|classname=\"[^\"]*\"")
                .matcher(Files.readString(junit))
                .results()
                .map(found -> found.group())
                .toList();
    }

    private static void assertSameWav(Path released, Path current) {
        Audio before = Wav.read(released);
        Audio now = Wav.read(current);
        assertThat(List.of(now.sampleRateHz(), now.channelCount(), now.frames()))
                .as("%s", current)
                .isEqualTo(List.of(before.sampleRateHz(), before.channelCount(), before.frames()));
        for (int c = 0; c < before.channelCount(); c++) {
            double[] expected = before.channel(c);
            double[] actual = now.channel(c);
            assertThat(IntStream.range(0, expected.length)
                            .mapToDouble(n -> Math.abs(actual[n] - expected[n]))
                            .max()
                            .orElseThrow())
                    .as("%s, channel %d", current, c + 1)
                    .isLessThanOrEqualTo(SAMPLE_TOLERANCE * before.peak());
        }
        Map<String, String> tags = Wav.tags(released);
        assertThat(Wav.tags(current))
                .containsKeys(tags.keySet().toArray(String[]::new))
                .containsEntry("kind", tags.get("kind"))
                .containsEntry("format", tags.get("format"));
    }

    @ParameterizedTest
    @CsvSource({"calibrate, 0", "measure, 0", "validate, 0", "black-box, 1", "direct, 0", "ingested, 0"})
    void aRunIsReportedFromItsTakes(String run, int status) throws IOException {
        xtcal("report @" + run + " --out @new").ending(status);
        assertKept(run, "new");
        assertThat(folder.resolve("new/report.html")).isNotEmptyFile();
    }

    @Test
    void aRunThatLacksATakeIsNotTrusted() throws IOException {
        Files.delete(folder.resolve("validate/takes/closing.wav"));
        xtcal("report @validate --out @new").ending(3);
        assertKept("validate-without-closing", "new");
    }

    @Test
    void anUnfinishedRunIsResumedWithItsOwnTakeAndFilter() throws IOException {
        Path run = copyOf("unfinished");
        xtcal("calibrate @rigs/unfinished.toml --out @new --resume").ending(0);
        assertKept("unfinished-resumed", "new");
        for (String kept : List.of("takes/plant_0.00cm.wav", "filter.wav")) {
            assertThat(run.resolve(kept))
                    .hasSameBinaryContentAs(folder.resolve("unfinished").resolve(kept));
        }
    }

    @Test
    void aRunIsResumedFromItsOwnSettingsAndInputs() throws IOException {
        copyOf("direct");
        xtcal("calibrate @new/settings.toml --out @new --resume").ending(0);
        assertKept("direct", "new");
    }

    @Test
    void runsAreCompared() throws IOException {
        assertThat(xtcal("diff @measure @ingested").ending(0).out()).isNotBlank();
        xtcal("spans @calibrate @validate --out @new").ending(0);
        assertKept("spans-of-runs", "new");
    }

    @Test
    void recordingsOfTheReleasedStimulusAreIngested() throws IOException {
        xtcal("ingest @rigs/ingested.toml --recordings @ingested/takes --simulated --out @new")
                .ending(0);
        assertKept("ingested", "new");
        Figures.assertKept(folder.resolve("ingested/settings.toml"), folder.resolve("new/settings.toml"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            compare            | compare @measure --methods kirkeby,least-squares --taps 256
            evaluate           | evaluate @measure --filter @wav/filter.wav
            spans              | spans --head sphere --distance 1.4 --spans 20,60 --offsets=-4,0,2 --taps 256 --sample-rate 44100
            listening-analysis | listen analyse @listening-finished @listening-unfinished
            """)
    void aFolderOfResultsKeepsItsKeysColumnsAndNumbers(String name, String command) throws IOException {
        xtcal(command + " --out @new").ending(0);
        assertKept(name, "new");
    }

    /** Each replaces a copy of the released file, which it must know as its own kind. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            plant        | plant --head sphere --distance 1.4 --sample-rate 44100 --azimuths 30,-25 --offset 1
            deconvolved  | deconvolve --sweep @wav/sweep.wav --recording @wav/recording.wav --spacing 0.5
            imported     | import @plants.sofa --offset 3 --force
            filter       | design @measure/plants/plant_0.00cm.wav --taps 256
            three-inputs | design @wav/plant.wav --method direct --taps 128 --virtual-azimuths 40,0,-30 --head sphere
            render       | render @wav/programme.wav --filter @wav/filter.wav --gain-db -3
            stimulus     | stimulus @rigs/ingested.toml
            """)
    void aWavIsMadeAgainFromTheReleasedInputs(String name, String command) throws IOException {
        Path released = folder.resolve("wav/" + name + ".wav");
        Path current = Files.copy(released, folder.resolve("new.wav"));
        xtcal(command + " --out @new.wav").ending(0);
        assertSameWav(released, current);
    }

    @Test
    void aSingleFilterIsMadeAgainBesideItsMatrix() throws IOException {
        Path single = Files.copy(folder.resolve("wav/single-filter.wav"), folder.resolve("single.wav"));
        xtcal("design @wav/plant.wav --method single-filter --taps 128 --out @new.wav --single-filter-out @single.wav")
                .ending(0);
        assertSameWav(folder.resolve("wav/single-matrix.wav"), folder.resolve("new.wav"));
        assertSameWav(folder.resolve("wav/single-filter.wav"), single);
    }

    @Test
    void aFilterKnowsItsInputs() {
        assertThat(FilterFile.read(folder.resolve("wav/three-inputs.wav")).inputs())
                .isEqualTo(3);
    }

    @Test
    void anExportReplacesTheReleasedOne() throws IOException {
        Path export = copyOf("export");
        xtcal("export @validate --to wav --out @new").ending(0);
        assertKept("export", "new");

        xtcal("export @wav/filter.wav --to text --out @export").ending(0);
        assertThat(folder.resolve("export/matrix.wav")).doesNotExist();
        assertThat(Files.readAllLines(export.resolve("xtcal-export.sha256")))
                .startsWith(Files.readAllLines(Release.FILES.resolve("stored/export/xtcal-export.sha256"))
                        .get(0));
    }

    @Test
    void anEditedExportIsLeftAlone() throws IOException {
        Path edited = Files.writeString(folder.resolve("export/README.txt"), "edited");
        xtcal("export @wav/filter.wav --to text --out @export").ending(2);
        assertThat(edited).hasContent("edited");
    }

    @Test
    void aSofaExportReplacesTheReleasedOne() {
        xtcal("export @measure --to sofa --out @plants.sofa").ending(0);
        xtcal("import @plants.sofa --offset 3 --out @new.wav").ending(0);
        assertSameWav(folder.resolve("wav/imported.wav"), folder.resolve("new.wav"));
    }

    /** The answers are synthetic. */
    @Test
    void aListeningTestContinuesInItsOwnOrder() throws IOException {
        Path test = copyOf("listening-unfinished");
        typing("\n\n\n1\n2\n3\n4\n5\n6\n7\n", LISTEN + " --condition unfinished --out @new")
                .ending(0);
        Path released = folder.resolve("listening-unfinished-resumed");
        for (String name : List.of("test.json", "graded.csv", "summary.csv")) {
            Figures.assertKept(released.resolve(name), test.resolve(name));
        }
    }

    @Test
    void gradedAnswersAreReadBack() throws IOException {
        xtcal("listen analyse @listening-analysis/graded.csv --out @new").ending(0);
        for (String name : List.of("graded.csv", "summary.csv", "friedman.csv")) {
            Figures.assertKept(
                    folder.resolve("listening-analysis").resolve(name),
                    folder.resolve("new").resolve(name));
        }
    }
}
