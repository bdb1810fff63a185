package org.smallarea.procedures.benchmarking;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.smallarea.estimation.indicator.Ordering;
import org.smallarea.estimation.interval.BenchmarkedRule;
import org.smallarea.estimation.interval.Interval;
import org.smallarea.procedures.results.Estimate;
import org.smallarea.procedures.results.EstimateOptions;
import org.smallarea.procedures.results.Estimates;
import org.smallarea.procedures.results.Quality;
import org.smallarea.procedures.run.Run;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.TextColumn;

/** Makes the estimates table after benchmarking, and marks values that have left their range. */
final class BenchmarkedRows {
    private static final String BEFORE = "unbenchmarked_estimate";
    private static final String MSE_BEFORE = "unbenchmarked_mse";
    private static final String ADJUSTMENT = "adjustment";

    /** An MSE below this share of the squared estimate is a zero with rounding noise. */
    private static final double ROUNDING = 1e-26;

    private final BenchmarkingSettings settings;
    private final Run run;
    private final KeyedRows input;
    private final Map<String, double[]> numbers = new HashMap<>();
    private final TextColumn methods;
    private final TextColumn notes;
    private final TextColumn qualities;

    BenchmarkedRows(BenchmarkingSettings settings, Run run, KeyedRows input) {
        this.settings = settings;
        this.run = run;
        this.input = input;
        this.methods = input.text("method");
        this.notes = input.text("note");
        this.qualities = input.text("quality");
    }

    /** The columns of the estimates table. */
    static Estimates.Shape shape(boolean hasPeriod) {
        return new Estimates.Shape(
                hasPeriod,
                Stream.of(BEFORE, MSE_BEFORE, ADJUSTMENT)
                        .map(ColumnSpec::number)
                        .toList());
    }

    /** A row for each row of the input, by domain, period and indicator. */
    Estimates of(List<Slice> slices, Map<Slice.Key, Outcome> outcomes) {
        int[] sliceOfRow = new int[input.size()];
        int[] areaOfRow = new int[input.size()];
        for (int s = 0; s < slices.size(); s++) {
            int[] rows = slices.get(s).rows();
            for (int area = 0; area < rows.length; area++) {
                sliceOfRow[rows[area]] = s;
                areaOfRow[rows[area]] = area;
            }
        }
        Estimates estimates = new Estimates(settings, shape(input.has("period")));
        Estimate[] made = new Estimate[input.size()];
        int[] domains = input.key("domain").codes();
        String suffix = "benchmark-" + settings.get(BenchmarkingOptions.METHOD).id();
        for (int row : Ordering.by(
                input.size(),
                (a, b) -> domains[a] != domains[b] ? domains[a] - domains[b] : sliceOfRow[a] - sliceOfRow[b])) {
            Slice slice = slices.get(sliceOfRow[row]);
            Outcome outcome = outcomes.get(slice.key());
            boolean adjusted = outcome != null && outcome.hasTarget().get(areaOfRow[row]);
            String method = Objects.requireNonNullElse(methods.text(row), "given");
            made[row] = copy(
                            row,
                            estimates.add(
                                    slice.domains().get(areaOfRow[row]),
                                    slice.indicator(),
                                    adjusted ? method + "+" + suffix : method))
                    .kind(slice.kind())
                    .period(slice.period());
            if (!adjusted) {
                made[row].value(number("estimate", row)).mse(number("mse", row)).note("Not benchmarked.");
                if (!settings.isChanged(EstimateOptions.CONFIDENCE_LEVEL)) {
                    made[row].interval(number("lower", row), number("upper", row));
                }
            }
        }
        double z = estimates.normalQuantile();
        int targets = outcomes.values().stream()
                .mapToInt(outcome -> outcome.gaps().size())
                .sum();
        outcomes.values().forEach(outcome -> fill(outcome, made, z, farFromTarget(outcome, targets)));
        return estimates;
    }

