package xtcal.rigs.stage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import xtcal.measure.BadInputException;
import xtcal.measure.rig.RigException;
import xtcal.measure.rig.Stage;
import xtcal.measure.rig.StopSignal;
import xtcal.measure.rig.StoppedException;
import xtcal.rigs.ChildJvm;

@Execution(ExecutionMode.CONCURRENT)
@Timeout(120)
class GrblStageTest {
    private final FakeGrbl grbl = new FakeGrbl();
    private final StopSignal stop = new StopSignal();
    private Stage stage;

    private void open(UnaryOperator<StageSettings> change) {
        stage = GrblStage.open(change.apply(grbl.plugIn().withSpeedMmS(200)), stop);
    }

    /** Sets off on a move of 20 s, during which something happens. */
    private void moveAnd(Runnable mishap) {
        open(settings -> settings.withSpeedMmS(5));
        FakeController.when(grbl::isMoving, mishap);
        stage.moveTo(10, stop);
    }

    @AfterEach
    void unplug() {
        if (stage != null) {
            stage.close();
        }
        grbl.close();
    }

    @Test
    void wireCarriesDecimalPointsAndBareLineFeedsInAGermanLocale() {
        assertThat(String.format("%.1f", 12.5)).isEqualTo("12,5");
        open(settings -> settings);
        stage.moveTo(1.25, stop);
        assertThat(grbl.received).endsWith("$$", "G21 G90 G94 G53 G1 X12.500 F12000.0", "G4 P0.01");
        assertThat(grbl.positionMm()).isEqualTo(12.5);
        assertThat(stage.description()).isEqualTo("GRBL 1.1h on " + grbl.port() + ", axis X");
    }

    @Test
    void okThenIdleOnceThenRunIsNotArrival() {
        grbl.startsLate = true;
        open(settings -> settings.withSpeedMmS(40));
        stage.moveTo(2, stop);
        assertThat(grbl.isMoving()).isFalse();
        assertThat(grbl.positionMm()).isEqualTo(20);
    }

    @Test
    void settlesAfterAMoveAndNotWhereItStands() {
        open(settings -> settings.withSettleS(600));
        stage.moveTo(0, stop);
        assertThat(grbl.goalsMm).isEmpty();
        FakeController.when(() -> grbl.positionMm() == 10, () -> {
            stop.pause(Duration.ofMillis(500));
            stop.request();
        });
        assertThatThrownBy(() -> stage.moveTo(1, stop)).isInstanceOf(StoppedException.class);
    }

