package org.smallarea.procedures.fayherriot.areas;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.indicator.Ordering;
import org.smallarea.procedures.findings.Rows;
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
public record Areas(
        AreaColumns names,
        String indicator,
        Kind kind,
        TextColumn domains,
        @Nullable TextColumn periods,
        double[] direct,
        double[] variances,
        List<Column> covariates,
        Map<String, double[]> numbers) {

    public int size() {
        return direct.length;
    }

    public String domain(int cell) {
        return domains.levels().get(domains.codes()[cell]);
    }

    @Nullable
    public String period(int cell) {
        return periods == null ? null : periods.text(cell);
    }

    public double[] sampleSizes() {
        return numbers(names.sampleSize);
    }

    public double[] populationSizes() {
        return numbers(names.populationSize);
    }

    /** The degrees of freedom of the direct variances. */
    public double[] degrees() {
        return numbers(names.degreesOfFreedom);
    }

    /** The share of its true value that each direct variance has on average; NaN where that is not known. */
    public double[] varianceKept() {
        return numbers(names.varianceKept);
    }

    public double[] designEffects() {
        return numbers(names.designEffect);
    }

    /** The effective sample sizes, if the user gave them. */
    public Optional<double[]> effectiveSizes() {
        return Optional.ofNullable(names.effectiveSampleSize).map(this::numbers);
    }

    /** The cells that have a value of every covariate. */
    public int[] complete() {
        return cells(cell -> covariates.stream().noneMatch(column -> column.isMissing(cell)));
    }

    /** The rows of the estimates table that belong to some cells. */
    public Rows rows(int[] cells) {
        // Most findings pass, and are never asked for their rows.
        Set<Rows.Place> places = new HashSet<>();
        return (place, name) -> {
            for (int i = places.isEmpty() ? 0 : cells.length; i < cells.length; i++) {
                places.add(
                        new Rows.Place("domain", domain(cells[i]), Objects.requireNonNullElse(period(cells[i]), "")));
            }
            return name.equals(indicator) && places.contains(place);
        };
    }

    /** A column that was read; all missing if there is no such column. */
    public double[] numbers(@Nullable String name) {
        double[] values = name == null ? null : numbers.get(name);
        if (values == null) {
            values = new double[size()];
            Arrays.fill(values, Double.NaN);
        }
        return values;
    }

    /** The cells that pass a test. */
    public int[] cells(IntPredicate test) {
        return IntStream.range(0, size()).filter(test).toArray();
    }

    /** For a message: how many cells there are and the first few, as in {@code 2 areas ("a" and "b")}. */
    public String describe(int[] cells) {
        List<String> keys = Arrays.stream(cells)
                .mapToObj(cell -> Words.quote(domain(cell)) + (periods == null ? "" : " in " + period(cell)))
                .toList();
        return Words.count(cells.length, periods == null ? "area" : "row") + " (" + Words.list(keys) + ")";
    }

    /** The given cells, which must be in ascending order. */
    public Areas take(int[] cells) {
        if (cells.length == size()) {
            return this;
        }
        Map<String, double[]> taken = new HashMap<>();
        numbers.forEach((name, values) -> taken.put(name, Ordering.take(values, cells)));
        return new Areas(
                names,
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
    public Areas withCovariates(List<Column> chosen) {
        return new Areas(names, indicator, kind, domains, periods, direct, variances, chosen, numbers);
    }
}
