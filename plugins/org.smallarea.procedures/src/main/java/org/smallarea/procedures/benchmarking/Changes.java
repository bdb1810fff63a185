package org.smallarea.procedures.benchmarking;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.benchmarking.ReplicateErrors.Mse;
import org.smallarea.estimation.interval.Interval;
import org.smallarea.estimation.parallel.Monitor;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.input.Header;
import org.smallarea.procedures.input.Input;
import org.smallarea.procedures.input.KeyMatch;
import org.smallarea.procedures.run.Port;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TableBuilder;
import org.smallarea.procedures.table.TextColumn;
import org.smallarea.procedures.text.Words;

/** The changes between periods after benchmarking, which are those between the benchmarked estimates. */
final class Changes {
    static final Port INPUT = Port.of(
                    "changes", "Changes", "The model's changes between periods, to be benchmarked with the estimates.")
            .asOptional();

    static final Port OUTPUT = Port.of(
                    "changes",
                    "Changes",
                    "The changes after benchmarking: those that were given or, with replicates, those from each period to the next.")
            .asOptional();

    static final List<ColumnSpec> COLUMNS = Stream.of(
                    Stream.of("domain", "period", "base_period", "indicator", "method")
                            .map(ColumnSpec::text),
                    Stream.of("estimate", "mse", "lower", "upper").map(ColumnSpec::number),
                    Stream.of(ColumnSpec.text("note")),
                    Stream.of(BenchmarkedRows.BEFORE, BenchmarkedRows.MSE_BEFORE, BenchmarkedRows.ADJUSTMENT)
                            .map(ColumnSpec::number))
            .flatMap(columns -> columns)
            .toList();

    private static final String BASE = "base_period";

    private final Outcome outcome;
    private final Places places;
    private final BenchmarkedRows rows;
    private final TableBuilder table = new TableBuilder(COLUMNS);

    private Changes(Outcome outcome, BenchmarkedRows rows) {
        this.outcome = outcome;
        this.places = outcome.places;
        this.rows = rows;
    }

    /** Refuses a table that holds no changes. */
    static void require(Header changes) {
        changes.require(List.of("domain", "period", BASE, "estimate"));
    }

    /** A row for each of the model's changes. Refuses those that are not between its estimates. */
    static Table of(Input input, Outcome outcome, BenchmarkedRows rows, Consumer<String> warnings, Monitor monitor) {
        KeyedRows given = new KeyedRows(
                input,
                List.of("domain", "period", BASE, "indicator", "level", "note"),
                List.of("estimate", "lower", "upper"),
                List.of("mse"),
                monitor);
        Places places = outcome.places;
        int[] from = places.cellsOf(given, BASE, warnings);
        int[] to = places.cellsOf(given, "period", warnings);
        double[] estimates = given.numbers("estimate");
        double[] mse = given.numbers("mse");
        double[] lower = given.numbers("lower");
        double[] upper = given.numbers("upper");
        TextColumn notes = given.text("note");
        Changes changes = new Changes(outcome, rows);
        for (int row = 0; row < given.size(); row++) {
            if (from[row] == KeyMatch.NONE
                    || to[row] == KeyMatch.NONE
                    || Math.abs(places.estimates[to[row]] - places.estimates[from[row]] - estimates[row])
                            > 0.01 * Math.sqrt(mse[row]) + 1e-9 * Math.abs(places.estimates[to[row]])) {
                throw new InputException("The change of "
                        + Words.quote(String.valueOf(given.text("domain").text(row))) + " from "
                        + given.text(BASE).text(row) + " to "
                        + given.text("period").text(row)
                        + " is not that between two of the estimates. Give the two whole tables of one run.");
            }
            changes.add(from[row], to[row], mse[row], new Interval(lower[row], upper[row]), notes.text(row));
        }
        return changes.table.build();
    }

    /** A row for each area's change from one period to the next. */
    static Table consecutive(Outcome outcome, BenchmarkedRows rows) {
        Places places = outcome.places;
        Changes changes = new Changes(outcome, rows);
        Map<List<Integer>, Integer> latest = new HashMap<>();
        for (int cell : rows.order()) {
            Integer earlier = places.level(cell).equals(Places.DOMAIN)
                    ? latest.put(
                            List.of(
                                    places.domains.codes()[cell],
                                    places.indicators.codes()[cell]),
                            cell)
                    : null;
            if (earlier != null) {
                changes.add(earlier, cell, Double.NaN, Interval.NONE, null);
            }
        }
        return changes.table.build();
    }

    private void add(int from, int to, double mseBefore, Interval limitsBefore, @Nullable String noteBefore) {
        double before = places.estimates[to] - places.estimates[from];
        double after = outcome.after[to] - outcome.after[from];
        boolean moved = outcome.moved.get(from) || outcome.moved.get(to);
        Mse mse = outcome.mseOfChange(from, to, mseBefore);
        Interval limits = rows.interval(to, limitsBefore, before, mseBefore, after, mse);
        List<@Nullable String> notes = Arrays.asList(
                noteBefore,
                outcome.far.get(from) || outcome.far.get(to) ? BenchmarkChecks.FAR : null,
                Double.isNaN(mse.value())
                        ? "The precision cannot be estimated."
                        : moved ? outcome.note(outcome.moved.get(to) ? to : from, mse) : "Not benchmarked.");
        table.add(
                places.domain(to),
                places.period(to),
                places.period(from),
                places.indicator(to),
                rows.method(to, moved),
                after,
                mse.value(),
                limits.lower(),
                limits.upper(),
                notes.stream().filter(Objects::nonNull).collect(Collectors.joining(" ")),
                before,
                mseBefore,
                after - before);
    }
}
