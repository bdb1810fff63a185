package org.smallarea.procedures.benchmarking;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.smallarea.estimation.benchmarking.ReplicateValues;
import org.smallarea.estimation.indicator.Ordering;
import org.smallarea.estimation.parallel.Monitor;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.input.Header;
import org.smallarea.procedures.input.Input;
import org.smallarea.procedures.input.KeyMatch;
import org.smallarea.procedures.results.ReplicateOrigin;
import org.smallarea.procedures.results.ResultTables;
import org.smallarea.procedures.table.Column;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.NumberColumn;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TextColumn;
import org.smallarea.procedures.text.Words;

/** The replicates table: sorted into the cells of the estimates, and given back after benchmarking. */
final class Replicates {
    private final KeyedRows table;
    private final Places places;
    private final TextColumn numbers;
    private final int[] cells;

    /** For each cell, its rows in the table. */
    private final int[][] rowsOfCell;

    private final ReplicateValues values;

    Replicates(Input input, Places places, Consumer<String> warnings, Monitor monitor) {
        input.header()
                .require(ResultTables.replicateColumns(places.all.has("period")).stream()
                        .map(ColumnSpec::name)
                        .toList());
        this.places = places;
        table = new KeyedRows(
                input,
                List.of("replicate", "domain", "period", "indicator", "level"),
                List.of("replicate", "estimate", "true_value", "direct_estimate", ReplicateOrigin.COLUMN),
                List.of(),
                monitor);
        numbers = table.key("replicate");
        cells = places.cellsOf(table, "period", warnings);
        rowsOfCell = Ordering.positions(cells, places.size());
        values = new ReplicateValues(grid("estimate"), grid("true_value"), grid("direct_estimate"));
    }

    /** The columns of the table after benchmarking. */
    static List<ColumnSpec> columns(Header estimates) {
        List<ColumnSpec> columns = new ArrayList<>(ResultTables.replicateColumns(estimates.has("period")));
        if (estimates.has("level")) {
            columns.add(ColumnSpec.text("level"));
        }
        return ReplicateOrigin.marked(columns);
    }

    ReplicateValues values() {
        return values;
    }

    /** Refuses replicates of a slice that have gaps or repeats, or are another run's. Gives what is known of their origin. */
    ReplicateOrigin check(Slice slice, Consumer<String> warnings) {
        int[] own = places.cells(slice);
        BitSet[] present = new BitSet[own.length];
        BitSet any = new BitSet();
        BitSet incomplete = new BitSet();
        for (int area = 0; area < own.length; area++) {
            present[area] = new BitSet();
            for (int row : rowsOfCell[own[area]]) {
                int b = numbers.codes()[row];
                if (present[area].get(b)) {
                    throw mismatch(
                            "has replicate " + numbers.text(row) + " twice for " + slice.describe(new int[] {area}));
                }
                present[area].set(b);
                if (Double.isNaN(values.estimates()[b][own[area]] + values.truth()[b][own[area]])) {
                    incomplete.set(b);
                }
            }
            any.or(present[area]);
        }
        int[] lacking = slice.areas(area -> !present[area].equals(any));
        if (lacking.length > 0) {
            throw mismatch("lacks rows for " + slice.describe(lacking));
        }
        if (any.isEmpty()) {
            warnings.accept("The replicates table has no rows for " + slice.title() + ", so its MSE is approximated.");
        } else if (!incomplete.isEmpty()) {
            warnings.accept(
                    "Left out " + incomplete.cardinality() + " of " + Words.count(any.cardinality(), "replicate")
                            + " of " + slice.title() + " where they lack an estimate or a true value.");
        }
        Map<String, double[]> columns = new HashMap<>();
        ReplicateOrigin origin = ReplicateOrigin.of(
                own,
                places.estimates,
                places.mse,
                cell -> rowsOfCell[cell],
                name -> columns.computeIfAbsent(name, table::numbers));
        if (origin == ReplicateOrigin.OTHER) {
            throw new InputException(origin.message(List.of(slice.indicator())) + " Or leave the replicates out.");
        }
        return origin;
    }

    /** The rows that are about the estimates, with their values after benchmarking. */
    Table toTable(double[][] benchmarked, double[] estimates) {
        int[] rows = IntStream.range(0, cells.length)
                .filter(row -> cells[row] != KeyMatch.NONE)
                .toArray();
        List<Column> columns = new ArrayList<>();
        for (ColumnSpec spec : columns(places.all.input.header())) {
            String name = spec.name();
            columns.add(
                    switch (name) {
                        case "replicate" -> NumberColumn.integers(name, Ordering.take(table.numbers(name), rows));
                        case "estimate" -> column(name, rows, row -> benchmarked[numbers.codes()[row]][cells[row]]);
                        case "true_value" ->
                            column(name, rows, row -> values.truth()[numbers.codes()[row]][cells[row]]);
                        case "direct_estimate" -> NumberColumn.of(name, Ordering.take(table.numbers(name), rows));
                        case ReplicateOrigin.COLUMN ->
                            column(name, rows, row -> numbers.codes()[row] == 0 ? estimates[cells[row]] : Double.NaN);
                        case "level" -> places.all.text(name).take(Ordering.take(cells, rows));
                        default -> table.text(name).take(rows);
                    });
        }
        return Table.of(columns);
    }

    private static Column column(String name, int[] rows, IntToDoubleFunction value) {
        return NumberColumn.of(name, Arrays.stream(rows).mapToDouble(value).toArray());
    }

    private double[][] grid(String column) {
        double[][] grid = new double[numbers.levels().size()][places.size()];
        Arrays.stream(grid).forEach(replicate -> Arrays.fill(replicate, Double.NaN));
        double[] given = table.numbers(column);
        for (int row = 0; row < cells.length; row++) {
            if (cells[row] != KeyMatch.NONE) {
                grid[numbers.codes()[row]][cells[row]] = given[row];
            }
        }
        return grid;
    }

    private static InputException mismatch(String problem) {
        return new InputException(
                "The replicates table " + problem + ". Give the whole table of the run that made the estimates.");
    }
}
