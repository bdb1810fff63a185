package org.smallarea.procedures.diagnostics;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.smallarea.procedures.findings.Rows;
import org.smallarea.procedures.input.Header;
import org.smallarea.procedures.input.TableCopy;
import org.smallarea.procedures.results.EstimatesInput;
import org.smallarea.procedures.results.Quality;
import org.smallarea.procedures.results.Reservations;
import org.smallarea.procedures.run.Port;
import org.smallarea.procedures.table.Column;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TextColumn;

/** The estimates as they came, every row and column, with the verdict of the checks in {@code quality} and {@code note}. */
final class CheckedEstimates {
    /** Not called "estimates", for its file would then replace the input in a folder that holds both. */
    static final Port PORT = Port.of(
            "checked-estimates",
            "Checked estimates",
            "The estimates, with a lower quality and the reason in the note wherever a check warns or fails. Publish these.");

    private static final String QUALITY = "quality";
    private static final String NOTE = "note";

    private final Header header;
    final TableCopy rows;

    /** An empty copy of a table. */
    CheckedEstimates(Header header) {
        this.header = header;
        rows = new TableCopy(header);
    }

    /** The columns of the input, and the two that hold the verdict if it lacks them. */
    static List<ColumnSpec> columns(Header header) {
        List<ColumnSpec> columns = new ArrayList<>(header.specs());
        for (String name : List.of(QUALITY, NOTE)) {
            if (header.has(name)) {
                columns.set(
                        header.index(name), ColumnSpec.text(header.spec(name).name()));
            } else {
                columns.add(ColumnSpec.text(name));
            }
        }
        return columns;
    }

    /** The table, whose lowered rows are counted in the reservations. A row without a quality is rated by its CV. */
    Table lowered(Reservations reservations) {
        Table table = rows.build();
        @Nullable String[] qualities = cells(table, QUALITY, null);
        @Nullable String[] notes = cells(table, NOTE, null);
        @Nullable String[] levels = cells(table, "level", "domain");
        @Nullable String[] domains = cells(table, "domain", "");
        @Nullable String[] periods = cells(table, "period", "");
        @Nullable String[] indicators = cells(table, "indicator", "estimate");
        Column estimates = table.columns().get(header.index("estimate"));
        Column mse = header.has("mse") ? table.columns().get(header.index("mse")) : null;
        for (int r = 0; r < table.rowCount(); r++) {
            int row = r;
            if (estimates.isMissing(row)) {
                continue;
            }
            if (qualities[row] == null && mse != null) {
                Quality byCv = EstimatesInput.qualityOf(estimates.number(row), mse.number(row));
                qualities[row] = byCv == null ? null : byCv.id();
            }
            Rows.Place place = new Rows.Place(
                    String.valueOf(levels[row]), String.valueOf(domains[row]), String.valueOf(periods[row]));
            reservations.apply(row, place, String.valueOf(indicators[row]), (best, note) -> {
                // To flag an estimate of unknown precision would say that it may be published.
                if (best == Quality.UNRELIABLE || Quality.RELIABLE.id().equals(qualities[row])) {
                    qualities[row] = best.id();
                }
                String earlier = notes[row];
                notes[row] = earlier == null ? note : earlier.contains(note) ? earlier : earlier + " " + note;
            });
        }
        return table.with(TextColumn.of(name(QUALITY), qualities)).with(TextColumn.of(name(NOTE), notes));
    }

    private String name(String column) {
        return header.has(column) ? header.spec(column).name() : column;
    }

    private @Nullable String[] cells(Table table, String name, @Nullable String otherwise) {
        Column column = header.has(name) ? table.columns().get(header.index(name)) : null;
        @Nullable String[] cells = new String[table.rowCount()];
        for (int row = 0; row < cells.length; row++) {
            cells[row] = column == null ? otherwise : column.text(row);
        }
        return cells;
    }
}
