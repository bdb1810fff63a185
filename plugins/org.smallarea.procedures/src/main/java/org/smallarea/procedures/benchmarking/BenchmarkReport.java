package org.smallarea.procedures.benchmarking;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.indicator.Ordering;
import org.smallarea.procedures.report.Chart;
import org.smallarea.procedures.report.Labels;
import org.smallarea.procedures.report.Section;
import org.smallarea.procedures.results.ResultTables;
import org.smallarea.procedures.run.Run;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TableBuilder;
import org.smallarea.procedures.text.Words;

/** Makes the aggregates table, the summary and the sections of the report. */
final class BenchmarkReport {

    private static final int LARGEST_SHOWN = 10;

    private final Run run;
    private final Outcome outcome;
    private final Places places;
    private final boolean hasPeriod;

    BenchmarkReport(Run run, Outcome outcome) {
        this.run = run;
        this.outcome = outcome;
        places = outcome.places;
        hasPeriod = places.all.has("period");
    }

    /** The columns of the aggregates table. */
    static List<ColumnSpec> aggregateColumns(boolean hasPeriod) {
        List<ColumnSpec> columns = new ArrayList<>(List.of(ColumnSpec.text("level")));
        columns.addAll(ResultTables.keys(hasPeriod));
        columns.add(ColumnSpec.text("indicator"));
        columns.add(ColumnSpec.integer("areas"));
        Stream.of("target", "aggregate_before", "aggregate_after", "gap", "gap_std_error", "p_value")
                .map(ColumnSpec::number)
                .forEach(columns::add);
        return columns;
    }

    /** Adds them, with the sentences on how the MSEs were found. */
    void add(Collection<String> mseNotes) {
        List<Gap> gaps = outcome.gaps;
        TableBuilder builder = new TableBuilder(aggregateColumns(hasPeriod));
        for (Gap gap : gaps) {
            Target target = gap.target();
            List<@Nullable Object> cells = keys(gap.slice(), target.group());
            cells.add(0, target.level());
            Collections.addAll(
                    cells,
                    target.areas().length,
                    target.value(),
                    gap.before(),
                    gap.after(),
                    gap.size(),
                    gap.standardError(),
                    gap.pValue());
            builder.add(cells.toArray());
        }
        List<Gap> unlikely =
                gaps.stream().filter(gap -> gap.isBeyondChance(gaps.size())).toList();
        Table aggregates = builder.build();
        run.output(BenchmarkingProcedure.AGGREGATES, aggregates);
        advise();
        run.statistic("targets", gaps.size());
        run.statistic("gaps_beyond_chance", unlikely.size());
        if (gaps.size() == 1) {
            run.statistic("target", gaps.get(0).target().value());
            run.statistic("aggregate_before", gaps.get(0).before());
            run.statistic("aggregate_after", gaps.get(0).after());
        }
        boolean tested = gaps.stream().noneMatch(gap -> Double.isNaN(gap.pValue()));
        run.report()
                .featured("Aggregates before and after")
                .finding(
                        unlikely.isEmpty() ? (tested ? Section.Tone.GOOD : Section.Tone.PLAIN) : Section.Tone.BAD,
                        unlikely.isEmpty()
                                ? (tested
                                        ? "No gap to a target is larger than chance explains."
                                        : "Without an MSE, a gap cannot be told from chance.")
                                : "For " + unlikely.size() + " of " + Words.count(gaps.size(), "target")
                                        + " the gap is too large to be chance.")
                .table(aggregates)
                .note(
                        "The gap is the target less the aggregate before. Its p-value is how often chance alone gives one as large.");
        addAdjustments(gaps.stream().map(Gap::slice).distinct().toList(), mseNotes);
    }

    private void advise() {
        if (outcome.errors == null) {
            run.report()
                    .advise("The MSE after benchmarking is approximated. To measure it, let the estimator output its"
                            + " replicates, and give them to Benchmarking.");
        } else if (outcome.gaps.stream()
                .anyMatch(gap -> gap.target().fromSurvey() && gap.target().variance() == 0)) {
            run.report()
                    .advise(
                            "A target from the survey has no MSE, so its error was judged from the replicates and its gap."
                                    + " Give it in the column \"mse\" of a targets table, as Direct Estimation does.");
        }
    }

    private record Change(Slice slice, int cell, double relative) {}

    private void addAdjustments(List<Slice> slices, Collection<String> mseNotes) {
        List<Change> largest = slices.stream()
                .flatMap(slice -> Arrays.stream(places.cells(slice))
                        .filter(outcome.covered::get)
                        .mapToObj(cell -> new Change(slice, cell, relative(cell))))
                .filter(change -> Double.isFinite(change.relative()))
                .sorted(Comparator.comparingDouble((Change change) -> -Math.abs((float) change.relative()))
                        .thenComparingDouble(change -> -Math.abs(places.estimates[change.cell()])))
                .limit(LARGEST_SHOWN)
                .toList();
        run.statistic(
                "largest_relative_adjustment",
                largest.isEmpty() ? Double.NaN : largest.get(0).relative());
        List<ColumnSpec> columns = new ArrayList<>(ResultTables.keys(hasPeriod));
        columns.add(ColumnSpec.text("indicator"));
        Stream.of("before", "after", "adjustment").map(ColumnSpec::number).forEach(columns::add);
        columns.add(ColumnSpec.text("change"));
        TableBuilder table = new TableBuilder(columns);
        for (Change change : largest) {
            double before = places.estimates[change.cell()];
            double after = outcome.after[change.cell()];
            List<@Nullable Object> cells = keys(change.slice(), places.domain(change.cell()));
            Collections.addAll(cells, before, after, after - before, Labels.percent(change.relative()));
            table.add(cells.toArray());
        }
        Section section = run.report().section("The largest adjustments").table(table.build());
        mseNotes.forEach(section::note);
        section.chooser(
                "Indicator",
                slices.stream().map(slice -> slice.title().replace("\"", "")).toList(),
                (panel, i) -> {
                    int[] cells = places.cells(slices.get(i));
                    List<String> names = slices.get(i).domains();
                    double[] before = Ordering.take(places.estimates, cells);
                    panel.chart(Chart.of("After against before", "Before", "After")
                                    .points("Areas", before, Ordering.take(outcome.after, cells), names)
                                    .diagonal())
                            .chart(Chart.of("Change by size of the estimate", "Before", "Change")
                                    .points(
                                            "Areas",
                                            before,
                                            Arrays.stream(cells)
                                                    .mapToDouble(this::relative)
                                                    .toArray(),
                                            names)
                                    .horizontal(0, "")
                                    .percentages());
                });
    }

    private double relative(int cell) {
        return (outcome.after[cell] - places.estimates[cell]) / Math.abs(places.estimates[cell]);
    }

    private List<@Nullable Object> keys(Slice slice, String domain) {
        List<@Nullable Object> cells = new ArrayList<>();
        cells.add(domain);
        if (hasPeriod) {
            cells.add(slice.period());
        }
        cells.add(slice.indicator());
        return cells;
    }
}
