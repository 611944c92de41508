package xtcal.validate.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** A table of text with a row for each item, built column by column. */
public final class TextTable<T> {
    private final List<T> items;
    private final List<List<String>> rows = new ArrayList<>();

    public TextTable(List<T> items) {
        this.items = items;
        for (int i = 0; i <= items.size(); i++) {
            rows.add(new ArrayList<>());
        }
    }

    public TextTable<T> column(String heading, Function<T, Object> cell) {
        rows.get(0).add(heading);
        for (int i = 0; i < items.size(); i++) {
            rows.get(i + 1).add(cell.apply(items.get(i)).toString());
        }
        return this;
    }

    /** The cells of a column that is not shown are never computed. */
    public TextTable<T> columnIf(boolean isShown, String heading, Function<T, Object> cell) {
        return isShown ? column(heading, cell) : this;
    }

    /** The headings, and then the items' rows. */
    public List<List<String>> rows() {
        return rows;
    }
}
