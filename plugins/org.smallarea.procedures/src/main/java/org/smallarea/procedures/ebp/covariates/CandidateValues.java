package org.smallarea.procedures.ebp.covariates;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.smallarea.estimation.selection.TermValues;
import org.smallarea.procedures.table.Column;
import org.smallarea.procedures.table.NumberColumn;
import org.smallarea.procedures.table.TextColumn;

/**
 * The terms of some candidates in the survey's rows. For the search alone, a missing cell has its column's mean, so that
 * all models are compared on the same rows.
 */
final class CandidateValues implements TermValues {
    private final List<Column> columns;

    /** For each column, the mean of each of its terms. */
    private final double[][] means;

    CandidateValues(List<Column> columns) {
        this.columns = columns;
        means = columns.stream().map(CandidateValues::means).toArray(double[][]::new);
    }

    /** The terms of a column: one for numbers, and one for each category but the first. */
    static int terms(Column column) {
        return column instanceof TextColumn text ? text.levels().size() - 1 : 1;
    }

    /** A cell as a number that tells values apart. */
    static double code(Column column, int row) {
        return column instanceof TextColumn text && !text.isMissing(row) ? text.codes()[row] : column.number(row);
    }

    @Override
    public int count() {
        return Arrays.stream(means).mapToInt(own -> own.length).sum();
    }

    @Override
    public void fill(int row, double[] into, int at) {
        int next = at;
        for (int c = 0; c < means.length; c++) {
            Column column = columns.get(c);
            if (column.isMissing(row)) {
                System.arraycopy(means[c], 0, into, next, means[c].length);
            } else if (column instanceof TextColumn text) {
                Arrays.fill(into, next, next + means[c].length, 0);
                if (text.codes()[row] > 0) {
                    into[next + text.codes()[row] - 1] = 1;
                }
            } else {
                into[next] = column.number(row);
            }
            next += means[c].length;
        }
    }

    /** Each term as a column of numbers. */
    List<Column> asColumns(int rows) {
        double[] values = new double[count()];
        double[][] terms = new double[values.length][rows];
        for (int row = 0; row < rows; row++) {
            fill(row, values, 0);
            for (int t = 0; t < values.length; t++) {
                terms[t][row] = values[t];
            }
        }
        List<Column> numbers = new ArrayList<>();
        for (Column column : columns) {
            for (int t = 1; t <= terms(column); t++) {
                String name = column.name()
                        + (column instanceof TextColumn text
                                ? "=" + text.levels().get(t)
                                : "");
                numbers.add(NumberColumn.of(name, terms[numbers.size()]));
            }
        }
        return numbers;
    }

    private static double[] means(Column column) {
        double[] sums = new double[terms(column)];
        int known = 0;
        for (int row = 0; row < column.size(); row++) {
            if (!column.isMissing(row)) {
                known++;
                if (!(column instanceof TextColumn text)) {
                    sums[0] += column.number(row);
                } else if (text.codes()[row] > 0) {
                    sums[text.codes()[row] - 1]++;
                }
            }
        }
        for (int t = 0; t < sums.length; t++) {
            sums[t] /= known;
        }
        return sums;
    }
}
