package xtcal.workflow.internal.settings;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.CharRange;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tomlj.Toml;
import xtcal.measure.Pose;

class RigTextTest {
    private static final String RIG = """
        # The small room.
        [geometry]
        span_deg = 60   # by protractor
        distance_m = 1.4

        [audio]
        backend = "javasound"
        device = "Card #2 [USB]" # the grey one

        [stage]
        kind = "manual"

        [scan]
        offsets_cm = [
          -4, # by the wall
          4,
        ]
        refine = true
        """;

    private static RigText of(String text) {
        return new RigText(Path.of("rig.toml"), text);
    }

    private static List<RigText.Problem> problems(RigText text) {
        return text.check().problems();
    }

    @Test
    void aMovedTextNamesTheSameFilesAndLeavesBuiltInHeadsAlone() {
        Path lab = Path.of("lab").toAbsolutePath();
        RigText text = new RigText(lab.resolve("a/rig.toml"), """
[microphones]
left_calibration = "mics/left.txt" # serial 7
right_calibration = '../right.txt'
[simulation]
head = "KEMAR"
""");
        RigField left = RigField.named("microphones.left_calibration");
        Function<RigText, Path> leftFile =
                moved -> Path.of(left.shown(moved.values().get(left.name())));

        assertThat(text.movedTo(lab.resolve("a/other.toml")).text()).isEqualTo(text.text());
        RigText up = text.movedTo(lab.resolve("rig.toml"));
        assertThat(leftFile.apply(up)).isEqualTo(Path.of("a/mics/left.txt"));
        assertThat(up.text()).contains("# serial 7", "right_calibration = \"right.txt\"", "head = \"KEMAR\"");
        assertThat(leftFile.apply(text.movedTo(lab.resolve("b/rig.toml")))).isEqualTo(lab.resolve("a/mics/left.txt"));
    }

    @Test
    void anEditChangesNothingButItsValue() {
        assertThat(of(RIG).with("geometry.span_deg", "20").text()).isEqualTo(RIG.replace("= 60", "= 20"));
        assertThat(of(RIG).with("audio.device", "\"B\"").text()).isEqualTo(RIG.replace("Card #2 [USB]", "B"));
    }

    @Test
    void aRemovedKeyLeavesItsComment() {
        assertThat(of(RIG).without("audio.device").text()).isEqualTo(RIG.replace("device = \"Card #2 [USB]\" ", ""));
    }

    @Test
    void aRangeTakesThePlaceOfAListOverSeveralLines() {
        RigFile rig = of(RIG).with("scan.range_cm", "[-2, 2]").read();
        assertThat(rig.scan().poses()).extracting(Pose::offsetCm).containsExactly(-2.0, 0.0, 2.0);
        assertThat(rig.scan().refines()).isTrue();
    }

    @Test
    void newKeysFollowTheFilesOwnStyle() {
        assertThat(of("geometry.span_deg = 60\r\n")
                        .with("geometry.distance_m", "2")
                        .with("audio.backend", "\"simulated\"")
                        .text())
                .isEqualTo(
                        "geometry.span_deg = 60\r\ngeometry.distance_m = 2\r\n\r\n[audio]\r\nbackend = \"simulated\"\r\n");
    }

    @Test
    void aLimitOfAnotherBandIsLeftAlone() {
        String more = "[[acceptance.bands]]\nband_hz = [100, 1000]\nmin_centre_db = 15\n";
        assertThat(of("[acceptance]\nband_hz = [200, 5000]\n" + more)
                        .with("acceptance.min_centre_db", "20")
                        .text())
                .isEqualTo("[acceptance]\nband_hz = [200, 5000]\nmin_centre_db = 20\n" + more);
    }

    @Test
    void problemsNameTheirKeysWithOrWithoutALine() {
        assertThat(problems(of(RIG.replace("= 60", "= 500").replace("distance_m", "distance"))))
                .extracting(problem -> problem.line() + " " + problem.key())
                .containsExactly("0 geometry.distance_m", "3 geometry.span_deg", "4 ");
    }

    @ParameterizedTest
    @ValueSource(strings = {"[1, 2", "\"", "3 # 4", "wide"})
    void nonsenseInAFieldIsBlamedOnThatFieldAndShownAsTyped(String typed) {
        RigField field = RigField.named("geometry.distance_m");
        RigText text = of(RIG).with(field.name(), field.toml(typed));
        assertThat(problems(text)).extracting(RigText.Problem::key).containsExactly(field.name());
        assertThat(field.shown(text.values().get(field.name()))).isEqualTo(typed);
    }

    @Property(tries = 50, seed = "6")
    void anyDeviceNameSurvives(@ForAll @CharRange(from = '!', to = '~') @StringLength(min = 1, max = 12) String name) {
        RigField field = RigField.named("audio.device");
        String toml = of(RIG).with(field.name(), field.toml(name)).values().get(field.name());
        assertThat(Toml.parse("v = " + toml).getString("v")).isEqualTo(name);
        assertThat(field.shown(toml)).isEqualTo(name);
    }
}
