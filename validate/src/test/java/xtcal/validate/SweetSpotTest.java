package xtcal.validate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import xtcal.measure.BadInputException;

class SweetSpotTest {
    private static BandFigures figures(Result.Builder scan) {
        return scan.build().figures(Scans.SPEECH).orElseThrow();
    }

    private static void assertEdges(SweetSpot spot, double leftCm, double rightCm) {
        assertThat(spot.left().offsetCm()).isCloseTo(leftCm, within(1e-9));
        assertThat(spot.right().offsetCm()).isCloseTo(rightCm, within(1e-9));
        assertThat(spot.widthCm()).isCloseTo(rightCm - leftCm, within(1e-9));
    }

    @Test
    void edgesFollowTheWorseEarAndIgnoreIslands() {
        BandFigures figures = figures(Scans.asymmetric());
        assertEdges(figures.absolute(), -3.2, 3.6);
        assertEdges(figures.relative(), -2, 2.4);
        assertThat(figures.absolute().left().mark()).isEqualTo(SweetSpot.Mark.INTERPOLATED);
        assertThat(figures.absolute().right().stepCm()).isEqualTo(2);
    }

    @Test
    void baiAndLeeTakeTheRightEarAndTwiceTheLeftwardReach() {
        BandFigures figures =
                figures(Scans.asymmetric().criteria(Criteria.defaults().withRule(SweetSpotRule.BAI_LEE)));
        assertEdges(figures.absolute(), -10 / 3.0, 10 / 3.0);
        assertEdges(figures.relative(), -2, 2);
        assertThat(figures.relative().centreDb()).isCloseTo(33, within(1e-9));
        assertThat(figures.centreDb()).isCloseTo(30, within(1e-9));
    }

    @Test
    void uncertainEdgesAreMarked() {
        SweetSpot spot = figures(
                        Scans.scan(new double[] {-2, 15, 15}, new double[] {0, 22, 22}, new double[] {4, 2, 2}))
                .absolute();
        assertEdges(spot, -2, 2);
        assertThat(spot.left().mark()).isEqualTo(SweetSpot.Mark.BEYOND_SCAN);
        assertThat(spot.right().mark()).isEqualTo(SweetSpot.Mark.INSIDE_FIRST_STEP);
    }

    @Test
    void aCentreUnderTheThresholdLeavesNoAbsoluteSweetSpot() {
        BandFigures figures = figures(Scans.scan(new double[] {-0.0, 11, 40}, new double[] {1, 30, 30}));
        assertEdges(figures.absolute(), 0, 0);
        assertThat(figures.absolute().isEmpty()).isTrue();
        assertThat(figures.relative().isEmpty()).isFalse();
    }

    @Test
    void aNoisyCentreMarksOnlyTheRelativeSweetSpot() {
        List<ScanPoint> points = new ArrayList<>(Scans.asymmetric().build().points());
        points.replaceAll(
                p -> p.offsetCm() == 0 ? ScanPoint.of(0, Scans.withNoise(p.throughFilter(), 1e-3), p.plant()) : p);
        BandFigures figures = figures(Scans.asymmetric().points(points));
        assertThat(figures.relative().isNoiseLimited()).isTrue();
        assertThat(figures.absolute().isNoiseLimited()).isFalse();
    }

    /** Refines a scan until nothing more is asked for, and gives the count of rounds. */
    private static int refine(List<ScanPoint> points, DoubleUnaryOperator db, double resolutionCm) {
        List<Double> next = List.of(-12.0, -4.0, 0.0, 4.03, 12.0);
        int rounds = -1;
        for (; !next.isEmpty(); rounds++) {
            next.forEach(x -> points.add(Scans.point(x, db.applyAsDouble(x), 60)));
            next = Scans.scan().points(points).build().offsetsToRefine(resolutionCm);
            assertThat(next).isSorted().allMatch(x -> Math.abs(x * 20 - Math.rint(x * 20)) < 1e-9);
        }
        return rounds;
    }

    @Property(tries = 60, seed = "1")
    void refiningFindsTheTrueEdgesInAFewRounds(
            @ForAll @DoubleRange(min = 0.03, max = 0.3) double slope,
            @ForAll @IntRange(min = 18, max = 45) int centreDb,
            @ForAll @IntRange(min = 5, max = 50) int hundredths) {
        double floor = Math.pow(10, -centreDb / 10.0);
        double resolutionCm = hundredths / 100.0;
        List<ScanPoint> points = new ArrayList<>();
        int rounds =
                refine(points, x -> -10 * Math.log10(floor + Math.pow(slope * x * (x < 0 ? 1 : 1.3), 2)), resolutionCm);
        BandFigures figures = figures(Scans.scan().points(points));
        double reachCm = Math.sqrt(Math.pow(10, -1.2) - floor) / slope;
        assertThat(rounds).isLessThanOrEqualTo(4);
        assertThat(figures.absolute().left().offsetCm()).isCloseTo(-reachCm, within(resolutionCm));
        assertThat(figures.absolute().right().offsetCm()).isCloseTo(reachCm / 1.3, within(resolutionCm));
        assertThat(figures.relative().left().stepCm()).isLessThanOrEqualTo(resolutionCm + 1e-6);
    }

    @Test
    void refiningASteepEdgeTakesFewRounds() {
        List<ScanPoint> points = new ArrayList<>();
        assertThat(refine(points, x -> Math.abs(x) < 11.33 ? 12.1 : -20, 0.1)).isLessThan(16);
        assertThat(figures(Scans.scan().points(points)).absolute().widthCm()).isCloseTo(22.66, within(0.2));
    }

    @Test
    void edgesBeyondTheScanAreNotRefined() {
        assertThat(Scans.scan(new double[] {0, 30, 30}, new double[] {9, 29, 29})
                        .build()
                        .offsetsToRefine(0.1))
                .isEmpty();
        assertThatThrownBy(() -> Scans.asymmetric().build().offsetsToRefine(0.01))
                .isInstanceOf(BadInputException.class);
    }
}
