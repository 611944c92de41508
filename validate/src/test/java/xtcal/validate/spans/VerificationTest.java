package xtcal.validate.spans;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import xtcal.design.Design;
import xtcal.design.DesignSettings;
import xtcal.design.Designer;
import xtcal.measure.Band;
import xtcal.measure.Geometry;
import xtcal.measure.Plant;
import xtcal.measure.head.Heads;
import xtcal.measure.quality.Fault;
import xtcal.measure.quality.Finding;
import xtcal.measure.rig.StopSignal;
import xtcal.validate.Criteria;
import xtcal.validate.Result;
import xtcal.validate.ScanPoint;
import xtcal.validate.Source;
import xtcal.validate.report.SpanReport;
import xtcal.validate.spans.internal.Difference;

class VerificationTest {
    private static final DesignSettings DESIGN = DesignSettings.defaults();
    private static final Band BAND = new Band(100, 6000);

    /** A run on the sphere whose head stands {@code shiftCm} to the right of where the scan says. */
    private static MeasuredSpan run(
            String name, Geometry geometry, DesignSettings settings, double shiftCm, Result.Builder result) {
        DoubleFunction<Plant> plant = cm -> Heads.sphere().plant(geometry, cm, 48_000);
        Design design = Designer.design(plant.apply(0), settings);
        result.points(IntStream.rangeClosed(-4, 4)
                .mapToObj(n -> ScanPoint.predicted(2 * n, plant.apply(2 * n + shiftCm), design.filter()))
                .toList());
        return MeasuredSpan.of(name, geometry, result.build(), plant.apply(0), design.filter())
                .withDesign(settings, List.of(0.0), design.facts());
    }

    private static MeasuredSpan run(String name, double spanDeg, double shiftCm) {
        return run(name, Geometry.pair(spanDeg, 1.4), DESIGN, shiftCm, Result.builder(Source.REPLAYED, false));
    }

    private static SpanStudy verify(MeasuredSpan... runs) {
        return SpanStudy.verify(List.of(runs), Heads.sphere(), Criteria.defaults(), new StopSignal(), share -> {});
    }

    @Test
    void runsOfTheModelItselfDoNotDiffer() {
        SpanStudy study = verify(run("a", 20, 0), run("b", 90, 0));

        assertThat(study.obstacles()).isEmpty();
        assertThat(study.recommendation().range()).isNotEmpty();
        assertThat(study.spans()).allSatisfy(span -> {
            assertThat(Difference.of(span, BAND).rmsDb()).isLessThan(1e-6);
            assertThat(Difference.of(span, BAND).absoluteCm().orElseThrow()).isCloseTo(0, within(1e-6));
        });
    }

    /** Shifted by one step, the run has the model's centre figure at −2 cm and the model's figure for 2 cm at 0. */
    @Test
    void differenceIsRunMinusModel() {
        Span span = verify(run("a", 60, 2)).spans().get(0);
        List<ScanPoint> model = span.model().orElseThrow().result().points();
        double fallDb = model.get(4).separation().worseAverageDb(BAND)
                - model.get(5).separation().worseAverageDb(BAND);

        Difference difference = Difference.of(span, BAND);

        assertThat(fallDb).isGreaterThan(10);
        assertThat(difference.centreDb()).isCloseTo(-fallDb, within(1e-6));
        assertThat(Math.abs(difference.largestDb())).isCloseTo(fallDb, within(1e-3));
        assertThat(difference.rmsDb()).isBetween(fallDb * Math.sqrt(2.0 / 9), fallDb);
    }

    @Test
    void everyObstacleIsNamedAndNothingIsRecommended(@TempDir Path folder) throws IOException {
        Finding fault = new Finding(Fault.UNFINISHED_SCAN, Finding.Severity.FATAL, "closing", "the run lacks 1 take");
        SpanStudy study = verify(
                run("a", 60, 0).withCondition("head", "KU100"),
                run(
                                "<b>",
                                Geometry.pair(60, 2),
                                DESIGN.withMaxGainDb(6),
                                0,
                                Result.builder(Source.REPLAYED, true).findings(List.of(fault)))
                        .withCondition("head", "KEMAR"));
        SpanReport.of(study).write(folder.resolve("report.html"));

        assertThat(study.obstacles())
                .containsExactly(
                        "the distance differs: 1.4 m (a); 2 m (<b>)",
                        "the rig differs: real (a); simulated (<b>)",
                        "the head differs: KU100 (a); KEMAR (<b>)",
                        "the gain limit differs: 12 dB (a); 6 dB (<b>)",
                        "the span 60° is there more than once (a, <b>)",
                        "the run <b> cannot be trusted: the run lacks 1 take");
        assertThat(study.recommendation().best()).isEmpty();
        assertThat(Files.readString(folder.resolve("report.html")))
                .contains("NOT COMPARABLE", "NOT TRUSTED", "60° #2", "&lt;b&gt;")
                .doesNotContain("<b>");
    }
}
