package org.smallarea.procedures.ebp.covariates;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.smallarea.procedures.input.ComputedColumn;
import org.smallarea.procedures.input.Input;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.RowCursor;
import org.smallarea.procedures.text.Numbers;

/** One term of an interaction: a product of numbers, and of the indicators of categories. */
record ProductColumn(ColumnSpec spec, Input input, List<Factor> factors) implements ComputedColumn {
    /**
     * A column of the table.
     *
     * @param categories the survey's; null if the column holds numbers
     * @param level the one of them for which the factor is 1
     */
    record Factor(int column, @Nullable KeyLookup categories, int level) {}

    @Override
    public @Nullable String text(RowCursor row) {
        double value = number(row);
        return Double.isNaN(value) ? null : Numbers.exact(value);
    }

    @Override
    public double number(RowCursor row) {
        double product = 1;
        for (Factor factor : factors) {
            KeyLookup categories = factor.categories();
            if (categories == null) {
                product *= input.number(row, factor.column());
            } else {
                String cell = KeyLookup.cell(row, factor.column());
                product *= cell == null ? Double.NaN : categories.find(cell) == factor.level() ? 1 : 0;
            }
        }
        // A negative number times 0 is −0, which would sort apart from 0.
        return product + 0.0;
    }
}
