package org.smallarea.procedures.input;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.smallarea.procedures.table.RowCursor;

/** The current row of an input, followed by computed cells. */
final class ExtendedRow implements RowCursor {
    private final RowCursor row;
    private final int own;
    private final ComputedColumn[] computed;

    ExtendedRow(RowCursor row, int own, List<? extends ComputedColumn> computed) {
        this.row = row;
        this.own = own;
        this.computed = computed.toArray(new ComputedColumn[0]);
    }

    /** Tells the computed columns that the input has moved to another row. */
    RowCursor entered() {
        for (ComputedColumn column : computed) {
            column.enter(row);
        }
        return this;
    }

    @Override
    public boolean next() {
        return row.next();
    }

    @Override
    public @Nullable String text(int column) {
        return column < own ? row.text(column) : computed[column - own].text(row);
    }

    @Override
    public double number(int column) {
        return column < own ? row.number(column) : computed[column - own].number(row);
    }

    @Override
    public String position() {
        return row.position();
    }

    @Override
    public double fractionRead() {
        return row.fractionRead();
    }

    @Override
    public void close() {
        row.close();
    }
}
