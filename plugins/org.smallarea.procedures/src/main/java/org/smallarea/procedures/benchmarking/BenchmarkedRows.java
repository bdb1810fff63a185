package org.smallarea.procedures.benchmarking;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.benchmarking.ReplicateErrors.Mse;
import org.smallarea.estimation.indicator.Ordering;
import org.smallarea.estimation.interval.BenchmarkedRule;
import org.smallarea.estimation.interval.CriticalValues;
import org.smallarea.estimation.interval.Interval;
import org.smallarea.estimation.interval.IntervalLevel;
import org.smallarea.procedures.input.Header;
import org.smallarea.procedures.results.Estimate;
import org.smallarea.procedures.results.EstimateOptions;
import org.smallarea.procedures.results.Estimates;
import org.smallarea.procedures.results.Kind;
import org.smallarea.procedures.results.Quality;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.TextColumn;

/** Makes the estimates table after benchmarking: a row for each row of the input. */
final class BenchmarkedRows {
    static final String BEFORE = "unbenchmarked_estimate";
    static final String MSE_BEFORE = "unbenchmarked_mse";
    static final String ADJUSTMENT = "adjustment";

    private final BenchmarkingSettings settings;
    private final Outcome outcome;
    private final Places places;
    private final Map<String, double[]> numbers = new HashMap<>();
    private final Map<String, TextColumn> texts = new HashMap<>();
    private final Set<String> mseNotes = new LinkedHashSet<>();
    private final double z;

    /** Brings the input's intervals to the confidence level of the settings. */
    private final double levelFactor;

    BenchmarkedRows(BenchmarkingSettings settings, Outcome outcome) {
        this.settings = settings;
        this.outcome = outcome;
        places = outcome.places;
        z = Estimates.normalQuantile(settings);
        KeyedRows all = places.all;
        levelFactor = z
                / CriticalValues.normal(IntervalLevel.of(
                        all.numbers("lower"),
                        all.numbers("upper"),
                        places.mse,
                        all.numbers(Estimates.INTERVAL_FACTOR),
                        settings.get(EstimateOptions.CONFIDENCE_LEVEL)));
    }

    /** The columns of the estimates table, which keeps those of the input that place a row. */
    static Estimates.Shape shape(Header input) {
        List<ColumnSpec> extras = new ArrayList<>();
        Stream.of(BEFORE, MSE_BEFORE, ADJUSTMENT).map(ColumnSpec::number).forEach(extras::add);
        Stream.concat(Stream.of("level").filter(input::has), Places.partOfColumns(input).stream())
                .map(ColumnSpec::text)
                .forEach(extras::add);
        Stream.of(Estimates.SAMPLED_CLUSTERS)
                .filter(input::has)
                .map(ColumnSpec::integer)
                .forEach(extras::add);
        return new Estimates.Shape(input.has("period"), extras);
    }

    /** The cells by level, domain, period and indicator. The domains come first, and indicators keep their order. */
    int[] order() {
        int[] domains = places.domains.codes();
        int[] indicators = places.indicators.codes();
        Map<Integer, Integer> ranks = new HashMap<>();
        Arrays.stream(Ordering.by(places.size(), (a, b) -> domains[a] - domains[b]))
                .forEach(cell -> ranks.putIfAbsent(indicators[cell], ranks.size()));
        int[] levels = places.all.text("level").codes();
        Comparator<Integer> order = Comparator.comparingInt(
                        (Integer cell) -> places.level(cell).equals(Places.DOMAIN) ? -1 : levels[cell])
                .thenComparingInt(cell -> domains[cell])
                .thenComparingInt(cell -> places.periods.codes()[cell])
                .thenComparingInt(cell -> ranks.getOrDefault(indicators[cell], 0));
        return Ordering.by(places.size(), order::compare);
    }

    /** The table, given the kind and the range of each cell. */
    Estimates estimates(IntFunction<Kind> kinds, IntFunction<ValueRange> ranges) {
        Estimates.Shape shape = shape(places.all.input.header());
        List<String> partOf = Places.partOfColumns(places.all.input.header());
        Estimates estimates = new Estimates(settings, shape);
        for (int cell : order()) {
            boolean moved = outcome.moved.get(cell);
            boolean benchmarked = moved || outcome.covered.get(cell);
            double before = places.estimates[cell];
            Estimate row = estimates
                    .add(places.domain(cell), places.indicator(cell), method(cell, benchmarked))
                    .kind(kinds.apply(cell))
                    .period(places.period(cell))
                    .value(outcome.after[cell])
                    .sampleSize(number("sample_size", cell))
                    .populationSize(number("population_size", cell))
                    .extra(BEFORE, before)
                    .extra(MSE_BEFORE, places.mse[cell])
                    .extra(ADJUSTMENT, benchmarked ? outcome.after[cell] - before : Double.NaN)
                    .extra("level", places.level(cell))
                    .extra(Estimates.SAMPLED_CLUSTERS, number(Estimates.SAMPLED_CLUSTERS, cell));
            partOf.forEach(name -> Optional.ofNullable(text(name, cell)).ifPresent(place -> row.extra(name, place)));
            inherit(cell, row);
            Mse mse = moved ? outcome.mse(cell) : new Mse(places.mse[cell], 0);
            Interval given = new Interval(number("lower", cell), number("upper", cell));
            Interval limits = !moved && levelFactor == 1 && given.isKnown()
                    ? given
                    : interval(cell, given, before, places.mse[cell], outcome.after[cell], mse);
            row.mse(mse.value()).interval(limits.lower(), limits.upper());
            if (limits != given) {
                ranges.apply(cell).cut(row);
            }
            if (!moved) {
                row.remark(benchmarked ? "The target was met already." : "Not benchmarked.");
            } else if (Double.isNaN(mse.value())) {
                row.note("There is no MSE before benchmarking, so there is none after it.");
            } else {
                row.remark(outcome.note(cell, mse));
                mseNotes.add(outcome.note(cell, mse));
            }
        }
        return estimates;
    }

    /** The ways in which the MSEs of {@link #estimates} were found. */
    Set<String> mseNotes() {
        return mseNotes;
    }

    /** The interval of a cell's value or change after benchmarking, from the one that the input gave it. */
    Interval interval(int cell, Interval given, double before, double mseBefore, double after, Mse mse) {
        Interval atLevel = new Interval(
                before - levelFactor * (before - given.lower()), before + levelFactor * (given.upper() - before));
        return new BenchmarkedRule(
                        z,
                        atLevel,
                        before,
                        mseBefore,
                        number(Estimates.INTERVAL_FACTOR, cell),
                        outcome.noise(cell, mse))
                .around(after, mse.value());
    }

    String method(int cell, boolean benchmarked) {
        String method = Objects.requireNonNullElse(text("method", cell), "given");
        return benchmarked
                ? method + "+benchmark-"
                        + settings.get(BenchmarkingOptions.METHOD).id()
                : method;
    }

    /** A note may be why a row ranks below what its precision would give, and benchmarking does not mend that. */
    private void inherit(int cell, Estimate row) {
        String note = text("note", cell);
        if (note != null) {
            row.note(note);
            Stream.of(Quality.values())
                    .filter(quality -> quality.id().equals(text("quality", cell)))
                    .forEach(row::atBest);
        }
    }

    private double number(String column, int cell) {
        return numbers.computeIfAbsent(column, places.all::numbers)[cell];
    }

    private @Nullable String text(String column, int cell) {
        return texts.computeIfAbsent(column, places.all::text).text(cell);
    }
}
