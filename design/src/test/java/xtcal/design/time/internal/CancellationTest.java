package xtcal.design.time.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import xtcal.design.DesignSettings;
import xtcal.design.Designer;
import xtcal.design.Method;
import xtcal.measure.Geometry;
import xtcal.measure.ImpulseMatrix;
import xtcal.measure.Plant;
import xtcal.measure.head.Heads;

/** The limit only turns a hang into a failure. */
@Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class CancellationTest {
    private static final double[][][] PATHS = {{{1, 0.2, 0}, {0, 0.5, 0.1}}, {{0, 0.1, 0.6}, {0.9, 0.3, 0}}};

    private static void assertCancelled(Runnable work) {
        assertThatThrownBy(work::run).isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
    }

    @ParameterizedTest
    @EnumSource(names = {"LEAST_SQUARES", "MINIMAX", "SINGLE_FILTER", "DIRECT"})
    void anInterruptedDesignEndsAndTheNextIsUnaffected(Method method) {
        Plant plant = new Plant(ImpulseMatrix.of(8000, PATHS));
        DesignSettings plain = DesignSettings.defaults()
                .withMethod(method)
                .withFullBand()
                .withBeta(0.01)
                .withTaps(32);
        DesignSettings settings = method == Method.DIRECT ? plain.withVirtual(plant) : plain;
        Supplier<double[]> taps = () ->
                Designer.design(plant, settings).filter().matrix().toAudio().channel(0);
        double[] before = taps.get();
        Thread.currentThread().interrupt();
        assertCancelled(() -> Designer.design(plant, settings));
        assertThat(taps.get()).isEqualTo(before);
    }

    @Test
    void aListenerIsToldOfEachSolveInOrder() {
        List<Integer> solves = new ArrayList<>();
        Plant plant = Heads.kemar().plant(Geometry.pair(50, 1.4), 1, 44_100);
        DesignSettings settings = DesignSettings.defaults()
                .withMethod(Method.LEAST_SQUARES)
                .withTaps(512)
                .withMaxGainDb(6);

        SolveWatch.during(() -> Designer.design(plant, settings), (number, most) -> {
            assertThat(number).isEqualTo(solves.size() + 1).isLessThanOrEqualTo(most);
            solves.add(number);
        });
        int heard = solves.size();
        Designer.design(plant, settings);

        assertThat(solves).isNotEmpty().hasSize(heard);
    }

    @Test
    void conjugateGradientsTakeNoStepAfterAnInterrupt() {
        ConvolutionMatrix matrix = new ConvolutionMatrix(PATHS, 32, 0);
        AtomicInteger steps = new AtomicInteger();
        UnaryOperator<double[]> interrupting = gradient -> {
            steps.incrementAndGet();
            Thread.currentThread().interrupt();
            return gradient;
        };
        assertCancelled(() -> ConjugateGradients.solve(
                matrix, Vectors.of(matrix.rows(), i -> 1), Vectors.pulse(matrix.rows(), 9), interrupting, 100));
        assertThat(steps).hasValue(1);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aWorkerEndsTooWhetherItsCallerWaitsOrComputes(boolean callerWaits) throws InterruptedException {
        Thread caller = Thread.currentThread();
        AtomicBoolean hasBegun = new AtomicBoolean();
        CountDownLatch ended = new CountDownLatch(1);
        assertCancelled(() -> Cancellation.sideBySide(List.of(true, false), isCallers -> {
            if (isCallers) {
                spinUntil(() -> callerWaits && hasBegun.get());
                return 0;
            }
            try {
                hasBegun.set(true);
                spinUntil(() -> !callerWaits || caller.getState() == Thread.State.WAITING);
                caller.interrupt();
                spinUntil(() -> false);
                return 1;
            } finally {
                ended.countDown();
            }
        }));
        ended.await();
    }

    private static void spinUntil(BooleanSupplier condition) {
        while (!condition.getAsBoolean()) {
            Cancellation.check();
            LockSupport.parkNanos(1_000_000);
        }
    }

    @Test
    void partsKeepTheirOrderAndTheirFailures() {
        assertThat(Cancellation.sideBySide(List.of(1, 2, 3, 4, 5), n -> n * n)).containsExactly(1, 4, 9, 16, 25);
        assertThatThrownBy(() -> Cancellation.sideBySide(List.of(1, 0), n -> 1 / n))
                .isInstanceOf(ArithmeticException.class);
    }
}
