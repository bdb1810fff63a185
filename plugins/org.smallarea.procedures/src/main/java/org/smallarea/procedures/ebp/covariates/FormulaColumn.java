package org.smallarea.procedures.ebp.covariates;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.smallarea.procedures.formula.Formula;
import org.smallarea.procedures.input.CodeTally;
import org.smallarea.procedures.input.ComputedColumn;
import org.smallarea.procedures.input.Input;
import org.smallarea.procedures.input.SuspectCodes;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.RowCursor;
import org.smallarea.procedures.text.Numbers;
import org.smallarea.procedures.text.Words;

/** The values of a formula. One is missing where a cell that it uses is. */
final class FormulaColumn implements ComputedColumn {
    private final Input input;
    private final String name;
    private final ColumnSpec spec;
    private final Formula formula;
    private final int[] columns;
    private final double[] values;
    private final Faults faults;
    private final CodeTally[] tallies;
    private final Map<String, SuspectCodes> suspects = new LinkedHashMap<>();

    /** {@code names} are the table's own for the formula's variables. */
    FormulaColumn(Input input, String name, Formula formula, List<String> names, Faults faults) {
        this.input = input;
        this.name = name;
        this.spec = ColumnSpec.number(name);
        this.formula = formula;
        this.columns = names.stream().mapToInt(input.header()::index).toArray();
        this.values = new double[columns.length];
        this.faults = faults;
        this.tallies = Stream.generate(CodeTally::new).limit(columns.length).toArray(CodeTally[]::new);
    }

    /** By column, the values of the last pass that look like codes for missing ones. The formula would disguise them. */
    Map<String, SuspectCodes> suspects() {
        return suspects;
    }

    @Override
    public void enter(RowCursor row) {
        for (int v = 0; v < columns.length; v++) {
            double value = row.number(columns[v]);
            if (Double.isFinite(value)) {
                tallies[v].add(value, 0);
            }
        }
    }

    @Override
    public void afterPass(Consumer<String> warnings) {
        for (int v = 0; v < columns.length; v++) {
            String column = input.header().specs().get(columns[v]).name();
            suspects.put(column, SuspectCodes.of(input, column, tallies[v]));
            tallies[v] = new CodeTally();
        }
    }

    @Override
    public ColumnSpec spec() {
        return spec;
    }

    @Override
    public @Nullable String text(RowCursor row) {
        double value = number(row);
        return Double.isNaN(value) ? null : Numbers.exact(value);
    }

    @Override
    public double number(RowCursor row) {
        for (int v = 0; v < values.length; v++) {
            int column = columns[v];
            values[v] = row.number(column);
            if (!Double.isFinite(values[v])) {
                if (KeyLookup.cell(row, column) != null) {
                    faults.add(
                            name,
                            () -> cannot(row) + ": " + cell(row, column)
                                    + ", which is no number. Correct the cell or, if the"
                                    + " column holds categories, use it only as a covariate or in an interaction.");
                }
                return Double.NaN;
            }
        }
        double value = formula.evaluate(values);
        if (!Double.isFinite(value)) {
            faults.add(
                    name,
                    () -> cannot(row) + (columns.length == 0 ? "" : ", where ")
                            + Words.list(Arrays.stream(columns)
                                    .mapToObj(column -> cell(row, column))
                                    .toList())
                            + ". Change the term so that every row has a value, as log(x + 1) has at 0.");
            return Double.NaN;
        }
        return value;
    }

    private String cannot(RowCursor row) {
        return "The term " + Words.quote(name) + " cannot be computed in " + row.position() + " of " + input.phrase();
    }

    private String cell(RowCursor row, int column) {
        return Words.quote(input.header().specs().get(column).name()) + " is "
                + Words.quote(String.valueOf(row.text(column)));
    }
}
