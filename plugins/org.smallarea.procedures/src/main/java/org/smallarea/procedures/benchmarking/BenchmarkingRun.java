package org.smallarea.procedures.benchmarking;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.parallel.Monitor;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.ProcedureResult;
import org.smallarea.procedures.input.Input;
import org.smallarea.procedures.results.Estimates;
import org.smallarea.procedures.results.Kind;
import org.smallarea.procedures.results.ResultTables;
import org.smallarea.procedures.run.Port;
import org.smallarea.procedures.run.Run;
import org.smallarea.procedures.settings.Option;
import org.smallarea.procedures.table.TableSource;
import org.smallarea.procedures.text.Words;

/** The steps of one run, from the input tables to the result. */
final class BenchmarkingRun {
    /** With fewer direct estimates, the area variance of a model is too uncertain for an interval of ±z√MSE. */
    private static final int FEW_ESTIMATES = 30;

    private final BenchmarkingSettings settings;
    private final Run run;
    private final Map<String, TableSource> inputs;

    BenchmarkingRun(BenchmarkingSettings settings, Run run, Map<String, TableSource> inputs) {
        this.settings = settings;
        this.run = run;
        this.inputs = inputs;
    }

    ProcedureResult execute() {
        Monitor reading = run.step("Reading the tables", 0, 0.5).monitor();
        KeyedRows estimates = readEstimates(reading.part(0, 0.2));
        AreaFacts facts = new AreaFacts(settings, estimates, readAreas(reading.part(0.2, 0.25)), run);
        KeyedRows table = input(BenchmarkingProcedure.TARGETS)
                .map(input -> new KeyedRows(
                        input,
                        List.of("domain", "period", "indicator", "level"),
                        List.of("estimate"),
                        List.of("mse"),
                        reading.part(0.25, 0.3)))
                .orElse(null);
        Targets targets = new Targets(settings, run, estimates, facts, table);
        Replicates replicates = input(BenchmarkingProcedure.REPLICATES)
                .map(input -> new Replicates(input, estimates, run, reading.part(0.3, 1)))
                .orElse(null);
        warnIfIdle(BenchmarkingOptions.TARGET_SOURCE, BenchmarkingProcedure.REPLICATES);
        warnIfIdle(BenchmarkingOptions.DOMAIN, BenchmarkingProcedure.AREAS);
        warnIfIdle(BenchmarkingOptions.PERIOD, BenchmarkingProcedure.AREAS);
        List<Slice> slices = Slice.of(estimates, run::warn);
        List<Slice> wanted = wanted(slices, targets);
        Monitor monitor = run.step("Benchmarking", 0.5, 0.9).monitor();
        Map<String, double[]> columns = new HashMap<>();
        Map<Slice.Key, Outcome> outcomes = new LinkedHashMap<>();
        for (Slice slice : wanted) {
            monitor.checkCancelled();
            List<Target> own = targets.of(slice);
            if (!own.isEmpty()) {
                SliceBenchmark benchmark = new SliceBenchmark(
                        settings,
                        slice,
                        own,
                        estimates::numbers,
                        name -> columns.computeIfAbsent(name, facts::numbers));
                outcomes.put(slice.key(), benchmark.run(replicates, monitor));
            }
            monitor.progress(outcomes.size() / (double) wanted.size());
        }
        if (outcomes.isEmpty()) {
            throw new InputException("No target fits the estimates of "
                    + Words.list(slices.stream().map(Slice::title).toList())
                    + ". The targets table must name the same indicators and periods, and the groups of the columns under "
                    + BenchmarkingOptions.GROUPS.label() + ".");
        }
        warnOfFewAreas(estimates);
        new BenchmarkReport(run, List.copyOf(outcomes.values()), estimates.has("period")).add(replicates != null);
        new BenchmarkedRows(settings, run, estimates).of(slices, outcomes).publish(run);
        if (replicates != null) {
            run.output(ResultTables.REPLICATES, replicates.toTable(estimates.has("period")));
        }
        return run.finish();
    }

    private void warnOfFewAreas(KeyedRows estimates) {
        long sampled = Arrays.stream(estimates.numbers("direct_variance"))
                .filter(variance -> variance > 0)
                .count();
        if (sampled > 0
                && sampled < FEW_ESTIMATES
                && !estimates.has(Estimates.INTERVAL_FACTOR)
                && estimates.text("method").levels().stream().anyMatch(method -> method.startsWith("fay-herriot"))) {
            run.warn(
                    "The model rests on only " + Words.count(sampled, "direct estimate")
                            + ", and its table lacks the column " + Words.quote(Estimates.INTERVAL_FACTOR)
                            + ". So the benchmarked intervals do not allow for the"
                            + " uncertainty of the area variance, and are too narrow. Run Fay-Herriot again, and keep that column.");
        }
    }

