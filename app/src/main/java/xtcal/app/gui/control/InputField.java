package xtcal.app.gui.control;

import atlantafx.base.theme.Styles;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import xtcal.measure.BadInputException;
import xtcal.measure.internal.Text;

/** A field that is not a key of the rig file, with what is wrong with it beneath. */
public final class InputField<T> extends VBox {
    private final TextField box;
    private final HBox row;
    private final Label error = Ui.text("", "field-error");
    private final Function<String, T> reader;

    /** Takes a reader that throws {@link BadInputException} for what it cannot use. */
    public InputField(String id, String name, String initial, Function<String, T> reader) {
        super(3);
        this.reader = reader;
        box = Ui.withId(id, new TextField(initial));
        row = Ui.labelled(name, box);
        error.setId(id + "-error");
        box.textProperty().addListener((property, before, now) -> refuse(""));
        getChildren().addAll(row, Ui.showWhen(error, error.textProperty().isNotEmpty()));
    }

    /** A field for the name of a filter file. */
    public static InputField<Path> filter(String id) {
        return new InputField<>(id, "Filter", "", typed -> Path.of(required(typed)));
    }

    /** Adds a button that puts a file's name into the field. */
    public InputField<T> withBrowse(FileDialogs chooser, String title, String pattern) {
        Runnable browse = chooser.openFile(this, title, file -> set(file.toString()), pattern);
        row.getChildren().add(Ui.button(box.getId() + "-browse", "…", browse));
        return this;
    }

    public void set(String text) {
        box.setText(text);
        box.end();
    }

    /** The value; without one, the field says why. */
    public Optional<T> read() {
        try {
            return Optional.of(reader.apply(box.getText().strip()));
        } catch (BadInputException | InvalidPathException e) {
            refuse(String.valueOf(e.getMessage()));
            return Optional.empty();
        }
    }

    private void refuse(String reason) {
        error.setText(reason);
        box.pseudoClassStateChanged(Styles.STATE_DANGER, !reason.isEmpty());
    }

    /** Reads a number with a decimal point or comma. */
    public static double number(String typed, double least, double most) {
        double value = typed.strip().matches("[-+]?\\d{1,9}([.,]\\d{1,9})?")
                ? Double.parseDouble(typed.replace(',', '.'))
                : Double.NaN;
        if (!(value >= least && value <= most)) {
            throw new BadInputException("give a number from " + Text.plain(least) + " to " + Text.plain(most));
        }
        return value;
    }

    public static String required(String typed) {
        if (typed.isEmpty()) {
            throw new BadInputException("this is needed");
        }
        return typed;
    }
}
