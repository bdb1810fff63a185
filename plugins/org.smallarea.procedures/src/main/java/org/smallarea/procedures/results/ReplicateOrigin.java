package org.smallarea.procedures.results;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.smallarea.estimation.diagnostics.ReplicateLikeness;
import org.smallarea.estimation.indicator.Ordering;
import org.smallarea.procedures.input.Input;
import org.smallarea.procedures.run.Port;
import org.smallarea.procedures.run.Run;
import org.smallarea.procedures.settings.SharedOptions;
import org.smallarea.procedures.table.Column;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.NumberColumn;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TableSource;
import org.smallarea.procedures.text.Words;

/** Whether a replicates table comes from the run that made an estimates table. */
public enum ReplicateOrigin {
    /** Nothing speaks against it. */
    SAME,
    /** The table does not say which estimates it is for, and its errors or its level are unlike theirs. */
    SEEMS_OTHER,
    /** The table says that it is for other estimates. */
    OTHER;

    /** The last column of a replicates table. In the rows of the first replicate it holds the run's own estimate. */
    public static final String COLUMN = "run_estimate";

    /** An estimate may have been rounded by this share of its standard error. */
    private static final double ROUNDING = 0.01;

    /** The replicates at a port. An empty table, as a node gives unless it is asked for more, counts as none. */
    public static Optional<Input> open(Map<String, TableSource> inputs, Port port, Run run) {
        Optional<Input> input = Optional.ofNullable(inputs.get(port.name())).map(source -> run.input(port, source));
        if (input.isPresent() && !input.get().hasRows()) {
            run.warn("The replicates table is empty, so it was not used. Tick " + SharedOptions.SAVE_REPLICATES.label()
                    + " in the model that made the estimates, and run it again.");
            return Optional.empty();
        }
        return input;
    }

    /** The columns of a replicates table, followed by {@link #COLUMN}. */
    public static List<ColumnSpec> marked(List<ColumnSpec> columns) {
        return Stream.concat(columns.stream(), Stream.of(ColumnSpec.number(COLUMN)))
                .toList();
    }

    /** A replicates table that is ordered by replicate, with {@link #COLUMN} from the run's estimates in the long layout. */
    public static Table marked(Table replicates, Table estimates) {
        List<String> keys = Stream.of("level", "domain", "period", "indicator")
                .filter(name -> replicates.has(name) && estimates.has(name))
                .toList();
        Map<List<String>, Double> values = new HashMap<>();
        for (int row = 0; row < estimates.rowCount(); row++) {
            values.put(key(estimates, keys, row), estimates.column("estimate").number(row));
        }
        Column number = replicates.column("replicate");
        double[] marks = IntStream.range(0, replicates.rowCount())
                .takeWhile(row -> number.number(row) == number.number(0))
                .mapToDouble(row -> values.getOrDefault(key(replicates, keys, row), Double.NaN))
                .toArray();
        return replicates.with(new NumberColumn(
                ColumnSpec.number(COLUMN), replicates.rowCount(), row -> row < marks.length ? marks[row] : Double.NaN));
    }

    /**
     * The origin of one indicator's replicates, by what most of its rows say.
     *
     * @param rows the rows of the estimates that are judged
     * @param positions for each row of the estimates, its rows in the replicates table
     * @param replicates the columns of that table by name; all NaN for one that it lacks
     */
    public static ReplicateOrigin of(
            int[] rows,
            double[] estimates,
            double[] mse,
            IntFunction<int[]> positions,
            Function<String, double[]> replicates) {
        double[] marks = replicates.apply(COLUMN);
        int marked = 0;
        int other = 0;
        int judged = 0;
        int unlike = 0;
        for (int row : rows) {
            int[] own = positions.apply(row);
            double mark = Arrays.stream(own)
                    .filter(at -> !Double.isNaN(marks[at]))
                    .mapToDouble(at -> marks[at])
                    .findFirst()
                    .orElse(Double.NaN);
            if (!Double.isNaN(mark + estimates[row])) {
                marked++;
                other += Math.abs(mark - estimates[row])
                                > ROUNDING * (mse[row] > 0 ? Math.sqrt(mse[row]) : ROUNDING * Math.abs(mark))
                        ? 1
                        : 0;
            } else if (own.length >= ReplicateLikeness.FEWEST && mse[row] > 0) {
                judged++;
                unlike += ReplicateLikeness.isUnlike(
                                estimates[row],
                                mse[row],
                                Ordering.take(replicates.apply("estimate"), own),
                                Ordering.take(replicates.apply("true_value"), own))
                        ? 1
                        : 0;
            }
        }
        return 2 * other > marked ? OTHER : other > 0 || 2 * unlike > judged + marked ? SEEMS_OTHER : SAME;
    }

    /** What to tell the user about the replicates of some indicators. */
    public String message(Collection<String> indicators) {
        return "The replicates of " + Words.quoteAll(indicators)
                + (this == OTHER
                        ? " come from another run than the estimates."
                        : " seem to come from another run than the estimates: their level or their errors differ.")
                + " Give the two tables of one run.";
    }

    private static List<String> key(Table table, List<String> columns, int row) {
        return columns.stream()
                .map(name -> String.valueOf(table.column(name).text(row)))
                .toList();
    }
}
