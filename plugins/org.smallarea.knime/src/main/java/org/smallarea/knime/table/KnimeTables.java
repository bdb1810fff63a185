package org.smallarea.knime.table;

import java.util.List;
import java.util.function.IntFunction;
import org.knime.core.data.BooleanValue;
import org.knime.core.data.DataCell;
import org.knime.core.data.DataColumnSpec;
import org.knime.core.data.DataColumnSpecCreator;
import org.knime.core.data.DataTableSpec;
import org.knime.core.data.DataType;
import org.knime.core.data.DoubleValue;
import org.knime.core.data.LongValue;
import org.knime.core.data.RowKey;
import org.knime.core.data.container.CloseableRowIterator;
import org.knime.core.data.def.DefaultRow;
import org.knime.core.data.def.DoubleCell;
import org.knime.core.data.def.LongCell;
import org.knime.core.data.def.StringCell;
import org.knime.core.node.BufferedDataContainer;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.ExecutionContext;
import org.smallarea.procedures.table.Column;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.ColumnType;
import org.smallarea.procedures.table.Table;

/** Converts column types both ways, and writes results as KNIME tables. */
public final class KnimeTables {
    private KnimeTables() {}

    /** The columns of a KNIME table. Whatever is no number, such as a date or a truth value, is text. */
    public static List<ColumnSpec> columns(DataTableSpec spec) {
        return spec.stream()
                .map(column -> new ColumnSpec(column.getName(), type(column.getType())))
                .toList();
    }

    /** The KNIME spec of a table with these columns. */
    public static DataTableSpec spec(List<ColumnSpec> columns) {
        return new DataTableSpec(columns.stream().map(KnimeTables::spec).toArray(DataColumnSpec[]::new));
    }

    /** The spec of a result that starts with the columns of an input. Those keep their KNIME types. */
    public static DataTableSpec appended(DataTableSpec input, List<ColumnSpec> columns) {
        return new DataTableSpec(input, spec(columns.subList(input.getNumColumns(), columns.size())));
    }

    /** A result as a KNIME table. */
    public static BufferedDataTable write(Table table, ExecutionContext context) throws CanceledExecutionException {
        return write(table, row -> RowKey.createRowKey((long) row), context);
    }

    /** An input with the columns that a result has beyond the input's own. Both have the same rows. */
    public static BufferedDataTable append(BufferedDataTable input, Table result, ExecutionContext context)
            throws CanceledExecutionException {
        List<Column> columns = result.columns();
        Table added = Table.of(columns.subList(input.getDataTableSpec().getNumColumns(), columns.size()));
        if (added.columns().isEmpty()) {
            return input;
        }
        try (CloseableRowIterator rows = input.iterator()) {
            return context.createJoinedTable(
                    input, write(added, row -> rows.next().getKey(), context), context.createSubProgress(0));
        }
    }

    private static BufferedDataTable write(Table table, IntFunction<RowKey> keys, ExecutionContext context)
            throws CanceledExecutionException {
        BufferedDataContainer container = context.createDataContainer(spec(table.specs()));
        List<Column> columns = table.columns();
        try {
            for (int row = 0; row < table.rowCount(); row++) {
                context.checkCanceled();
                context.setProgress((row + 1.0) / table.rowCount());
                DataCell[] cells = new DataCell[columns.size()];
                for (int c = 0; c < cells.length; c++) {
                    cells[c] = cell(columns.get(c), row);
                }
                container.addRowToTable(new DefaultRow(keys.apply(row), cells));
            }
        } finally {
            container.close();
        }
        return container.getTable();
    }

    /** A table with these columns and no rows. */
    public static BufferedDataTable empty(List<ColumnSpec> columns, ExecutionContext context) {
        BufferedDataContainer container = context.createDataContainer(spec(columns));
        container.close();
        return container.getTable();
    }

    private static ColumnType type(DataType type) {
        if (type.isCompatible(BooleanValue.class) || !type.isCompatible(DoubleValue.class)) {
            return ColumnType.TEXT;
        }
        return type.isCompatible(LongValue.class) ? ColumnType.INTEGER : ColumnType.NUMBER;
    }

    private static DataColumnSpec spec(ColumnSpec column) {
        DataType type =
                switch (column.type()) {
                    case NUMBER -> DoubleCell.TYPE;
                    case INTEGER -> LongCell.TYPE;
                    case TEXT, UNTYPED -> StringCell.TYPE;
                };
        return new DataColumnSpecCreator(column.name(), type).createSpec();
    }

    private static DataCell cell(Column column, int row) {
        if (column.isMissing(row)) {
            return DataType.getMissingCell();
        }
        ColumnType type = column.spec().type();
        return type.isNumeric() ? cell(type, column.number(row)) : new StringCell(column.text(row));
    }

    static DataCell cell(ColumnType type, double number) {
        return type == ColumnType.INTEGER ? new LongCell(Math.round(number)) : new DoubleCell(number);
    }
}
