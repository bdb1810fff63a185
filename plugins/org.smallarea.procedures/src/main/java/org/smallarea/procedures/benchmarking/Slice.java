package org.smallarea.procedures.benchmarking;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.indicator.Ordering;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.results.Kind;
import org.smallarea.procedures.table.TextColumn;
import org.smallarea.procedures.text.Words;

/**
 * The estimates of one indicator in one period, which are benchmarked together. An "area" is a position in it.
 *
 * @param key the codes of the indicator and the period in the estimates table
 * @param rows each area's row in that table, in the order of the domains
 */
record Slice(Key key, String indicator, Kind kind, @Nullable String period, int[] rows, List<String> domains) {

    record Key(int indicator, int period) {}

    /** The slices of a table, in the order in which it first has each indicator. Refuses a row that is there twice. */
    static List<Slice> of(KeyedRows estimates, Consumer<String> warnings) {
        TextColumn kinds = estimates.text(Kind.COLUMN);
        TextColumn domains = estimates.key("domain");
        TextColumn indicators = estimates.key("indicator");
        TextColumn periods = estimates.key("period");
        Map<Key, List<Integer>> groups = new LinkedHashMap<>();
        for (int row : Ordering.by(estimates.size(), (a, b) -> domains.codes()[a] - domains.codes()[b])) {
            groups.computeIfAbsent(new Key(indicators.codes()[row], periods.codes()[row]), key -> new ArrayList<>())
                    .add(row);
        }
        List<Slice> slices = new ArrayList<>();
        groups.forEach((key, rows) -> slices.add(new Slice(
                key,
                indicators.levels().get(key.indicator()),
                Kind.of(indicators.levels().get(key.indicator()), kinds.text(rows.get(0)), warnings),
                estimates.has("period") ? periods.levels().get(key.period()) : null,
                rows.stream().mapToInt(row -> row).toArray(),
                rows.stream()
                        .map(row -> domains.levels().get(domains.codes()[row]))
                        .toList())));
        List<String> order = slices.stream().map(Slice::indicator).distinct().toList();
        slices.sort(Comparator.comparingInt((Slice slice) -> slice.key.period())
                .thenComparingInt(slice -> order.indexOf(slice.indicator)));
        for (Slice slice : slices) {
            int[] repeated =
                    slice.areas(area -> area > 0 && slice.domains.get(area).equals(slice.domains.get(area - 1)));
            if (repeated.length > 0) {
                throw new InputException("There is more than one row for " + slice.describe(repeated) + " in "
                        + estimates.input.phrase() + ". Keep one for each.");
            }
        }
        return slices;
    }

    int size() {
        return rows.length;
    }

    /** A column of the estimates table, for these areas. */
    double[] take(double[] column) {
        return Ordering.take(column, rows);
    }

    /** The areas that pass a test. */
    int[] areas(IntPredicate test) {
        return IntStream.range(0, size()).filter(test).toArray();
    }

    /** Whether a group's figure follows from those of its areas. */
    boolean isAdditive() {
        return kind.adding() != Kind.Adding.NONE;
    }

    /** Whether a group's figure is taken for the mean of its areas', and not for their sum. */
    boolean isMean(BenchmarkingSettings settings) {
        Aggregation aggregation = settings.get(BenchmarkingOptions.AGGREGATION);
        return aggregation == Aggregation.AUTOMATIC ? kind != Kind.TOTAL : aggregation == Aggregation.MEAN;
    }

    /** For a message, as in {@code "mean" in 2024}. */
    String title() {
        return Words.quote(indicator) + (period == null ? "" : " in " + period);
    }

    /** For a message, as in {@code "mean" of 2 areas ("a" and "b")}. */
    String describe(int[] areas) {
        return title() + " of " + Words.count(areas.length, "area") + " ("
                + Words.quoteAll(Arrays.stream(areas).mapToObj(domains::get).toList()) + ")";
    }
}
