package xtcal.app.gui;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.event.EventHandler;
import javafx.geometry.Point2D;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Labeled;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TextField;
import javafx.scene.image.Image;
import javafx.scene.image.PixelFormat;
import javafx.scene.input.KeyCode;
import javafx.scene.input.MouseEvent;
import javafx.stage.Stage;
import javax.imageio.ImageIO;
import org.testfx.api.FxRobot;
import org.testfx.api.FxToolkit;
import org.testfx.robot.Motion;
import xtcal.app.gui.workspace.WindowMemory;
import xtcal.app.gui.workspace.Workspace;
import xtcal.measure.Outside;
import xtcal.measure.rig.AudioInterface;
import xtcal.workflow.internal.acquire.Rig;
import xtcal.workflow.internal.settings.Hardware;

/** The window on a display, with a robot at its mouse and keyboard. It waits on conditions, never on time. */
final class WindowDriver implements AutoCloseable {
    private static final Duration TIMEOUT = Duration.ofSeconds(Long.getLong("xtcal.patience", 180));

    final FxRobot robot = new FxRobot();
    final List<Path> viewed = new CopyOnWriteArrayList<>();
    final Workspace workspace;

    /** Opens the sound device of a rig that is not simulated. */
    volatile Function<Hardware, AudioInterface> sound = Rig::openAudio;

    private final List<Throwable> uncaught = new CopyOnWriteArrayList<>();
    private final Queue<Path> chosen = new ConcurrentLinkedQueue<>();
    private final Stage window;
    private final MainWindow shell;

    /** Opens the window, which keeps its memory in that folder. */
    WindowDriver(Path home) throws Exception {
        Outside.require(
                !Objects.requireNonNullElse(System.getenv("DISPLAY"), "").isEmpty(),
                "needs an X display; run Maven under xvfb-run");
        System.setProperty("prism.order", "sw");
        System.setProperty("testfx.robot", "glass");
        System.setProperty("testfx.launch.timeout", Long.toString(TIMEOUT.toMillis()));
        FxToolkit.registerPrimaryStage();
        WindowMemory memory = new WindowMemory(home.resolve("window.json"), home.resolve("documents"));
        window = get(Stage::new);
        workspace = get(() -> new Workspace(
                memory,
                viewed::add,
                dialogue -> Optional.of(chosen.remove().toFile()),
                hardware -> sound.apply(hardware)));
        shell = get(() -> {
            Platform.setImplicitExit(false);
            Thread.currentThread().setUncaughtExceptionHandler((thread, e) -> uncaught.add(e));
            MainWindow made = new MainWindow(window, workspace);
            window.setX(0);
            window.setY(0);
            window.setWidth(1280);
            window.setHeight(720);
            return made;
        });
        await("the focus", () -> {
            window.requestFocus();
            return window.isFocused();
        });
    }

    static <T> T get(Supplier<T> onFxThread) {
        return CompletableFuture.supplyAsync(onFxThread, Platform::runLater).join();
    }

    static void run(Runnable onFxThread) {
        CompletableFuture.runAsync(onFxThread, Platform::runLater).join();
    }

    void open(Path rigOrRun) {
        run(() -> workspace.open(rigOrRun));
        await("the file", () -> workspace.draft.checked.get().text().file().startsWith(rigOrRun));
    }

    void await(String what, BooleanSupplier condition) {
        long end = System.nanoTime() + TIMEOUT.toNanos();
        while (!get(condition::getAsBoolean)) {
            assertThat(uncaught).isEmpty();
            if (System.nanoTime() > end) {
                throw new AssertionError(
                        "timed out waiting for " + what + "; the window says " + get(() -> words(".root")));
            }
            LockSupport.parkNanos(20_000_000);
        }
    }

    void awaitWords(String selector, String wanted) {
        await(wanted, () -> words(selector).contains(wanted));
    }

    /** Waits until nothing is being played, checked or read. */
    void awaitIdle() {
        await(
                "the work to end",
                () -> workspace.jobs.active.get().isEmpty()
                        && !workspace.draft.checker.isRunning.get()
                        && !workspace.plants.loader.isRunning.get());
    }

    Node node(String selector) {
        return window.getScene().lookup(selector);
    }

