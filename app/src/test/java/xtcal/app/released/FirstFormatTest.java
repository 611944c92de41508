package xtcal.app.released;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import xtcal.design.Filter;
import xtcal.design.FilterFile;
import xtcal.measure.Band;
import xtcal.measure.Ear;
import xtcal.measure.Outside;
import xtcal.measure.file.PlantFile;
import xtcal.rigs.simulated.SimulatedRig;
import xtcal.validate.Result;
import xtcal.validate.ScanPoint;
import xtcal.validate.Separation;
import xtcal.validate.Verdict;
import xtcal.workflow.internal.Progress;
import xtcal.workflow.internal.analyse.ResultWriter;
import xtcal.workflow.internal.settings.RigFile;

/**
 * A run of format 1, which every later version must open: never make it again. It is of the simulated rig, with its
 * takes rounded to 16 bits so that they pack small, and without its probes and its report.html.
 */
class FirstFormatTest {
    private static final Path RUN = Outside.root().resolve("app/src/test/resources/xtcal/app/run/format-1");

    @TempDir
    Path folder;

    @Test
    void itsTakesStillGiveItsFiguresWhichAreThoseOfItsRig() throws IOException {
        Result result = ResultWriter.rewrite(RUN, folder.resolve("again"), criteria -> criteria, Progress.SILENT)
                .result()
                .orElseThrow();
        assertThat(result.verdict()).isEqualTo(Verdict.PASS);
        JsonNode stored =
                new ObjectMapper().readTree(RUN.resolve("result.json").toFile()).at("/bands/1/offsets");
        SimulatedRig rig = RigFile.read(RUN.resolve("settings.toml"))
                .hardware()
                .simulation()
                .get()
                .rig();
        Filter filter = FilterFile.read(RUN.resolve("filter.wav"));
        Band band = new Band(100, 6000);
        assertThat(result.points()).hasSize(2);
        for (int i = 0; i < 2; i++) {
            ScanPoint point = result.points().get(i);
            assertThat(point.separation().averageDb(Ear.RIGHT, band))
                    .isCloseTo(stored.get(i).path("right_db").asDouble(), within(0.1))
                    .isCloseTo(
                            Separation.predicted(rig.truePlant(point.offsetCm()), filter)
                                    .averageDb(Ear.RIGHT, band),
                            within(0.3));
        }
        assertThat(Files.readString(folder.resolve("again/report.html")))
                .contains("A test fixture", "1 calibration file");
        assertThat(PlantFile.read(RUN.resolve("plants/plant_+5.00cm.wav")).loudspeakers())
                .isEqualTo(2);
    }
}
