package org.smallarea.procedures.input;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.RowCursor;
import org.smallarea.procedures.text.Numbers;

/** A column that an input lacks, and whose cells follow from the others of their row. See {@link Input#with}. */
public interface ComputedColumn {
    /** The name and type. */
    ColumnSpec spec();

    /** Is called once for each row, before any of its cells is asked for. */
    default void enter(RowCursor row) {}

    /** The cell as text, or null if it is missing. */
    @Nullable
    String text(RowCursor row);

    /** The cell as a number; NaN if it is missing or no number. */
    default double number(RowCursor row) {
        String text = text(row);
        return text == null ? Double.NaN : Numbers.parse(text);
    }

    /** Warns of what a pass over the rows has met, or refuses it. */
    default void afterPass(Consumer<String> warnings) {}
}
