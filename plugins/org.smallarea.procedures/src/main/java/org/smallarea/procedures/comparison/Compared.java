package org.smallarea.procedures.comparison;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.interval.CriticalValues;
import org.smallarea.estimation.interval.Interval;
import org.smallarea.estimation.interval.IntervalLevel;
import org.smallarea.estimation.parallel.Monitor;
import org.smallarea.estimation.ranking.Uncertain;
import org.smallarea.procedures.input.Input;
import org.smallarea.procedures.report.Labels;
import org.smallarea.procedures.results.Estimates;
import org.smallarea.procedures.results.EstimatesInput;
import org.smallarea.procedures.results.Quality;
import org.smallarea.procedures.table.RowCursor;

/** An estimates table, with what is known of each row's true value. */
final class Compared {
    final EstimatesInput rows;
    final double[] estimates;
    final double[] mse;
    final List<Uncertain> values;
    final @Nullable Quality[] qualities;

    Compared(Input input, ComparisonSettings settings, Monitor monitor, Consumer<RowCursor> visitor) {
        rows = EstimatesInput.read(
                input,
                settings.get(EstimatesInput.LEVEL_OPTION),
                monitor,
                visitor,
                "estimate",
                "population_size",
                Estimates.INTERVAL_FACTOR);
        estimates = rows.numbers("estimate");
        mse = rows.numbers("mse");
        qualities = rows.qualities();
        double[] lower = rows.numbers("lower");
        double[] upper = rows.numbers("upper");
        double level = IntervalLevel.of(
                lower,
                upper,
                mse,
                rows.numbers(Estimates.INTERVAL_FACTOR),
                settings.get(ComparisonSettings.CONFIDENCE_LEVEL));
        double z = CriticalValues.normal(level);
        values = IntStream.range(0, rows.size())
                .mapToObj(row -> Uncertain.of(estimates[row], mse[row], new Interval(lower[row], upper[row]), z))
                .toList();
    }

    /** The rows of an indicator by period, in the order of the periods. Each period's are in the order of the domains. */
    Map<String, int[]> byPeriod(String indicator) {
        Map<String, int[]> periods = new LinkedHashMap<>();
        int[] own = rows.rowsOf(indicator);
        for (String period : rows.periods().levels()) {
            int[] found = Arrays.stream(own)
                    .filter(row -> period.equals(rows.periods().text(row)))
                    .toArray();
            if (found.length > 0) {
                periods.put(period, found);
            }
        }
        return periods;
    }

    String domain(int row) {
        return String.valueOf(rows.domains().text(row));
    }

    /** A heading for an indicator in a period, which is empty if the table has none. */
    static String title(String indicator, String period) {
        return Labels.of(indicator) + (period.isEmpty() ? "" : " in " + period);
    }
}
