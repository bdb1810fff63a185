package org.smallarea.procedures.input;

import java.util.List;
import java.util.function.Consumer;
import org.smallarea.procedures.table.ColumnBuilder;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.RowCursor;
import org.smallarea.procedures.table.Table;

/** Keeps every cell of an input while its rows go by, for a result that passes the table on. */
public final class TableCopy implements Consumer<RowCursor> {
    private final List<ColumnSpec> specs;
    private final List<ColumnBuilder> columns;

    /** An empty copy. */
    public TableCopy(Header header) {
        specs = header.specs();
        columns = specs.stream().map(ColumnBuilder::new).toList();
    }

    @Override
    public void accept(RowCursor row) {
        for (int c = 0; c < columns.size(); c++) {
            if (specs.get(c).type().isNumeric()) {
                columns.get(c).add(row.number(c));
            } else {
                columns.get(c).add(row.text(c));
            }
        }
    }

    /** The table. It can be asked for once. */
    public Table build() {
        return Table.of(columns.stream().map(ColumnBuilder::build).toList());
    }
}
