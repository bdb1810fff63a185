package org.smallarea.procedures.comparison;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.smallarea.estimation.indicator.Ordering;
import org.smallarea.estimation.linear.Vectors;
import org.smallarea.estimation.parallel.Monitor;
import org.smallarea.estimation.random.StreamKey;
import org.smallarea.estimation.ranking.JointErrors;
import org.smallarea.estimation.ranking.Ranks;
import org.smallarea.estimation.ranking.Uncertain;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.report.Labels;
import org.smallarea.procedures.results.Kind;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.text.Numbers;
import org.smallarea.procedures.text.Words;

/**
 * The areas of one indicator in one period, with their ranks and chances.
 *
 * @param rows those of the estimates table that have an estimate
 * @param listSize how many areas count as the highest, and as the lowest
 * @param reference the threshold, or the national figure; NaN if there is neither
 * @param above each area's chance of lying above it
 * @param replicates how many gave the correlations of the errors; 0 if they were taken as independent
 */
record League(
        String indicator,
        String period,
        Kind kind,
        int[] rows,
        Ranks ranks,
        int listSize,
        double reference,
        double[] above,
        int replicates) {
    private static final int DEFAULT_PARTS = 5;

    /** The further columns of the estimates table. */
    static final List<ColumnSpec> COLUMNS = Stream.concat(
                    Stream.of("rank", "rank_lower", "rank_upper").map(ColumnSpec::integer),
                    Stream.of("probability_above", "probability_highest", "probability_lowest")
                            .map(ColumnSpec::number))
            .toList();

    /**
     * Ranks some rows.
     *
     * @param national the table's own figure for all areas; NaN if it has none
     * @param errors those of the replicates; none if there are none
     */
    static League of(
            Compared table,
            int[] rows,
            Kind kind,
            double national,
            double[][] errors,
            ComparisonSettings settings,
            Monitor monitor) {
        String indicator = table.rows.indicator(rows[0]);
        String period = String.valueOf(table.rows.periods().text(rows[0]));
        List<Uncertain> areas = Arrays.stream(rows).mapToObj(table.values::get).toList();
        double[] sizes = Ordering.take(table.rows.numbers("population_size"), rows);
        double population = Arrays.stream(sizes).sum();
        double[] weights = Arrays.stream(sizes)
                .map(size -> population > 0 ? size / population : 1.0 / rows.length)
                .toArray();
        boolean addsUp = kind.adding() == Kind.Adding.MEAN && population > 0;
        // No area's total can be above the nation's.
        double whole = kind == Kind.TOTAL
                ? Double.NaN
                : Double.isNaN(national) && addsUp
                        ? Vectors.dot(weights, Ordering.take(table.estimates, rows))
                        : national;
        int listSize = settings.find(ComparisonSettings.LIST_SIZE)
                .orElse(Math.max(1, Math.round((float) rows.length / DEFAULT_PARTS)));
        if (listSize >= rows.length && settings.isChanged(ComparisonSettings.LIST_SIZE)) {
            throw new InputException("A list of " + Words.count(listSize, "area") + " would hold all " + rows.length
                    + " that have an estimate of " + Words.quote(indicator) + ". Lower "
                    + ComparisonSettings.LIST_SIZE.label() + ".");
        }
        StreamKey key = StreamKey.of(0).and(indicator).and(period);
        boolean correlated = errors.length >= JointErrors.FEWEST_REPLICATES;
        Ranks ranks = Ranks.of(
                areas,
                correlated ? JointErrors.like(errors, key) : JointErrors.independent(key),
                new Ranks.Whole(whole, weights),
                listSize,
                settings.get(ComparisonSettings.CONFIDENCE_LEVEL),
                monitor);
        Optional<Double> threshold = settings.find(ComparisonSettings.THRESHOLD);
        double[] above = threshold
                .map(value -> areas.stream()
                        .mapToDouble(area -> area.chanceAbove(value))
                        .toArray())
                .orElse(ranks.aboveWhole());
        return new League(
                indicator,
                period,
                kind,
                rows,
                ranks,
                listSize,
                threshold.orElse(whole),
                above,
                correlated ? errors.length : 0);
    }

    /** The cells of {@link #COLUMNS}, each with a value per area. */
    List<double[]> cells() {
        return List.of(ranks.rank(), ranks.lower(), ranks.upper(), above, ranks.amongHighest(), ranks.amongLowest());
    }

    String title() {
        return Compared.title(indicator, period);
    }

    /** A value of the indicator as a reader sees it. */
    String show(double value) {
        return kind.isFraction() ? Labels.percent(value) : Numbers.readable(value);
    }
}
