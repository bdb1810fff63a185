package org.smallarea.procedures.ebp.covariates;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.parallel.Monitor;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.ebp.options.CovariateOptions;
import org.smallarea.procedures.ebp.options.DomainOptions;
import org.smallarea.procedures.ebp.options.EbpOptions;
import org.smallarea.procedures.input.Columns;
import org.smallarea.procedures.input.ComputedColumn;
import org.smallarea.procedures.input.Input;
import org.smallarea.procedures.input.KeyMatch;
import org.smallarea.procedures.input.Selection;
import org.smallarea.procedures.table.Column;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.RowCursor;
import org.smallarea.procedures.text.KeyOrder;
import org.smallarea.procedures.text.Words;

/** The table of area covariates, whose columns are looked up for each row of survey and census. */
final class AreaTable {
    private final Input input;
    private final List<AreaKey> keys;
    private final Columns columns;

    /** The row of each combination of the keys' codes. */
    private final Map<List<Integer>, Integer> rows = new HashMap<>();

    /** Reads the named columns. Refuses a key that stands twice. */
    AreaTable(Input input, List<AreaKey> keys, List<String> names, List<String> categorical, Monitor monitor) {
        this.input = input;
        this.keys = keys;
        Selection selection = input.select()
                .covariates(names, categorical.stream().filter(names::contains).toList());
        keys.forEach(key -> selection.text(key.areas()));
        columns = selection.read(monitor);
        for (int row : columns.completeRows(keys.stream().map(AreaKey::areas).toList())) {
            List<Integer> codes = keys.stream()
                    .map(key -> columns.text(key.areas()).codes()[row])
                    .toList();
            if (rows.put(codes, row) != null) {
                String name = keys.stream()
                        .map(key -> columns.text(key.areas()).text(row))
                        .collect(Collectors.joining(DomainOptions.JOINT));
                throw new InputException("The key " + Words.quote(name) + " stands twice in " + input.phrase()
                        + ", which must have one row for each. Keep one, such as that of the survey's year, or choose more columns under "
                        + CovariateOptions.AREA_KEY.label() + ".");
            }
        }
    }

    /**
     * Columns of this table as further columns of another.
     *
     * @param keyName the other table's name for a key
     * @param complete whether a row without an area is refused; otherwise its cells are missing
     */
    List<ComputedColumn> join(Input other, Function<AreaKey, String> keyName, List<String> names, boolean complete) {
        Finder finder = new Finder(other, keys.stream().map(keyName).toList(), complete);
        List<ComputedColumn> joined = new ArrayList<>();
        for (Column column : columns.covariates(names)) {
            ColumnSpec spec = new ColumnSpec(
                    other.header().unusedName(column.name(), "area"),
                    column.spec().type());
            joined.add(new Joined(spec, column, finder, joined.isEmpty()));
        }
        return joined;
    }

    /** Finds the area of the other table's current row. */
    private final class Finder {
        private final Input other;
        private final List<String> names;
        private final boolean complete;
        private final int[] positions;
        private final List<KeyLookup> lookups;
        private final Set<String> unknown = new TreeSet<>(KeyOrder::compare);
        private int area;

        Finder(Input other, List<String> names, boolean complete) {
            this.other = other;
            this.names = names;
            this.complete = complete;
            positions = names.stream().mapToInt(other.header()::index).toArray();
            lookups = keys.stream()
                    .map(key -> new KeyLookup(columns.text(key.areas()).levels()))
                    .toList();
        }

        void find(RowCursor row) {
            area = KeyMatch.NONE;
            List<Integer> codes = new ArrayList<>(positions.length);
            for (int k = 0; k < positions.length; k++) {
                String cell = KeyLookup.cell(row, positions[k]);
                if (cell == null) {
                    return;
                }
                codes.add(lookups.get(k).find(cell));
            }
            area = rows.getOrDefault(codes, KeyMatch.NONE);
            if (area == KeyMatch.NONE) {
                unknown.add(
                        Arrays.stream(positions).mapToObj(row::text).collect(Collectors.joining(DomainOptions.JOINT)));
            }
        }

        void afterPass(Consumer<String> warnings) {
            for (int k = 0; k < positions.length; k++) {
                lookups.get(k).confirm(other, names.get(k), input, keys.get(k).areas(), warnings);
            }
            if (unknown.isEmpty()) {
                return;
            }
            String complaint = "There is no row in " + input.phrase() + " for " + Words.quoteAll(unknown) + " of "
                    + other.phrase() + ".";
            if (complete) {
                throw new InputException(complaint + " Add those rows, make the keys agree, or choose "
                        + EbpOptions.DROP_INCOMPLETE.label() + ".");
            }
            warnings.accept(complaint + " Its covariates count as missing there.");
        }
    }

    /** Of the columns that share a finder, one leads it. */
    private record Joined(ColumnSpec spec, Column cells, Finder finder, boolean leads) implements ComputedColumn {
        @Override
        public void enter(RowCursor row) {
            if (leads) {
                finder.find(row);
            }
        }

        @Override
        public @Nullable String text(RowCursor row) {
            return finder.area < 0 ? null : cells.text(finder.area);
        }

        @Override
        public double number(RowCursor row) {
            return finder.area < 0 ? Double.NaN : cells.number(finder.area);
        }

        @Override
        public void afterPass(Consumer<String> warnings) {
            if (leads) {
                finder.afterPass(warnings);
            }
        }
    }
}