    boolean isShown(String selector) {
        return isShown(node(selector));
    }

    private static boolean isShown(Node node) {
        return node != null && node.isVisible() && (node.getParent() == null || isShown(node.getParent()));
    }

    /** All text that can be seen in a node. For the JavaFX thread. */
    String words(String selector) {
        Node node = node(selector);
        return node == null
                ? ""
                : node.lookupAll("*").stream()
                        .filter(each -> each instanceof Labeled && isShown(each))
                        .map(each -> ((Labeled) each).getText())
                        .collect(Collectors.joining("\n"));
    }

    /** Clicks a control once it can be clicked, and returns once the click has arrived. */
    void click(String selector) {
        await(selector, () -> isShown(selector) && !node(selector).isDisabled());
        AtomicBoolean arrived = new AtomicBoolean();
        EventHandler<MouseEvent> note = e -> arrived.set(true);
        Point2D place = get(() -> {
            window.getScene().getRoot().applyCss();
            window.getScene().getRoot().layout();
            Node node = node(selector);
            window.addEventFilter(MouseEvent.MOUSE_RELEASED, note);
            return node.localToScreen(
                    node.getLayoutBounds().getCenterX(), node.getLayoutBounds().getCenterY());
        });
        robot.clickOn(place, Motion.DIRECT);
        await("a click on " + selector, arrived::get);
        run(() -> window.removeEventFilter(MouseEvent.MOUSE_RELEASED, note));
    }

    /** Scrolls to the end of the pane that holds a node. */
    void scrollToEnd(String selector) {
        scroll(selector, 1);
    }

    void scrollToStart(String selector) {
        scroll(selector, 0);
    }

    private void scroll(String selector, double share) {
        await(selector, () -> isShown(selector));
        run(() -> Stream.iterate(node(selector), Objects::nonNull, Node::getParent)
                .filter(ScrollPane.class::isInstance)
                .forEach(pane -> ((ScrollPane) pane).setVvalue(share)));
    }

    /** Gives the next file dialogue its answer. */
    void willChoose(Path path) {
        chosen.add(path);
    }

    /** Picks from a menu or from one within it, once the item is there. */
    void pick(String selector, String text) {
        Supplier<Optional<MenuItem>> item = () -> ((MenuButton) node(selector))
                .getItems().stream()
                        .flatMap(each -> each instanceof Menu menu ? menu.getItems().stream() : Stream.of(each))
                        .filter(each -> text.equals(each.getText()))
                        .findFirst();
        await(text, () -> {
            Optional<MenuItem> found = item.get().filter(any -> !node(selector).isDisabled());
            found.ifPresent(MenuItem::fire);
            return found.isPresent();
        });
    }

    /** Puts text in place of a field's own, and does not leave the field. */
    void type(String selector, String text) {
        click(selector);
        run(() -> ((TextField) node(selector)).setText(text));
    }

    void enter(String selector, String text) {
        type(selector, text);
        robot.type(KeyCode.ENTER);
    }

    void select(String selector, Object item) {
        run(() -> {
            ComboBox<?> list = (ComboBox<?>) node(selector);
            list.getSelectionModel().select(list.getItems().indexOf(item));
        });
    }

    /** Keeps a picture in both themes, if the property {@code xtcal.screenshots} names a folder. */
    void photograph(String name) throws IOException {
        String folder = System.getProperty("xtcal.screenshots");
        for (int theme = 0; folder != null && theme < 2; theme++) {
            Image image = get(() -> window.getScene().snapshot(null));
            int width = (int) image.getWidth();
            int height = (int) image.getHeight();
            int[] pixels = new int[width * height];
            image.getPixelReader().getPixels(0, 0, width, height, PixelFormat.getIntArgbInstance(), pixels, 0, width);
            BufferedImage picture = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
            picture.setRGB(0, 0, width, height, pixels, 0, width);
            ImageIO.write(
                    picture,
                    "png",
                    Path.of(folder, name + (theme == 0 ? "" : "-dark") + ".png").toFile());
            run(() -> ((Button) node("#theme")).fire());
        }
    }

    @Override
    public void close() {
        run(shell::close);
        shell.closed().join();
        assertThat(uncaught).isEmpty();
    }
}
