package org.smallarea.procedures.benchmarking;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.benchmarking.Margins;
import org.smallarea.estimation.parallel.Monitor;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.ProcedureResult;
import org.smallarea.procedures.input.Input;
import org.smallarea.procedures.results.Estimates;
import org.smallarea.procedures.results.Kind;
import org.smallarea.procedures.results.ReplicateOrigin;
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
        KeyedRows all = readEstimates(reading.part(0, 0.2));
        boolean hasAreas = inputs.containsKey(BenchmarkingProcedure.AREAS.name());
        Places places = new Places(all, hasAreas ? List.of() : settings.get(BenchmarkingOptions.GROUPS));
        KeyedRows estimates = places.areas;
        AreaFacts facts = new AreaFacts(settings, estimates, readAreas(all, reading.part(0.2, 0.25)), run);
        KeyedRows table = input(BenchmarkingProcedure.TARGETS)
                .map(input -> new KeyedRows(
                        input,
                        List.of("domain", "period", "indicator", "level"),
                        List.of("estimate"),
                        List.of("mse", "degrees_of_freedom"),
                        reading.part(0.25, 0.3)))
                .orElse(null);
        Targets targets = new Targets(settings, run, estimates, facts, table);
        Replicates replicates = ReplicateOrigin.open(inputs, BenchmarkingProcedure.REPLICATES, run)
                .map(input -> new Replicates(input, places, run::warn, reading.part(0.3, 1)))
                .orElse(null);
        if (estimates == all) {
            warnIfIdle(BenchmarkingOptions.TARGET_SOURCE, BenchmarkingProcedure.REPLICATES);
        }
        warnIfIdle(BenchmarkingOptions.DOMAIN, BenchmarkingProcedure.AREAS);
        warnIfIdle(BenchmarkingOptions.PERIOD, BenchmarkingProcedure.AREAS);
        List<Slice> slices = Slice.of(estimates, run::warn);
        Monitor monitor = run.step("Benchmarking", 0.5, 0.9).monitor();
        List<Outcome.Aim> aims = aims(slices, places, targets, facts, monitor);
        Map<String, ReplicateOrigin> origins = new HashMap<>();
        if (replicates != null) {
            for (Slice slice : aims.stream().map(Outcome.Aim::slice).distinct().toList()) {
                origins.merge(
                        slice.indicator(),
                        replicates.check(slice, run::warn),
                        BinaryOperator.maxBy(Comparator.naturalOrder()));
            }
        }
        Map<String, Kind> kinds = new HashMap<>();
        slices.forEach(slice -> kinds.put(slice.indicator(), slice.kind()));
        IntFunction<Kind> kindOf = cell -> kinds.computeIfAbsent(places.indicator(cell), Kind::byName);
        Margins margins = new Margins(
                aims.stream().map(Outcome.Aim::constraint).toList(),
                settings.get(BenchmarkingOptions.AGGREGATION) == Aggregation.SUM
                        ? List.of()
                        : places.compositions(places.cellOfArea, cell -> kindOf.apply(cell) == Kind.CATEGORY_SHARE),
                targets.cross());
        Outcome outcome = new Outcome(
                settings,
                places,
                aims,
                margins,
                moved -> new OtherLevels(settings, places, facts, slices, moved),
                replicates == null ? null : replicates.values(),
                monitor);

        warnOfFewAreas(estimates);
        IntFunction<ValueRange> ranges = ranges(slices, places);
        BenchmarkedRows rows = new BenchmarkedRows(settings, outcome);
        Estimates made = rows.estimates(kindOf, ranges);
        new BenchmarkReport(run, outcome).add(rows.mseNotes());
        made.publish(run, BenchmarkChecks.of(outcome, ranges, origins));
        if (replicates != null && outcome.errors != null) {
            run.output(ResultTables.REPLICATES, replicates.toTable(outcome.errors.benchmarked(), outcome.after));
        }
        publishChanges(outcome, rows);
        return run.finish();
    }

    private void publishChanges(Outcome outcome, BenchmarkedRows rows) {
        Optional<Input> given = input(Changes.INPUT).filter(Input::hasRows);
        if (given.isPresent()) {
            run.output(
                    Changes.OUTPUT,
                    Changes.of(
                            given.get(),
                            outcome,
                            rows,
                            run::warn,
                            run.step("Benchmarking the changes", 0.9, 1).monitor()));
        } else if (outcome.errors != null && outcome.places.periods.levels().size() > 1) {
            run.output(Changes.OUTPUT, Changes.consecutive(outcome, rows));
        } else if (inputs.containsKey(Changes.INPUT.name())) {
            run.warn(
                    "The changes table is empty, so there are no changes to benchmark. A model gives them only with effects in time.");
        }
    }

    /** The range of each cell, which is that of the areas of its slice. */
    private IntFunction<ValueRange> ranges(List<Slice> slices, Places places) {
        double[] estimates = places.areas.numbers("estimate");
        double[] lower = places.areas.numbers("lower");
        Map<Integer, ValueRange> ranges = new HashMap<>();
        slices.forEach(slice -> ranges.put(
                places.sliceCode(places.cellOfArea[slice.rows()[0]]),
                ValueRange.of(slice, settings, estimates, lower)));
        ValueRange any = new ValueRange(false, false, false, false);
        return cell -> ranges.getOrDefault(places.sliceCode(cell), any);
    }

    /** Every target with its constraint. Refuses if there is none. */
    private List<Outcome.Aim> aims(
            List<Slice> slices, Places places, Targets targets, AreaFacts facts, Monitor monitor) {
        Map<String, double[]> columns = new HashMap<>();
        double[] proportions = new double[places.size()];
        List<Outcome.Aim> aims = new ArrayList<>();
        for (Slice slice : wanted(slices, targets)) {
            monitor.checkCancelled();
            List<Target> own = targets.of(slice);
            List<Margins.Constraint> constraints = new SliceConstraints(
                            settings,
                            slice,
                            own,
                            places.areas::numbers,
                            name -> columns.computeIfAbsent(name, facts::numbers))
                    .on(places.cells(slice), proportions);
            IntStream.range(0, own.size())
                    .forEach(t -> aims.add(new Outcome.Aim(slice, own.get(t), constraints.get(t))));
        }
        if (aims.isEmpty()) {
            throw new InputException("No target fits the estimates of "
                    + Words.list(slices.stream().map(Slice::title).toList())
                    + ". The targets table must name the same indicators and periods, and the groups of the columns under "
                    + BenchmarkingOptions.GROUPS.label() + ".");
        }
        return aims;
    }

    private void warnOfFewAreas(KeyedRows estimates) {
        long sampled = Arrays.stream(estimates.numbers("direct_variance"))
                .filter(variance -> variance > 0)
                .count();
        if (sampled > 0
                && sampled < FEW_ESTIMATES
                && !estimates.has(Estimates.INTERVAL_FACTOR)
                && !estimates.has("lower")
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
        Input input = input(BenchmarkingProcedure.ESTIMATES).orElseThrow();
        List<String> texts = new ArrayList<>(
                List.of("domain", "period", "indicator", "method", "quality", "note", "level", Kind.COLUMN));
        texts.addAll(settings.get(BenchmarkingOptions.GROUPS));
        texts.addAll(Places.partOfColumns(input.header()));
        List<String> sizes = new ArrayList<>(List.of(
                "mse",
                "direct_variance",
                "sample_size",
                "population_size",
                Estimates.INTERVAL_FACTOR,
                Estimates.SAMPLED_CLUSTERS));
        sizes.addAll(AreaFacts.numberColumns(settings));
        return new KeyedRows(input, texts, List.of("estimate", "lower", "upper"), sizes, monitor);
    }

    private @Nullable KeyedRows readAreas(KeyedRows estimates, Monitor monitor) {
        List<String> texts =
                new ArrayList<>(List.of(settings.get(BenchmarkingOptions.DOMAIN), AreaFacts.periodColumn(settings)));
        texts.addAll(settings.get(BenchmarkingOptions.GROUPS));
        texts.addAll(estimates.text("level").levels());
        return input(BenchmarkingProcedure.AREAS)
                .map(input -> new KeyedRows(input, texts, List.of(), AreaFacts.numberColumns(settings), monitor))
                .orElse(null);
    }

    private Optional<Input> input(Port port) {
        return Optional.ofNullable(inputs.get(port.name())).map(source -> run.input(port, source));
    }
}
