package org.smallarea.procedures.fayherriot;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.indicator.Ordering;
import org.smallarea.procedures.results.Kind;
import org.smallarea.procedures.table.Column;
import org.smallarea.procedures.table.TextColumn;
import org.smallarea.procedures.text.Words;

/**
 * The cells of a run as the user gave them, ordered by domain and then by period. A cell is an area, or an area in one
 * period. NaN is a missing number.
 *
 * @param periods null if the run has no periods
 * @param variances the variances of the direct estimates, on the original scale
 * @param covariates in the order of the settings
 * @param numbers the other numeric columns that were read, by name
 */
record Areas(
        String indicator,
        Kind kind,
        TextColumn domains,
        @Nullable TextColumn periods,
        double[] direct,
        double[] variances,
        List<Column> covariates,
        Map<String, double[]> numbers) {

    int size() {
        return direct.length;
    }

    String domain(int cell) {
        return domains.levels().get(domains.codes()[cell]);
    }

    @Nullable
    String period(int cell) {
        return periods == null ? null : periods.text(cell);
    }

    /** A column that was read; all missing if there is no such column. */
    double[] numbers(@Nullable String name) {
        double[] values = name == null ? null : numbers.get(name);
        if (values == null) {
            values = new double[size()];
            Arrays.fill(values, Double.NaN);
        }
        return values;
    }

    /** The cells that pass a test. */
    int[] cells(IntPredicate test) {
        return IntStream.range(0, size()).filter(test).toArray();
    }

    /** For a message: how many cells there are and the first few, as in {@code 2 areas ("a" and "b")}. */
    String describe(int[] cells) {
        List<String> names = Arrays.stream(cells)
                .mapToObj(cell -> Words.quote(domain(cell)) + (periods == null ? "" : " in " + period(cell)))
                .toList();
        return Words.count(cells.length, periods == null ? "area" : "row") + " (" + Words.list(names) + ")";
    }

    /** The given cells, which must be in ascending order. */
    Areas take(int[] cells) {
        if (cells.length == size()) {
            return this;
        }
        Map<String, double[]> taken = new HashMap<>();
        numbers.forEach((name, values) -> taken.put(name, Ordering.take(values, cells)));
        return new Areas(
                indicator,
                kind,
                domains.take(cells),
                periods == null ? null : periods.take(cells),
                Ordering.take(direct, cells),
                Ordering.take(variances, cells),
                covariates.stream().map(column -> column.take(cells)).toList(),
                taken);
    }

    /** The same cells with other covariates. */
    Areas withCovariates(List<Column> chosen) {
        return new Areas(indicator, kind, domains, periods, direct, variances, chosen, numbers);
    }
}
