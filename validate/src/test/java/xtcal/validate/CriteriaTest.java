package xtcal.validate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Element;
import xtcal.design.Filter;
import xtcal.measure.Band;
import xtcal.measure.Ear;
import xtcal.measure.ImpulseMatrix;
import xtcal.measure.internal.Text;
import xtcal.measure.quality.Fault;
import xtcal.measure.quality.Finding;
import xtcal.measure.quality.PathQuality;

class CriteriaTest {
    private static final Band LOW = new Band(100, 1000);

    private static List<Double> measured(Result result) {
        return result.outcomes().stream()
                .map(each -> each.measured().orElseThrow())
                .toList();
    }

    @Test
    void eachFigureIsItsClosedForm() {
        // Every loudspeaker's path is 2·(1 + z⁻¹), whose gain of 4·cos(πf/fs) is highest at the band's low edge.
        Filter filter = new Filter(ImpulseMatrix.of(Scans.RATE, new double[][][] {{{2, 2}, {0, 0}}, {{0, 0}, {1, 1}}}));
        Result result = Scans.asymmetric()
                .filter(filter)
                .pathQuality(List.of(
                        path(0, Ear.LEFT, 0.5), path(0, Ear.RIGHT, 3), path(1, Ear.LEFT, 0.9), path(1, Ear.RIGHT, 0.7)))
                .acceptance(Acceptance.none()
                        .withMinEnergyDb(20)
                        .withMaxOffCentreCm(1)
                        .withMaxDistortionPercent(0.6)
                        .and(Acceptance.none()
                                .withBand(new Band(12_000, 16_000))
                                .withMaxFilterGainDb(10)))
                .build();
        assertThat(measured(result))
                .zipSatisfy(
                        List.of(30.0, 0.2, 0.7, 9.031),
                        (got, wanted) -> assertThat(got).isCloseTo(wanted, within(1e-3)));
        assertThat(result.outcomes()).extracting(Criterion::passes).containsExactly(true, true, false, true);
        assertThat(result.summary()).contains("outside this band the gain reaches 12.0 dB");
    }

    private static PathQuality path(int loudspeaker, Ear ear, double percent) {
        return new PathQuality(loudspeaker, ear, List.of(), percent, false);
    }

    @Test
    void theSignalToNoiseRatioIsThatOfTheWeakerInput() {
        Result result = Result.builder(Source.REPLAYED, true)
                .points(List.of(ScanPoint.of(0, Scans.withNoise(Scans.flat(20, 20), 1e-5), Scans.flat(3, 4))))
                .acceptance(Acceptance.none().withMinSnrDb(49.9))
                .build();
        assertThat(measured(result).get(0)).isCloseTo(50, within(1e-9));
        assertThat(result.verdict()).isEqualTo(Verdict.PASS);
        assertThat(result.summary())
                .contains("the margin is inside the uncertainty, so the true value may miss the limit");
    }

    @Test
    void whatABlackBoxHidesFailsWithANote() {
        Result result = Result.builder(Source.REPLAYED, true)
                .points(List.of(ScanPoint.blackBox(0, Scans.flat(20, 20))))
                .acceptance(Acceptance.none()
                        .withMaxColourationDb(9)
                        .withMaxFilterGainDb(99)
                        .withMaxDistortionPercent(99)
                        .withMaxOffCentreCm(9))
                .build();
        assertThat(result.outcomes())
                .hasSize(4)
                .allMatch(each -> !each.passes()
                        && each.measured().isEmpty()
                        && each.notes().size() == 1);
        assertThat(result.outcomes()).extracting(Criterion::isScanTooShort).containsExactly(true, false, false, false);
    }

    @Test
    void aBandHasOneSetOfLimits() {
        Acceptance low = Acceptance.none().withBand(LOW).withMinCentreDb(9);
        assertThatThrownBy(() -> low.and(low)).hasMessageContaining("two sets of limits");
    }

    @Test
    void junitXmlHasACaseForEachCriterionAndAnErrorIfUntrusted(@TempDir Path folder) throws Exception {
        ResultFiles.write(
                folder,
                Scans.asymmetric()
                        .acceptance(Acceptance.none()
                                .withMinCentreDb(31)
                                .and(Acceptance.none().withBand(LOW).withMinCentreDb(9)))
                        .findings(List.of(new Finding(
                                Fault.CLIPPING, Finding.Severity.FATAL, "closing", "<clips> & \u0001 more")))
                        .build());
        Element suite = DocumentBuilderFactory.newDefaultInstance()
                .newDocumentBuilder()
                .parse(folder.resolve("junit.xml").toFile())
                .getDocumentElement();
        assertThat(Stream.of("tests", "failures", "errors").map(suite::getAttribute))
                .containsExactly("3", "1", "1");
        assertThat(Stream.of("testcase", "failure", "error")
                        .map(tag -> suite.getElementsByTagName(tag).getLength()))
                .containsExactly(3, 1, 1);
        assertThat(suite.getElementsByTagName("error").item(0).getTextContent()).startsWith("closing: <clips> &");
    }

    @Test
    void aGreekSymbolKeepsItsCase() {
        assertThat(Stream.of("β is 1", "µs", "élan").map(Text::capitalised)).containsExactly("β is 1", "µs", "Élan");
    }
}
