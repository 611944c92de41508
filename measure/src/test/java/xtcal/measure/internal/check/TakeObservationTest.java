package xtcal.measure.internal.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import xtcal.measure.Ear;
import xtcal.measure.Pose;
import xtcal.measure.internal.take.TakeId;
import xtcal.measure.quality.Fault;

class TakeObservationTest {
    private static TakeId at(double offsetCm) {
        return new TakeId(TakeId.Role.REPLAY, Pose.atOffset(offsetCm));
    }

    @ParameterizedTest
    @CsvSource({"NEAR_THE_NOISE, 35, 24", "NOISE_BURST, -38, -24", "LEVEL_CHANGED, 3.5, -6", "WRONG_SCALE, 1.1, 0.8"})
    void theWorseSizeIsKeptInEitherOrder(Symptom symptom, double mild, double worse) {
        TakeObservation a = new Observations(at(0)).warn(symptom, mild).list().get(0);
        TakeObservation b = new Observations(at(4)).warn(symptom, worse).list().get(0);
        for (Stream<TakeObservation> both : List.of(Stream.of(a, b), Stream.of(b, a))) {
            assertThat(TakeObservation.merged(both))
                    .extracting(TakeObservation::amount, TakeObservation::takes)
                    .containsExactly(tuple(worse, List.of(at(4), at(0))));
        }
    }

    @Test
    void anotherEarFaultOrSeverityIsAnotherFinding() {
        Observations found = new Observations(at(0))
                .retake(Symptom.CLIPPING, 0, Ear.LEFT)
                .retake(Symptom.CLIPPING, 0, Ear.RIGHT)
                .warn(Symptom.CLIPPING, 0, Ear.LEFT)
                .warn(Symptom.RETAKEN, 0, Fault.CLIPPING)
                .warn(Symptom.RETAKEN, 0, Fault.NOISE_BURST);
        assertThat(TakeObservation.merged(found.list().stream())).hasSize(5);
    }

    @Test
    void everySymptomHasWordsWithNoPlaceLeftOpen() {
        assertThat(Symptom.values())
                .allSatisfy(symptom -> assertThat(new Observations()
                                .warn(symptom, -1.5, 2.0, 3.0, 4.0)
                                .list()
                                .get(0)
                                .message())
                        .hasSizeGreaterThan(30)
                        .doesNotContain("{", "}"));
    }

    @Property(tries = 200, seed = "3")
    void aTakesNameGivesItBack(@ForAll @IntRange(min = -5000, max = 5000) int hundredths) {
        assertThat(TakeId.named(at(hundredths * 0.01).name())).contains(at(hundredths / 100.0));
    }
}