    @Test
    void offsetsCountFromWhereItStoodOnAReversedAxisThatReportsWorkPositionsInInches() {
        grbl.axis = 'Y';
        grbl.reportsWorkInches = true;
        grbl.workOffsetMm = -33.3;
        grbl.standAt(50);
        open(settings -> settings.withAxis("y").withReversed(true));
        stage.moveTo(3, stop);
        assertThat(grbl.positionMm()).isEqualTo(20);
        stage.moveTo(-0.1234, stop);
        assertThat(grbl.positionMm()).isCloseTo(51.234, within(1 / 80.0));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, -1})
    void backlashIsTakenUpFromTheLeft(int sign) {
        open(settings -> settings.withBacklashMm(2).withReversed(sign < 0));
        DoubleStream.of(0, 0, 0.1, -1, -1, 2).forEach(offsetCm -> stage.moveTo(offsetCm, stop));
        assertThat(grbl.goalsMm.stream().map(mm -> sign * mm + 0.0))
                .containsExactly(-2.0, 0.0, 1.0, -12.0, -10.0, 20.0);
    }

    @Test
    void nothingMovesTowardsAnOffsetBeyondTheTravel() {
        open(settings -> settings.withTravelCm(-5, 5));
        assertThatThrownBy(() -> stage.moveTo(5.1, stop)).isInstanceOf(BadInputException.class);
        stage.moveTo(5, stop);
        assertThat(grbl.goalsMm).containsExactly(50.0);
    }

    @Test
    void boardThatDoesNotRebootIsReset() {
        grbl.rebootsOnOpening = false;
        open(settings -> settings);
        assertThat(grbl.received).containsExactly("reset", "$$");
    }

    @Test
    void silentPortIsNoController() {
        grbl.isMute = true;
        assertThatThrownBy(() -> open(settings -> settings))
                .hasMessageContainingAll("no GRBL controller", "stage.baud");
    }

    @Test
    void oldFirmwareIsRefused() {
        grbl.version = "0.9j";
        assertThatThrownBy(() -> open(settings -> settings)).hasMessageContainingAll("0.9j", "GRBL 1.1");
    }

    @Test
    void homingPutsTheHeadAtTheCentre() {
        grbl.hasHoming = true;
        open(settings -> settings.withHoming(-150));
        assertThat(grbl.positionMm()).isEqualTo(-150);
        stage.moveTo(-2, stop);
        assertThat(grbl.positionMm()).isEqualTo(-170);
    }

    @ParameterizedTest
    @CsvSource({"true, ALARM:8, alarm 8, $27", "true, ALARM:9, alarm 9, Z axis", "false, '', error 5, $22=1"})
    void failedHomingIsNamedEvenIfOkFollows(boolean hasHoming, String answer, String cause, String advice) {
        grbl.hasHoming = hasHoming;
        grbl.homingAnswer = answer;
        assertThatThrownBy(() -> open(settings -> settings.withHoming(-150))).hasMessageContainingAll(cause, advice);
        assertThat(grbl.goalsMm).isEmpty();
    }

    @Test
    void stopEndsHomingWithAReset() {
        grbl.hasHoming = true;
        grbl.homingAnswer = "never";
        FakeController.when(() -> grbl.state().equals("Home"), stop::request);
        assertThatThrownBy(() -> open(settings -> settings.withHoming(0))).isInstanceOf(StoppedException.class);
        assertThat(grbl.received).endsWith("$H", "reset");
    }

    @Test
    void lockedControllerIsLeftLockedAndItsPortIsFreed() {
        grbl.hasHoming = true;
        assertThatThrownBy(() -> open(settings -> settings)).hasMessageContainingAll("alarm", "stage.homing");
        assertThat(grbl.received).doesNotContain("$X");
        open(settings -> settings.withHoming(-190));
        assertThat(grbl.positionMm()).isEqualTo(-190);
    }

    @ParameterizedTest
    @CsvSource({"1, limit switch", "2, soft limits", "42, manual"})
    void alarmIsDecodedAndEndsAllMoving(int code, String words) {
        assertThatThrownBy(() -> moveAnd(() -> grbl.alarm(code)))
                .isExactlyInstanceOf(RigException.class)
                .hasMessageContainingAll("alarm " + code, words, "back at offset 0");
        assertThatThrownBy(() -> stage.moveTo(0, stop)).hasMessageContaining("alarm " + code);
        assertThat(grbl.goalsMm).hasSize(1);
    }

    @Test
    void resetWhileMovingIsAnAlarm() {
        assertThatThrownBy(() -> moveAnd(grbl::reset)).hasMessageContainingAll("alarm 3", "position is lost");
    }

    @Test
    void resetDuringATakeIsFoundEvenByAMoveToTheSamePlace() {
        open(settings -> settings);
        grbl.reset();
        assertThatThrownBy(() -> stage.moveTo(0, stop)).hasMessageContainingAll("was reset", "position is lost");
    }

    @Test
    void pulledCableIsNamed() {
        assertThatThrownBy(() -> moveAnd(grbl::close)).hasMessageContainingAll("connection", "was lost", "cable");
    }

    @Test
    void controllerThatFallsSilentIsStillToldToHold() {
        assertThatThrownBy(() -> moveAnd(() -> grbl.isMute = true)).hasMessageContaining("did not answer");
        assertThat(grbl.isMoving()).isFalse();
    }

    @Test
    void holdButtonEndsTheRunAndDropsTheMove() {
        assertThatThrownBy(() -> moveAnd(grbl::hold)).hasMessageContaining("feed hold");
        assertThat(grbl.received).endsWith("reset");
    }

    @Test
    void restingShortOfTheGoalIsNotArrival() {
        grbl.shortfallMm = 0.1;
        open(settings -> settings);
        assertThatThrownBy(() -> stage.moveTo(1, stop)).hasMessageContainingAll("did not reach X10.000", "X9.900");
    }

    @Test
    void stopBrakesBeforeItResetsAndKeepsThePosition() {
        assertThatThrownBy(() -> moveAnd(stop::request)).isInstanceOf(StoppedException.class);
        assertThat(grbl.received).endsWith("!", "reset");
        assertThat(grbl.state()).isEqualTo("Idle");
        assertThat(grbl.positionMm()).isStrictlyBetween(0.0, 100.0);
        stage.moveTo(0, new StopSignal());
        assertThat(grbl.positionMm()).isZero();
    }

    @Test
    void stageHaltsWhenTheProcessIsToldToEnd() throws Exception {
        grbl.plugIn();
        Process child = ChildJvm.of(LongMove.class, grbl.port()).start();
        try {
            FakeController.awaitThat(grbl::isMoving);
            child.toHandle().destroy();
            assertThat(child.waitFor(60, TimeUnit.SECONDS)).isTrue();
        } finally {
            child.destroyForcibly();
        }
        assertThat(grbl.received).endsWith("!", "reset");
        assertThat(grbl.state()).isEqualTo("Idle");
    }

    /** Turns the end of the process into a stop request, as the command line does. */
    static final class LongMove {
        private LongMove() {}

        public static void main(String[] arguments) {
            StopSignal stop = new StopSignal();
            Runtime.getRuntime().addShutdownHook(new Thread(stop::request));
            try (Stage stage = GrblStage.open(StageSettings.of(arguments[0]).withSpeedMmS(2), stop)) {
                stage.moveTo(20, stop);
            }
        }
    }

    @Test
    void portInUseMissingOrNoPortAtAllIsNamed(@TempDir Path folder) throws IOException {
        open(settings -> settings);
        assertThatThrownBy(() -> GrblStage.open(grbl.plugIn(), stop)).hasMessageContaining("another program");
        Path file = folder.resolve("stage");
        StageSettings elsewhere = StageSettings.of(file.toString());
        assertThatThrownBy(() -> GrblStage.open(elsewhere, stop)).hasMessageContaining("no serial port " + file);
        Files.writeString(file, "notes");
        assertThatThrownBy(() -> GrblStage.open(elsewhere, stop)).hasMessageContaining("is a serial port");
        assertThat(file).hasContent("notes");
    }
}
