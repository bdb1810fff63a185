package org.smallarea.procedures.ebp.read;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.ebp.options.DomainOptions;
import org.smallarea.procedures.input.ComputedColumn;
import org.smallarea.procedures.input.Header;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.RowCursor;
import org.smallarea.procedures.text.Words;

/** The name of a domain that is made of several columns. */
final class JoinedKey implements ComputedColumn {
    private final ColumnSpec spec;
    private final int[] columns;

    /** The cells behind the names that could stand for others too. */
    private final Map<String, List<String>> withSlash;

    /** {@code withSlash} is shared by the tables whose names will be matched. */
    JoinedKey(Header table, List<String> names, Map<String, List<String>> withSlash) {
        this.spec = ColumnSpec.text(table.unusedName(String.join(DomainOptions.JOINT, names), "joined"));
        this.columns = names.stream().mapToInt(table::index).toArray();
        this.withSlash = withSlash;
    }

    @Override
    public ColumnSpec spec() {
        return spec;
    }

    @Override
    public @Nullable String text(RowCursor row) {
        String[] cells = new String[columns.length];
        boolean slash = false;
        for (int c = 0; c < cells.length; c++) {
            String cell = row.text(columns[c]);
            if (cell == null || cell.isBlank()) {
                return null;
            }
            cells[c] = cell;
            slash |= cell.indexOf('/') >= 0;
        }
        String name = String.join(DomainOptions.JOINT, cells);
        List<String> earlier = slash ? withSlash.putIfAbsent(name, List.of(cells)) : null;
        if (earlier != null && !earlier.equals(List.of(cells))) {
            throw new InputException("Two domains would both be called " + Words.quote(name) + ": that of "
                    + Words.quoteAll(earlier) + ", and that of " + Words.quoteAll(List.of(cells))
                    + ". Take the slash out of these values.");
        }
        return name;
    }
}
