package org.smallarea.procedures.benchmarking;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.ProcedureResult;
import org.smallarea.procedures.Progress;
import org.smallarea.procedures.estimates.Layout;
import org.smallarea.procedures.input.Header;
import org.smallarea.procedures.results.ChecksTable;
import org.smallarea.procedures.results.EstimateOptions;
import org.smallarea.procedures.results.Estimates;
import org.smallarea.procedures.results.ResultTables;
import org.smallarea.procedures.run.Port;
import org.smallarea.procedures.run.Procedure;
import org.smallarea.procedures.run.Run;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.TableSource;

/** Benchmarking as the command line and KNIME see it. */
public final class BenchmarkingProcedure implements Procedure<BenchmarkingSettings> {
    static final Port ESTIMATES =
            Port.of("estimates", "Estimates", "The estimates table of any estimator, in the long layout.");

    static final Port TARGETS = Port.of(
                    "targets",
                    "Targets",
                    "The figures to meet, in the columns domain and estimate, such as Direct Estimation gives for regions.")
            .asOptional();

    static final Port AREAS = Port.of(
                    "areas", "Areas", "A row per area with its groups and population size, if the estimates lack them.")
            .asOptional();

    static final Port REPLICATES = Port.of(
                    "replicates",
                    "Replicates",
                    "The estimator's replicates table, which gives the MSE after benchmarking.")
            .asOptional();

    static final Port AGGREGATES = Port.of(
            "aggregates",
            "Aggregates",
            "Each target, the aggregate before and after, and whether the gap can be chance.");

    private static final Port BENCHMARKED_REPLICATES = Port.of(
                    ResultTables.REPLICATES.name(), "Replicates", "The replicates after benchmarking, for Diagnostics.")
            .asOptional();

    @Override
    public String command() {
        return "benchmark";
    }

    @Override
    public String title() {
        return "Benchmarking";
    }

    @Override
    public String description() {
        return "Makes estimates add up to regional or national figures, and measures their precision afterwards.";
    }

    @Override
    public BenchmarkingSettings defaults() {
        return BenchmarkingSettings.defaults();
    }

    @Override
    public List<Port> inputs() {
        return List.of(ESTIMATES, TARGETS, AREAS, REPLICATES, Changes.INPUT);
    }

    @Override
    public List<Port> outputs() {
        return List.of(
                Estimates.PORT, Port.SUMMARY, AGGREGATES, BENCHMARKED_REPLICATES, ChecksTable.PORT, Changes.OUTPUT);
    }

    @Override
    public Map<String, List<ColumnSpec>> outputColumns(
            BenchmarkingSettings settings, Map<String, List<ColumnSpec>> inputs) {
        settings.check();
        Header estimates = new Header(ESTIMATES.phrase(), Procedure.connected(inputs, ESTIMATES));
        checkColumns(settings, estimates, inputs);
        boolean hasPeriod = estimates.has("period");
        Map<String, List<ColumnSpec>> columns = new LinkedHashMap<>();
        if (settings.get(EstimateOptions.LAYOUT) == Layout.LONG) {
            columns.put(Estimates.PORT.name(), BenchmarkedRows.shape(estimates).columns());
        }
        columns.put(Port.SUMMARY.name(), Run.SUMMARY_COLUMNS);
        columns.put(AGGREGATES.name(), BenchmarkReport.aggregateColumns(hasPeriod));
        columns.put(BENCHMARKED_REPLICATES.name(), Replicates.columns(estimates));
        columns.put(ChecksTable.PORT.name(), ChecksTable.COLUMNS);
        columns.put(Changes.OUTPUT.name(), Changes.COLUMNS);
        return columns;
    }

    @Override
    public ProcedureResult run(Map<String, TableSource> inputs, BenchmarkingSettings settings, Progress progress) {
        Map<String, List<ColumnSpec>> specs = new HashMap<>();
        inputs.forEach((name, table) -> specs.put(name, table.specs()));
        outputColumns(settings, specs);
        return new BenchmarkingRun(settings, new Run(this, settings, progress), inputs).execute();
    }

    private static void checkColumns(
            BenchmarkingSettings settings, Header estimates, Map<String, List<ColumnSpec>> inputs) {
        estimates.require(List.of("domain", "estimate"));
        if (settings.get(BenchmarkingOptions.METHOD) == BenchmarkMethod.MSE) {
            estimates.index("mse");
        }
        List<ColumnSpec> targets = inputs.get(TARGETS.name());
        if (targets == null && !settings.isChanged(BenchmarkingOptions.TARGET_VALUE)) {
            throw new InputException("There is nothing to benchmark to. Give "
                    + BenchmarkingOptions.TARGET_VALUE.label() + ", or " + TARGETS.phrase() + " (--targets).");
        }
        boolean grouped = !settings.get(BenchmarkingOptions.GROUPS).isEmpty();
        if (targets == null && grouped) {
            throw new InputException("Groups need their own targets. Give " + TARGETS.phrase()
                    + " (--targets), or empty " + BenchmarkingOptions.GROUPS.label() + ".");
        }
        if (targets != null) {
            new Header(TARGETS.phrase(), targets)
                    .require(grouped ? List.of("domain", "estimate") : List.of("estimate"));
            if (settings.isChanged(BenchmarkingOptions.TARGET_VALUE)
                    && (!grouped || settings.get(BenchmarkingOptions.NATIONAL_TARGET))) {
                throw new InputException("Both " + BenchmarkingOptions.TARGET_VALUE.label() + " and " + TARGETS.phrase()
                        + " give the national target. Keep one of them, or choose the "
                        + BenchmarkingOptions.GROUPS.label()
                        + " that the table is for.");
            }
        }
        List<ColumnSpec> changes = inputs.get(Changes.INPUT.name());
        if (changes != null) {
            Changes.require(new Header(Changes.INPUT.phrase(), changes));
        }
        List<ColumnSpec> areaSpecs = inputs.get(AREAS.name());
        Header areas = areaSpecs == null
                ? null
                : new Header(AREAS.phrase(), areaSpecs).require(List.of(settings.get(BenchmarkingOptions.DOMAIN)));
        if (areas != null && settings.isChanged(BenchmarkingOptions.PERIOD)) {
            areas.index(settings.get(BenchmarkingOptions.PERIOD));
            estimates.index("period");
        }
        List<String> named = new ArrayList<>(settings.get(BenchmarkingOptions.GROUPS));
        Stream.of(BenchmarkingOptions.SHARE, BenchmarkingOptions.PHI)
                .filter(option -> option.appliesTo(settings) && settings.isChanged(option))
                .forEach(option -> named.add(settings.get(option)));
        try {
            named.stream()
                    .filter(name -> !estimates.has(name) && !estimates.has(Estimates.PART_OF + name))
                    .forEach((areas == null ? estimates : areas)::index);
        } catch (InputException e) {
            throw areas == null
                    ? new InputException(
                            e.getMessage() + " Other columns can come from " + AREAS.phrase() + " (--areas).", e)
                    : e;
        }
    }
}