    private Estimate copy(int row, Estimate made) {
        String note = notes.text(row);
        if (note != null) {
            made.note(note);
            // A note may be why the row ranks below what its CV would give, and benchmarking does not mend that.
            Stream.of(Quality.values())
                    .filter(quality -> quality.id().equals(qualities.text(row)))
                    .forEach(made::atBest);
        }
        return made.sampleSize(number("sample_size", row))
                .populationSize(number("population_size", row))
                .extra(BEFORE, number("estimate", row))
                .extra(MSE_BEFORE, number("mse", row));
    }

    /** The areas of the targets whose gap is beyond chance. */
    private static BitSet farFromTarget(Outcome outcome, int targets) {
        BitSet far = new BitSet();
        outcome.gaps().stream()
                .filter(gap -> gap.isBeyondChance(targets))
                .forEach(gap -> Arrays.stream(gap.target().areas()).forEach(far::set));
        return far;
    }

    private void fill(Outcome outcome, Estimate[] made, double z, BitSet far) {
        Slice slice = outcome.slice();
        double[] before = outcome.before();
        double[] after = outcome.after();
        boolean isRate =
                slice.kind().isFraction() || settings.get(BenchmarkingOptions.METHOD) == BenchmarkMethod.BOUNDED;
        boolean positive = slice.areas(area -> before[area] < 0).length == 0;
        boolean likeRate =
                isRate || (outcome.isMean() && positive && slice.areas(area -> before[area] > 1).length == 0);
        boolean positiveLimits = slice.areas(area -> !(number("lower", slice.rows()[area]) >= 0)).length == 0;
        outcome.hasTarget().stream().forEach(area -> {
            Estimate row = made[slice.rows()[area]].value(after[area]).extra(ADJUSTMENT, after[area] - before[area]);
            double mse = outcome.mse()[area];
            if (far.get(area)) {
                row.atBest(Quality.CAUTION).note("The gap to the target is too large to be chance.");
                // No replicate has such a gap, and the factor that closes it multiplies the errors too.
                if (outcome.replicates() > 0
                        && before[area] != 0
                        && settings.get(BenchmarkingOptions.METHOD) == BenchmarkMethod.RATIO) {
                    mse *= Math.pow(after[area] / before[area], 2);
                }
            }
            if (Double.isNaN(mse)) {
                row.note("There is no MSE before benchmarking, so there is none after it.");
            } else if (mse <= ROUNDING * after[area] * after[area]) {
                row.mse(0).note(outcome.mseNote());
            } else {
                int at = slice.rows()[area];
                Interval limits = new BenchmarkedRule(
                                z, number("mse", at), number(Estimates.INTERVAL_FACTOR, at), outcome.replicates())
                        .around(after[area], mse);
                row.mse(mse).interval(limits.lower(), limits.upper()).note(outcome.mseNote());
            }
            row.range(isRate || positiveLimits ? 0 : Double.NEGATIVE_INFINITY, isRate ? 1 : Double.POSITIVE_INFINITY);
        });
        int[] outside = outcome.hasTarget().stream()
                .filter(area -> ((likeRate || positive) && after[area] < 0) || (likeRate && after[area] > 1))
                .toArray();
        if (outside.length > 0) {
            String where = likeRate ? "outside 0 to 1" : "below 0";
            run.warn("Benchmarking puts " + slice.describe(outside) + " " + where + ". Set "
                    + BenchmarkingOptions.METHOD.label() + " to " + (likeRate ? "bounded" : "ratio")
                    + " if the indicator cannot lie there.");
            Arrays.stream(outside)
                    .forEach(area -> made[slice.rows()[area]]
                            .atBest(Quality.UNRELIABLE)
                            .note("Benchmarking put this value " + where + "."));
        }
    }

    private double number(String column, int row) {
        return numbers.computeIfAbsent(column, input::numbers)[row];
    }
}
