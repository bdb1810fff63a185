package org.smallarea.procedures.results;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.table.Column;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.NumberColumn;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TableBuilder;
import org.smallarea.procedures.table.TextColumn;
import org.smallarea.procedures.text.Words;

/** Turns a long estimates table into one row per domain, with columns such as {@code mean} and {@code mean_cv}. */
public final class WideLayout {
    /** The columns that describe a domain, and so stand once. */
    private static final Set<String> PER_DOMAIN = Set.of("domain", "period", "level", "sample_size", "population_size");

    /** The indicator goes into the names, and the others serve only nodes that read the long layout. */
    private static final Set<String> LEFT_OUT =
            Set.of("indicator", Estimates.INTERVAL_FACTOR, Estimates.SAMPLED_CLUSTERS, Kind.COLUMN);

    private WideLayout() {}

    static List<ColumnSpec> columns(List<ColumnSpec> longColumns, List<String> indicators) {
        List<ColumnSpec> columns = new ArrayList<>();
        longColumns.stream().filter(spec -> PER_DOMAIN.contains(spec.name())).forEach(columns::add);
        for (String indicator : indicators) {
            for (ColumnSpec spec : longColumns) {
                if (isPerIndicator(spec)) {
                    String name = spec.name().equals("estimate") ? indicator : indicator + "_" + spec.name();
                    columns.add(new ColumnSpec(name, spec.type()));
                }
            }
        }
        Set<String> names = new HashSet<>();
        for (ColumnSpec column : columns) {
            if (!names.add(column.name())) {
                throw new InputException("The wide layout would have two columns called " + Words.quote(column.name())
                        + ". Rename the indicator, or set " + EstimateOptions.LAYOUT.label() + " to long.");
            }
        }
        return columns;
    }

    /** The wide form of a table in the long layout. */
    public static Table of(Table table) {
        TextColumn indicators = (TextColumn) table.column("indicator");
        List<Column> shared = table.columns().stream()
                .filter(c -> PER_DOMAIN.contains(c.name()))
                .toList();
        List<Column> own =
                table.columns().stream().filter(c -> isPerIndicator(c.spec())).toList();
        List<ColumnSpec> columns = columns(table.specs(), indicators.levels());
        List<Column> keys = shared.stream().filter(TextColumn.class::isInstance).toList();
        Map<List<String>, @Nullable Object[]> wideRows = new LinkedHashMap<>();
        for (int row = 0; row < table.rowCount(); row++) {
            List<String> key = new ArrayList<>();
            for (Column column : keys) {
                key.add(String.valueOf(column.text(row)));
            }
            @Nullable Object[] cells = wideRows.computeIfAbsent(key, absent -> new Object[columns.size()]);
            copy(shared, row, cells, 0);
            copy(own, row, cells, shared.size() + indicators.codes()[row] * own.size());
        }
        TableBuilder wide = new TableBuilder(columns);
        wideRows.values().forEach(wide::add);
        return wide.build();
    }

    private static void copy(List<Column> columns, int row, @Nullable Object[] cells, int start) {
        for (int c = 0; c < columns.size(); c++) {
            Column column = columns.get(c);
            if (!column.isMissing(row)) {
                cells[start + c] = column instanceof NumberColumn ? (Object) column.number(row) : column.text(row);
            }
        }
    }

    private static boolean isPerIndicator(ColumnSpec spec) {
        return !PER_DOMAIN.contains(spec.name())
                && !LEFT_OUT.contains(spec.name())
                && !spec.name().startsWith(Estimates.PART_OF);
    }
}
