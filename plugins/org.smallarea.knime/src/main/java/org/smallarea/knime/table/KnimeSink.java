package org.smallarea.knime.table;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.knime.core.data.DataCell;
import org.knime.core.data.DataType;
import org.knime.core.data.RowKey;
import org.knime.core.data.def.DefaultRow;
import org.knime.core.data.def.StringCell;
import org.knime.core.node.BufferedDataContainer;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.ExecutionContext;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.ColumnType;
import org.smallarea.procedures.table.RowCursor;

/** Writes a table to KNIME while its rows go by. */
public final class KnimeSink implements AutoCloseable {
    private final ExecutionContext context;
    private @Nullable BufferedDataContainer container;
    private long rows;

    /** A sink without a table yet. */
    public KnimeSink(ExecutionContext context) {
        this.context = context;
    }

    /** Starts the table, and gives what takes its rows. */
    public Consumer<RowCursor> start(List<ColumnSpec> columns) {
        BufferedDataContainer target = context.createDataContainer(KnimeTables.spec(columns));
        container = target;
        return row -> {
            DataCell[] cells = new DataCell[columns.size()];
            for (int c = 0; c < cells.length; c++) {
                ColumnType type = columns.get(c).type();
                String text = type.isNumeric() ? null : row.text(c);
                double number = type.isNumeric() ? row.number(c) : Double.NaN;
                cells[c] = text != null
                        ? new StringCell(text)
                        : Double.isNaN(number) ? DataType.getMissingCell() : KnimeTables.cell(type, number);
            }
            target.addRowToTable(new DefaultRow(RowKey.createRowKey(rows++), cells));
        };
    }

    /** The table, if one was started. No row can follow. */
    public Optional<BufferedDataTable> table() {
        close();
        return Optional.ofNullable(container).map(BufferedDataContainer::getTable);
    }

    @Override
    public void close() {
        if (container != null) {
            container.close();
        }
    }
}