    private void warnIfIdle(Option<?> option, Port port) {
        if (!inputs.containsKey(port.name())) {
            run.warnIfChanged("on the estimates without " + port.phrase(), option);
        }
    }

    /** The slices that the settings choose, that have targets, and whose areas add up. */
    private List<Slice> wanted(List<Slice> slices, Targets targets) {
        Optional<String> indicator = settings.find(BenchmarkingOptions.INDICATOR);
        List<Slice> chosen = slices.stream()
                .filter(slice ->
                        indicator.isEmpty() || Words.fold(indicator.get()).equals(Words.fold(slice.indicator())))
                .toList();
        if (chosen.isEmpty()) {
            throw new InputException("The estimates have no indicator " + Words.quote(indicator.orElse("")) + ", only "
                    + Words.quoteAll(indicators(slices.stream())) + ". Choose one of them under "
                    + BenchmarkingOptions.INDICATOR.label() + ".");
        }
        targets.requireUnambiguous(chosen);
        boolean automatic = settings.get(BenchmarkingOptions.AGGREGATION) == Aggregation.AUTOMATIC;
        List<Slice> additive = chosen.stream()
                .filter(slice -> slice.isAdditive() || !automatic)
                .toList();
        List<String> others =
                indicators(chosen.stream().filter(slice -> automatic && !slice.isAdditive() && targets.cover(slice)));
        if (!others.isEmpty()) {
            String problem = "For " + Words.quoteAll(others)
                    + ", a group's figure is neither the mean nor the sum of its areas', so these rows";
            if (additive.isEmpty()) {
                throw new InputException(
                        problem + " cannot be benchmarked. If your target is such a mean or sum, say so under "
                                + BenchmarkingOptions.AGGREGATION.label() + ".");
            }
            run.warn(problem + " were left as they are.");
        }
        List<String> without = additive.stream()
                .filter(slice -> !targets.cover(slice))
                .map(Slice::title)
                .toList();
        if (!without.isEmpty()) {
            run.warn("There is no target for " + Words.list(without) + ", which was left as it is.");
        }
        return additive.stream().filter(targets::cover).toList();
    }

    private static List<String> indicators(Stream<Slice> slices) {
        return slices.map(Slice::indicator).distinct().toList();
    }

    private KeyedRows readEstimates(Monitor monitor) {
        List<String> texts = new ArrayList<>(
                List.of("domain", "period", "indicator", "method", "quality", "note", "level", Kind.COLUMN));
        texts.addAll(settings.get(BenchmarkingOptions.GROUPS));
        List<String> sizes = new ArrayList<>(
                List.of("mse", "direct_variance", "sample_size", "population_size", Estimates.INTERVAL_FACTOR));
        sizes.addAll(AreaFacts.numberColumns(settings));
        KeyedRows all = new KeyedRows(
                input(BenchmarkingProcedure.ESTIMATES).orElseThrow(),
                texts,
                List.of("estimate", "lower", "upper"),
                sizes,
                monitor);
        KeyedRows areas = all.ofDomains();
        if (areas.size() == 0) {
            throw new InputException(
                    "The estimates table has no row whose level is \"domain\". Give the estimates of the areas.");
        }
        if (areas.size() < all.size()) {
            run.warn("Left out " + Words.count(all.size() - areas.size(), "row")
                    + " of the estimates table whose level is not \"domain\".");
        }
        return areas;
    }

    private @Nullable KeyedRows readAreas(Monitor monitor) {
        List<String> texts =
                new ArrayList<>(List.of(settings.get(BenchmarkingOptions.DOMAIN), AreaFacts.periodColumn(settings)));
        texts.addAll(settings.get(BenchmarkingOptions.GROUPS));
        return input(BenchmarkingProcedure.AREAS)
                .map(input -> new KeyedRows(input, texts, List.of(), AreaFacts.numberColumns(settings), monitor))
                .orElse(null);
    }

    private Optional<Input> input(Port port) {
        return Optional.ofNullable(inputs.get(port.name())).map(source -> run.input(port, source));
    }
}
