package xtcal.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Labeled;
import javafx.scene.control.Slider;
import javafx.scene.image.WritableImage;
import javafx.scene.shape.Rectangle;
import javafx.stage.Window;
import xtcal.app.gui.Gui;
import xtcal.measure.rig.StopSignal;

/**
 * Times the Design screen of a freshly started window, from a move of the gain slider until the new figures and plots
 * have been drawn. The plants are those of a whole scan, so each move predicts a sweet spot too.
 */
public final class WindowBenchmark {
    private static final int MOVES = 30;
    private static final double GOAL_MS = 100;
    private static final Duration BETWEEN_MOVES = Duration.ofMillis(300);
    private static final Duration TO_FIND_THE_SLIDER = Duration.ofSeconds(1);
    private static final String RIG = """
            [geometry]
            span_deg = 60
            distance_m = 1.4
            [audio]
            backend = "simulated"
            [scan]
            range_cm = [-10, 10]
            step_cm = 1
            """;

    private static final String ROOM = """
            [simulation]
            room_m = [5, 4]
            [sweep]
            window_ms = 300
            """;

    private final StopSignal clock = new StopSignal();

    private WindowBenchmark() {}

    /** Takes an empty folder, which must also be the window's {@code XDG_CONFIG_HOME}, and then {@code room} for plants of 300 ms. Exits with 1 on a miss. */
    public static void main(String[] arguments) throws IOException {
        Path rig = Files.writeString(Path.of(arguments[0], "rig.toml"), RIG + (arguments.length > 1 ? ROOM : ""));
        CompletableFuture<Void> window = CompletableFuture.runAsync(() -> Gui.run(Optional.of(rig), new StopSignal()));
        // Until then JavaFX may not be there to ask.
        while (!Files.exists(Path.of(arguments[0], "xtcal", "window.json"))) {
            window.getNow(null);
            LockSupport.parkNanos(50_000_000);
        }
        System.exit(new WindowBenchmark().run() <= GOAL_MS ? 0 : 1);
    }

    private double run() {
        await(() -> !node("#measure").isDisabled());
        press("#tab-2", "#whole-scan", "#measure");
        await(() -> words(node("#measure")).contains("Retake"));
        press("#tab-3");
        double worstMs = 0;
        for (String method : List.of("kirkeby", "flat-envelope", "robust")) {
            get(() -> {
                ComboBox<?> methods = (ComboBox<?>) node("#method");
                methods.getSelectionModel().select(methods.getItems().indexOf(method));
                return method;
            });
            await(() -> words(node("#design-figures")).contains("Current: " + method));
            clock.pause(TO_FIND_THE_SLIDER);
            double[] timesMs = IntStream.range(0, MOVES)
                    .mapToDouble(move -> moveMs(2 + (move * 7 % 16) / 2.0))
                    .toArray();
            double firstMs = timesMs[0];
            Arrays.sort(timesMs);
            System.out.printf(
                    Locale.ROOT,
                    "%-14s first %.0f ms, median %.0f ms, longest %.0f ms in %d moves%n",
                    method,
                    firstMs,
                    timesMs[MOVES / 2],
                    timesMs[MOVES - 1],
                    MOVES);
            worstMs = Math.max(worstMs, timesMs[MOVES - 1]);
        }
        System.out.printf(Locale.ROOT, "The goal of %.0f ms is %s.%n", GOAL_MS, worstMs <= GOAL_MS ? "met" : "missed");
        return worstMs;
    }

    private double moveMs(double gainDb) {
        clock.pause(BETWEEN_MOVES);
        CompletableFuture<Boolean> laidOut = new CompletableFuture<>();
        Node figures = get(() -> node("#design-figures"));
        Slider slider = (Slider) get(() -> node("#design-max_gain_db-slider"));
        String before = get(() -> words(figures));
        Runnable watch = () -> {
            if (!words(figures).equals(before)) {
                laidOut.complete(true);
            }
        };
        long start = System.nanoTime();
        Platform.runLater(() -> {
            scene().addPostLayoutPulseListener(watch);
            slider.setValue(gainDb);
        });
        laidOut.orTimeout(1, TimeUnit.MINUTES).join();
        // A snapshot waits on the drawing thread behind the frame, and the frame then goes to the screen from this one.
        get(() -> new Rectangle(1, 1).snapshot(null, new WritableImage(1, 1)));
        long end = get(() -> {
            scene().removePostLayoutPulseListener(watch);
            return System.nanoTime();
        });
        return (double) (end - start) / 1e6;
    }

    private void press(String... selectors) {
        for (String selector : selectors) {
            get(() -> {
                ((ButtonBase) node(selector)).fire();
                return selector;
            });
        }
    }

    private void await(BooleanSupplier condition) {
        for (int tries = 0; !get(condition::getAsBoolean); tries++) {
            if (tries > 1200) {
                throw new IllegalStateException("the window is stuck at: " + get(() -> words(node(".root"))));
            }
            clock.pause(Duration.ofMillis(50));
        }
    }

    private static <T> T get(Supplier<T> onFxThread) {
        return CompletableFuture.supplyAsync(onFxThread, Platform::runLater).join();
    }

    private static Scene scene() {
        return Window.getWindows().get(0).getScene();
    }

    private static Node node(String selector) {
        return scene().lookup(selector);
    }

    private static String words(Node node) {
        return node.lookupAll("*").stream()
                .filter(Labeled.class::isInstance)
                .map(label -> ((Labeled) label).getText())
                .sorted()
                .collect(Collectors.joining(" "));
    }
}
