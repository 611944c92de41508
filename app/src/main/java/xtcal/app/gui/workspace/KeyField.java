package xtcal.app.gui.workspace;

import atlantafx.base.theme.Styles;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import javafx.beans.binding.BooleanExpression;
import javafx.event.ActionEvent;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.Slider;
import javafx.scene.control.TextArea;
import javafx.scene.control.TextField;
import javafx.scene.control.TextInputControl;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import javafx.util.Duration;
import xtcal.app.gui.control.Ui;
import xtcal.measure.internal.Text;
import xtcal.workflow.internal.settings.RigField;
import xtcal.workflow.internal.settings.RigText;

/** One key of the rig file: its name, a control for it, and beneath them what is wrong with it. */
public final class KeyField extends VBox {
    private final RigField key;
    private final RigDraft draft;
    private final Label error = Ui.text("", "field-error");
    private final Region control;
    private final List<BiConsumer<String, String>> views = new ArrayList<>();
    private String shown = "";
    /** The value when the file was last valid, which may be a default. */
    private String inUse = "";

    private boolean isShowing;

    public KeyField(String name, Workspace workspace) {
        super(3);
        key = RigField.named(name);
        draft = workspace.draft;
        if (name.equals("audio.speakers") || name.equals("audio.ears")) {
            ChannelList channels = new ChannelList(name.equals("audio.ears"), workspace, this::commit);
            views.add((given, fallback) -> channels.show(given.isEmpty() ? fallback : given));
            control = channels;
        } else if (!key.choices().isEmpty()) {
            control = list(false, key::choices, workspace);
        } else if (name.equals("stage.port")
                || !workspace.devices.suggestions(name).isEmpty()) {
            control = list(true, () -> workspace.devices.suggestions(name), workspace);
        } else {
            control = box();
        }
        control.setId(name.replace('.', '-'));
        control.setAccessibleHelp(key.help());
        HBox row = Ui.labelled(key.label(), control);
        if (key.takesFile()) {
            Runnable browse = workspace.chooser.openFile(this, key.label(), file -> commit(file.toString()));
            row.getChildren().add(Ui.button(control.getId() + "-browse", "…", browse));
        }
        Tooltip help = new Tooltip(name + "\n" + key.help());
        help.setShowDuration(Duration.INDEFINITE);
        Tooltip.install(row, help);
        error.setId(control.getId() + "-error");
        getChildren().addAll(row, Ui.showWhen(error, hasError()));
        draft.onChecked(this::refresh);
        refresh();
    }

    /** Adds a slider, which is logarithmic if it starts above 0. It sets the key as it moves if {@code isLive}, and otherwise when it is released. */
    public void addSlider(double least, double most, BooleanSupplier isLive) {
        boolean isLogarithmic = least > 0;
        DoubleUnaryOperator warp = value -> isLogarithmic ? Math.log10(value) : value;
        Slider slider = new Slider(warp.applyAsDouble(least), warp.applyAsDouble(most), warp.applyAsDouble(least));
        slider.setId(control.getId() + "-slider");
        slider.setAccessibleText(key.label());
        slider.setBlockIncrement(isLogarithmic ? 0.1 : 0.5);
        Runnable moved = () -> {
            if (isLive.getAsBoolean() || !slider.isValueChanging()) {
                double at = slider.getValue();
                commit(Text.plain(isLogarithmic ? toTwoDigits(Math.pow(10, at)) : Math.rint(2 * at) / 2));
            }
        };
        slider.valueProperty().addListener((property, before, now) -> moved.run());
        slider.valueChangingProperty().addListener((property, before, now) -> {
            if (!now) {
                moved.run();
            }
        });
        views.add((given, fallback) -> {
            String value = given.isEmpty() ? fallback : given;
            boolean isSet = value.matches("\\d+(\\.\\d+)?");
            slider.setOpacity(isSet ? 1 : 0.45);
            if (isSet && !slider.isValueChanging()) {
                slider.setValue(warp.applyAsDouble(Math.max(least, Double.parseDouble(value))));
            }
        });
        getChildren().add(1, Ui.styled(slider, Styles.SMALL));
    }

    private static double toTwoDigits(double value) {
        return BigDecimal.valueOf(value).round(new MathContext(2)).doubleValue();
    }

    public BooleanExpression hasError() {
        return error.textProperty().isNotEmpty();
    }

    private TextInputControl box() {
        TextInputControl box = key.takesLines() ? new TextArea() : new TextField();
        box.addEventHandler(ActionEvent.ACTION, e -> commit(box.getText()));
        if (box instanceof TextArea area) {
            area.setPrefRowCount(2);
            area.setWrapText(true);
        }
        box.focusedProperty().addListener((property, before, now) -> {
            if (!now) {
                commit(box.getText());
            }
        });
        views.add((given, fallback) -> {
            box.setPromptText(fallback.isEmpty() ? unset() : fallback);
            if (!given.equals(box.getText()) && (!given.equals(shown) || !box.isFocused())) {
                box.setText(given);
            }
        });
        return box;
    }

    private ComboBox<String> list(boolean isEditable, Supplier<List<String>> choices, Workspace workspace) {
        ComboBox<String> list = Ui.choice(key.label(), choices.get());
        list.setEditable(isEditable);
        list.valueProperty().addListener((property, before, now) -> commit(now == null ? "" : now));
        workspace.devices.found.addListener((property, before, now) -> refresh());
        views.add((given, fallback) -> {
            if (!list.getItems().equals(choices.get())) {
                list.getItems().setAll(choices.get());
            }
            list.setPromptText(fallback.isEmpty() ? unset() : fallback);
            list.setValue(given.isEmpty() && !isEditable ? fallback : given);
        });
        return list;
    }

    private String unset() {
        return switch (key.name()) {
            case "design.taps", "design.delay_samples", "design.band_hz", "sweep.window_ms", "sweep.level_dbfs" ->
                "automatic";
            case "audio.input_device", "audio.output_device" ->
                draft.given("audio.device").isEmpty() ? "default" : draft.given("audio.device");
            default -> "not set";
        };
    }

    private void commit(String typed) {
        if (!isShowing && !typed.strip().equals(shown)) {
            shown = typed.strip();
            draft.set(key.name(), typed);
        }
    }

    private void refresh() {
        String given = draft.given(key.name());
        draft.settings().ifPresent(settings -> inUse = settings.resolved().getOrDefault(key.name(), ""));
        String fallback = key.shown(inUse);
        isShowing = true;
        views.forEach(view -> view.accept(given, fallback));
        isShowing = false;
        shown = given;
        error.setText(draft.problems().stream()
                .filter(problem -> problem.key().equals(key.name()))
                .map(RigText.Problem::message)
                .collect(Collectors.joining("\n")));
        control.pseudoClassStateChanged(Styles.STATE_DANGER, !error.getText().isEmpty());
    }
}
