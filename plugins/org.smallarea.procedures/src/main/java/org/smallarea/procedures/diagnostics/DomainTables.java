package org.smallarea.procedures.diagnostics;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.smallarea.procedures.results.EstimatesInput;
import org.smallarea.procedures.results.ResultTables;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TableBuilder;

/** The two tables with rows for each domain: the comparison, and the quantiles of its error. */
final class DomainTables {
    private static final List<String> COMPARED = List.of(
            "estimate",
            "direct_estimate",
            "consistency",
            "error_reduction",
            "overlaps",
            "second_estimate",
            "true_value",
            "covered",
            "bootstrap_bias",
            "bootstrap_rmse");

    private final EstimatesInput model;
    private final TableBuilder comparison;
    private final TableBuilder quantiles;

    DomainTables(EstimatesInput model) {
        this.model = model;
        comparison = new TableBuilder(comparisonColumns(model.hasPeriod()));
        quantiles = new TableBuilder(quantileColumns(model.hasPeriod()));
    }

    static List<ColumnSpec> comparisonColumns(boolean hasPeriod) {
        return columns(hasPeriod, COMPARED);
    }

    static List<ColumnSpec> quantileColumns(boolean hasPeriod) {
        return columns(hasPeriod, List.of("probability", "qape", "relative_qape"));
    }

    /** Adds rows from the columns that could be computed, by name, each with a value per row. */
    void compare(int[] rows, Map<String, double[]> columns) {
        for (int i = 0; i < rows.length; i++) {
            List<@Nullable Object> cells = keys(rows[i]);
            for (String name : COMPARED) {
                double[] column = columns.get(name);
                cells.add(column == null ? null : column[i]);
            }
            comparison.add(cells.toArray());
        }
    }

    void addQuantile(int row, double probability, double absolute, double relative) {
        List<@Nullable Object> cells = keys(row);
        cells.addAll(List.of(probability, absolute, relative));
        quantiles.add(cells.toArray());
    }

    Table comparison() {
        return comparison.build();
    }

    Table quantiles() {
        return quantiles.build();
    }

    private List<@Nullable Object> keys(int row) {
        List<@Nullable Object> cells = new ArrayList<>();
        cells.add(model.domains().text(row));
        if (model.hasPeriod()) {
            cells.add(model.periods().text(row));
        }
        cells.add(model.indicator(row));
        return cells;
    }

    private static List<ColumnSpec> columns(boolean hasPeriod, List<String> numbers) {
        List<ColumnSpec> columns = new ArrayList<>(ResultTables.keys(hasPeriod));
        columns.add(ColumnSpec.text("indicator"));
        numbers.forEach(name -> columns.add(ColumnSpec.number(name)));
        return columns;
    }
}
