package org.smallarea.procedures.input;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.parallel.Monitor;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.RowCursor;
import org.smallarea.procedures.table.TableSource;
import org.smallarea.procedures.text.Words;

/** An input table, with the name by which messages call it. */
public final class Input {
    /** Progress is reported and Cancel is heard once in this many rows. */
    private static final int ROWS_PER_CHECK = 512;

    private final Header header;
    private final TableSource source;
    private final Consumer<String> warnings;
    private final @Nullable Input base;
    private final List<? extends ComputedColumn> computed;
    private final MissingCodes missingCodes;
    private long rowCount;

    /** Made by {@code Run.input}. */
    public Input(String phrase, TableSource source, MissingCodes missingCodes, Consumer<String> warnings) {
        this.missingCodes = missingCodes;
        this.header = new Header(phrase, source.specs());
        this.source = source;
        this.warnings = warnings;
        this.base = null;
        this.computed = List.of();
    }

    private Input(Input base, List<? extends ComputedColumn> computed) {
        List<ColumnSpec> specs = new ArrayList<>(base.header.specs());
        computed.forEach(column -> specs.add(column.spec()));
        this.header = new Header(base.phrase(), specs);
        this.source = base.source;
        this.warnings = base.warnings;
        this.missingCodes = base.missingCodes;
        this.base = base;
        this.computed = computed;
    }

    /** The same table with further columns after its own. */
    public Input with(List<? extends ComputedColumn> more) {
        return more.isEmpty() ? this : new Input(this, more);
    }

    /** The columns. */
    public Header header() {
        return header;
    }

    /** How a sentence names the table, as in "the survey table". */
    public String phrase() {
        return header.phrase();
    }

    /** The number of rows, once they have been read. */
    public long rowCount() {
        return rowCount;
    }

    /** Whether the table has any row. */
    public boolean hasRows() {
        try (RowCursor cursor = source.open()) {
            return cursor.next();
        }
    }

    /** Starts choosing the columns to read into memory. */
    public Selection select() {
        return new Selection(this);
    }

    /** Visits each row without keeping any. Refuses a table without rows. */
    public void forEachRow(Monitor monitor, Consumer<RowCursor> visitor) {
        if (base != null) {
            int own = base.header.specs().size();
            ExtendedRow[] extended = new ExtendedRow[1];
            base.forEachRow(monitor, row -> {
                if (extended[0] == null) {
                    extended[0] = new ExtendedRow(row, own, computed);
                }
                visitor.accept(extended[0].entered());
            });
            rowCount = base.rowCount;
            computed.forEach(column -> column.afterPass(warnings));
            return;
        }
        long rows = 0;
        try (RowCursor cursor = missingCodes.hide(header, source.open())) {
            while (cursor.next()) {
                visitor.accept(cursor);
                if (++rows % ROWS_PER_CHECK == 0) {
                    monitor.checkCancelled();
                    monitor.progress(cursor.fractionRead());
                }
            }
        }
        if (rows == 0) {
            throw new InputException(
                    "There are no rows in " + phrase() + ". Check the file, or the nodes that make the table.");
        }
        rowCount = rows;
        source.notices().forEach(warnings);
    }

    /** A cell that must be a finite number, or missing (NaN). */
    public double number(RowCursor row, int column) {
        double value = row.number(column);
        if (Double.isFinite(value) || row.text(column) == null) {
            return value;
        }
        throw refusal(row, column, "is not a finite number. Correct the cell, or leave it empty if it is unknown.");
    }

    /** A refusal that names a cell; {@code complaint} completes "which". */
    public InputException refusal(RowCursor row, int column, String complaint) {
        return new InputException(
                "Column " + Words.quote(header.specs().get(column).name()) + " of " + phrase()
                        + " has " + Words.quote(String.valueOf(row.text(column))) + " in " + row.position() + ", which "
                        + complaint);
    }

    MissingCodes missingCodes() {
        return missingCodes;
    }

    void warn(String message) {
        warnings.accept(message);
    }
}
