package org.smallarea.procedures.fayherriot.areas;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.indicator.Ordering;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.ebp.options.DomainOptions;
import org.smallarea.procedures.fayherriot.options.FayHerriotOptions;
import org.smallarea.procedures.input.Columns;
import org.smallarea.procedures.input.Input;
import org.smallarea.procedures.input.KeyMatch;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.TextColumn;
import org.smallarea.procedures.text.Words;

/**
 * The cells that the areas table or the covariates table has, ordered by domain and period.
 *
 * @param areaRows each cell's row in the areas table, or {@link KeyMatch#NONE}
 * @param covariateRows the same for the covariates table
 */
record CellJoin(TextColumn domains, @Nullable TextColumn periods, int[] areaRows, int[] covariateRows) {
    /** The keys of one table. */
    record Side(
            Input input,
            Columns rows,
            TextColumn domains,
            @Nullable TextColumn periods) {
        /** Refuses a row without a key. */
        static Side of(Input input, Columns rows, List<String> domain, @Nullable String period) {
            return new Side(input, rows, key(input, rows, domain), period == null ? null : key(input, rows, period));
        }

        /** Several columns make one name, as they do in Direct Estimation. */
        private static TextColumn key(Input input, Columns rows, List<String> names) {
            List<TextColumn> parts =
                    names.stream().map(name -> key(input, rows, name)).toList();
            if (parts.size() == 1) {
                return parts.get(0);
            }
            String[] joined = new String[rows.rowCount()];
            Arrays.setAll(
                    joined,
                    row -> parts.stream().map(part -> part.text(row)).collect(Collectors.joining(DomainOptions.JOINT)));
            return TextColumn.of(names.get(0), joined).withOrderedLevels();
        }

        private static TextColumn key(Input input, Columns rows, String name) {
            TextColumn column = rows.text(name);
            for (int row = 0; row < column.size(); row++) {
                if (column.isMissing(row)) {
                    throw new InputException("Column " + Words.quote(name) + " of " + input.phrase()
                            + " is empty in data row " + (rows.sourceRows()[row] + 1)
                            + ", so the row cannot be placed. Fill it in, or remove the row.");
                }
            }
            return column;
        }

        /** The rows in key order. Refuses a key that two rows share. */
        int[] orderedRows() {
            int[] first = domains.codes();
            int[] second = periods == null ? first : periods.codes();
            Ordering.RowComparator byKey = (a, b) -> first[a] != first[b] ? first[a] - first[b] : second[a] - second[b];
            int[] order = Ordering.by(first.length, byKey);
            for (int i = 1; i < order.length; i++) {
                if (byKey.compare(order[i - 1], order[i]) == 0) {
                    throw repeated(order[i - 1], order[i]);
                }
            }
            return order;
        }

        private InputException repeated(int row, int other) {
            return new InputException("Area " + Words.quote(String.valueOf(domains.text(row)))
                    + (periods == null ? "" : " in period " + periods.text(row)) + " is twice in " + input.phrase()
                    + " (data rows " + (rows.sourceRows()[row] + 1) + " and " + (rows.sourceRows()[other] + 1)
                    + "). Keep one row for it"
                    + (periods == null ? ", or choose the column under " + FayHerriotOptions.PERIOD.label() : "")
                    + ".");
        }
    }

    /** The rows in one of the two tables. */
    int[] rows(boolean ofCovariates) {
        return ofCovariates ? covariateRows : areaRows;
    }

    /** The cells of a single table. */
    static CellJoin of(Side areas) {
        int[] rows = areas.orderedRows();
        TextColumn periods = areas.periods();
        return new CellJoin(
                inOrder(areas.domains(), rows), periods == null ? null : inOrder(periods, rows), rows, rows);
    }

    /** The cells of either table. Where both have a key, it is spelled as in the areas table. */
    static CellJoin of(Side areas, Side covariates, Consumer<String> warnings) {
        Union domains = Union.of(areas, areas.domains(), covariates, covariates.domains(), warnings);
        TextColumn areaPeriods = areas.periods();
        TextColumn covariatePeriods = covariates.periods();
        Union periods = areaPeriods == null
                ? new Union(
                        List.of(""),
                        new int[areas.rows().rowCount()],
                        new int[covariates.rows().rowCount()])
                : covariatePeriods == null
                        ? new Union(areaPeriods.levels(), areaPeriods.codes(), new int[0])
                        : Union.of(areas, areaPeriods, covariates, covariatePeriods, warnings);
        long periodCount = periods.levels().size();
        Map<Long, int[]> cells = new TreeMap<>();
        for (int row : areas.orderedRows()) {
            cells.put(domains.left()[row] * periodCount + periods.left()[row], new int[] {row, KeyMatch.NONE});
        }
        for (int row : covariates.orderedRows()) {
            long from = covariatePeriods == null ? 0 : periods.right()[row];
            long to = covariatePeriods == null ? periodCount : from + 1;
            for (long period = from; period < to; period++) {
                long key = domains.right()[row] * periodCount + period;
                cells.computeIfAbsent(key, absent -> new int[] {KeyMatch.NONE, KeyMatch.NONE})[1] = row;
            }
        }
        return new CellJoin(
                domains.column(cells.keySet().stream().mapToInt(key -> (int) (key / periodCount))),
                areaPeriods == null
                        ? null
                        : periods.column(cells.keySet().stream().mapToInt(key -> (int) (key % periodCount))),
                cells.values().stream().mapToInt(rows -> rows[0]).toArray(),
                cells.values().stream().mapToInt(rows -> rows[1]).toArray());
    }

    private static TextColumn inOrder(TextColumn column, int[] rows) {
        return new TextColumn(column.spec(), column.levels(), Ordering.take(column.codes(), rows));
    }

    /** The keys of two columns in key order, and the position among them of each row of either. */
    private record Union(List<String> levels, int[] left, int[] right) {
        static Union of(Side areas, TextColumn own, Side covariates, TextColumn other, Consumer<String> warnings) {
            int[] partners = KeyMatch.match(
                    KeyMatch.Keys.of(covariates.input(), other.name(), other.levels()),
                    KeyMatch.Keys.of(areas.input(), own.name(), own.levels()),
                    warnings);
            List<String> levels = new ArrayList<>(own.levels());
            for (int level = 0; level < partners.length; level++) {
                if (partners[level] == KeyMatch.NONE) {
                    partners[level] = levels.size();
                    levels.add(other.levels().get(level));
                }
            }
            if (levels.size() == own.levels().size() + partners.length) {
                throw new InputException("Column " + Words.quote(own.name()) + " of "
                        + areas.input().phrase() + " ("
                        + Words.quoteAll(own.levels()) + ") and column " + Words.quote(other.name()) + " of "
                        + covariates.input().phrase() + " (" + Words.quoteAll(other.levels())
                        + ") have no key in common. Choose columns that use the same names or codes.");
            }
            TextColumn ordered = new TextColumn(
                            own.spec(),
                            levels,
                            IntStream.range(0, levels.size()).toArray())
                    .withOrderedLevels();
            return new Union(
                    ordered.levels(),
                    Ordering.take(ordered.codes(), own.codes()),
                    Ordering.take(ordered.codes(), Ordering.take(partners, other.codes())));
        }

        TextColumn column(IntStream codes) {
            return new TextColumn(ColumnSpec.text("key"), levels, codes.toArray());
        }
    }
}
