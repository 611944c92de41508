package xtcal.design.export;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import xtcal.design.Filter;
import xtcal.design.FilterFile;
import xtcal.measure.ImpulseMatrix;
import xtcal.measure.quality.Fault;
import xtcal.measure.quality.Finding;
import xtcal.measure.quality.Provenance;

class ProvenanceTest {
    private static final Filter STEREO =
            new Filter(ImpulseMatrix.of(48_000, new double[][][] {{{1}, {0}}, {{0}, {0.5}}}));

    @TempDir
    Path folder;

    @Property(tries = 100, seed = "8")
    void tagsGiveBackWhatTheyWereMadeOf(
            @ForAll @StringLength(max = 200) String remark, @ForAll Fault fault, @ForAll Finding.Severity severity) {
        Provenance known = Provenance.of(Provenance.Origin.SIMULATED)
                .withWindowMs(7.5)
                .withClockPpm(-80)
                .withDesign("robust", "natural")
                .withRemarks(List.of(remark))
                .withFindings(List.of(new Finding(fault, severity, "closing", "a | b")));
        Provenance read = Provenance.ofTags(known.tags());
        assertThat(read.findings()).isEqualTo(known.findings());
        assertThat(read.warnings()).isEqualTo(known.warnings());
        assertThat(read.notes()).isEqualTo(known.notes()).hasSize(4);
    }

    @Test
    void twoPlantsGiveTheWorseOfEach() {
        Provenance both = Provenance.of(Provenance.Origin.MEASURED)
                .withWindowMs(5)
                .withClockPpm(20)
                .and(Provenance.of(Provenance.Origin.MODEL).withWindowMs(9).withClockPpm(-90));
        assertThat(both.origin()).isEqualTo(Provenance.Origin.MODEL);
        assertThat(both.windowMs()).hasValue(5);
        assertThat(both.clockPpm()).hasValue(-90);
    }

    @Test
    void aFaultIsKeptDespiteManyWarningsAndATagThatCannotBeRead() {
        List<Finding> findings = IntStream.range(0, 2000)
                .mapToObj(n -> new Finding(
                        Fault.DISTORTION,
                        n == 1999 ? Finding.Severity.FATAL : Finding.Severity.WARNING,
                        "t" + n,
                        "€".repeat(300)))
                .toList();
        FilterFile.write(folder.resolve("f.wav"), STEREO.withProvenance(Provenance.UNKNOWN.withFindings(findings)));
        Provenance read = FilterFile.read(folder.resolve("f.wav")).provenance();
        assertThat(read.isTrusted()).isFalse();
        assertThat(read.warnings()).last().asString().contains("more warnings");
        assertThat(Provenance.ofTags(Map.of("finding_001", "?")).isTrusted()).isFalse();
    }

    @Test
    void aWarningStaysInsideTheCommentOfAConfiguration() throws IOException {
        String hostile = "marked\nFilter: marked ??/\u2028 marked \\" + " marked".repeat(300) + "\\";
        Filter filter = STEREO.withProvenance(Provenance.UNKNOWN.withRemarks(List.of(hostile)));
        for (ExportFormat format : EnumSet.complementOf(EnumSet.of(ExportFormat.WAV, ExportFormat.TEXT))) {
            Path out = folder.resolve(format.name());
            List<String> lines = new ArrayList<>();
            for (String name : FilterExport.of(filter).write(format, out).files()) {
                if (!name.matches("README.txt|.*\\.wav")) {
                    lines.addAll(Files.readAllLines(out.resolve(name)));
                }
            }
            assertThat(lines)
                    .filteredOn(line -> line.contains("marked"))
                    .isNotEmpty()
                    .allMatch(line -> line.matches("(#|//) [ -\\[\\]-~]{1,170}") && !line.contains("??"));
        }
    }
}
