package org.smallarea.procedures.comparison;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.smallarea.estimation.diagnostics.Sample;
import org.smallarea.estimation.indicator.Ordering;
import org.smallarea.estimation.parallel.Monitor;
import org.smallarea.estimation.ranking.JointErrors;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.ProcedureResult;
import org.smallarea.procedures.input.Header;
import org.smallarea.procedures.input.Input;
import org.smallarea.procedures.input.TableCopy;
import org.smallarea.procedures.results.ReplicateOrigin;
import org.smallarea.procedures.run.Procedure;
import org.smallarea.procedures.run.Run;
import org.smallarea.procedures.table.Column;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.ColumnType;
import org.smallarea.procedures.table.NumberColumn;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TableSource;
import org.smallarea.procedures.text.Words;

/** The steps of one run, from the input tables to the result. */
final class ComparisonRun {
    /** Above this share of the estimates' spread, sampling error puts too many direct estimates at the ends. */
    private static final double NOISY = 0.1;

    private final ComparisonSettings settings;
    private final Run run;
    private final Map<String, TableSource> inputs;
    private final Header header;
    private final Compared table;

    /** Every row and column of the estimates, as they came. */
    private final Table whole;

    ComparisonRun(ComparisonSettings settings, Run run, Map<String, TableSource> inputs) {
        this.settings = settings;
        this.run = run;
        this.inputs = inputs;
        Input input =
                run.input(ComparisonProcedure.ESTIMATES, Procedure.connected(inputs, ComparisonProcedure.ESTIMATES));
        header = input.header();
        TableCopy copy = new TableCopy(header);
        table = new Compared(
                input, settings, run.step("Reading the estimates", 0, 0.1).monitor(), copy);
        whole = copy.build();
    }

    ProcedureResult execute() {
        List<String> indicators = settings.find(ComparisonSettings.INDICATOR)
                .map(typed -> List.of(table.rows.choose(ComparisonSettings.INDICATOR, typed, table.rows.indicators())))
                .orElse(table.rows.indicators());
        if (indicators.size() > 1 && settings.isChanged(ComparisonSettings.THRESHOLD)) {
            throw new InputException("The estimates have the indicators " + Words.quoteAll(indicators)
                    + ", and the threshold does not say which it is for. Choose one under "
                    + ComparisonSettings.INDICATOR.label() + ".");
        }
        Optional<ChangesSince> changes = Optional.ofNullable(inputs.get(ComparisonProcedure.EARLIER.name()))
                .map(source -> new Compared(
                        run.input(ComparisonProcedure.EARLIER, source),
                        settings,
                        run.step("Reading the earlier estimates", 0.1, 0.2).monitor(),
                        row -> {}))
                .map(earlier -> new ChangesSince(
                        table, earlier, indicators, settings.get(ComparisonSettings.CONFIDENCE_LEVEL), run::warn));
        List<League> leagues = rank(indicators);
        warn(indicators, leagues);
        run.output(ComparisonProcedure.RANKED, ranked(indicators, leagues));
        run.statistic(
                "ranked_estimates",
                leagues.stream().mapToInt(league -> league.rows().length).sum());
        if (leagues.size() == 1) {
            run.statistic("list_size", leagues.get(0).listSize());
            run.statistic("threshold", leagues.get(0).reference());
        }
        new LeagueReport(table, settings).addTo(run.report(), leagues);
        changes.ifPresent(found -> found.publish(run));
        return run.finish();
    }

    private List<League> rank(List<String> indicators) {
        Optional<BootstrapErrors> bootstrap = ReplicateOrigin.open(inputs, ComparisonProcedure.REPLICATES, run)
                .map(input -> new BootstrapErrors(
                        input,
                        table,
                        run::warn,
                        run.step("Reading the replicates", 0.2, 0.5).monitor()));
        Monitor monitor = run.step("Ranking", 0.5, 1).monitor();
        Map<List<String>, Double> national = nationalFigures();
        List<League> leagues = new ArrayList<>();
        for (String indicator : indicators) {
            monitor.progress((double) indicators.indexOf(indicator) / indicators.size());
            table.byPeriod(indicator).forEach((period, all) -> {
                int[] rows = Arrays.stream(all)
                        .filter(row -> !Double.isNaN(table.estimates[row]))
                        .toArray();
                if (rows.length > 0) {
                    double[][] errors = bootstrap
                            .map(found -> found.of(indicator, rows, run::warn))
                            .orElse(new double[0][]);
                    leagues.add(League.of(
                            table,
                            rows,
                            table.rows.kind(rows[0], run::warn),
                            national.getOrDefault(List.of(indicator, period), Double.NaN),
                            errors,
                            settings,
                            monitor));
                }
            });
        }
        if (leagues.isEmpty()) {
            throw new InputException("The estimates table has no estimate of " + Words.quoteAll(indicators)
                    + ", so there is nothing to rank. Its notes say why.");
        }
        if (bootstrap.isPresent()) {
            warnOf(
                    leagues,
                    league -> league.replicates() == 0,
                    "There are fewer than " + JointErrors.FEWEST_REPLICATES + " replicates of ",
                    ", so the errors of the areas were taken as independent. Run the model with more.");
        }
        return leagues;
    }

    /** By indicator and period. */
    private Map<List<String>, Double> nationalFigures() {
        Map<List<String>, Double> figures = new HashMap<>();
        Column estimates = whole.columns().get(header.index("estimate"));
        IntFunction<String> level = texts("level", "");
        IntFunction<String> indicator = texts("indicator", "estimate");
        IntFunction<String> period = texts("period", "");
        IntStream.range(0, whole.rowCount())
                .filter(row -> level.apply(row).equals("national"))
                .forEach(row -> figures.put(List.of(indicator.apply(row), period.apply(row)), estimates.number(row)));
        return figures;
    }

    private void warn(List<String> indicators, List<League> leagues) {
        List<String> unranked = indicators.stream()
                .flatMapToInt(name -> Arrays.stream(table.rows.rowsOf(name)))
                .filter(row -> Double.isNaN(table.estimates[row]))
                .mapToObj(table::domain)
                .distinct()
                .toList();
        if (!unranked.isEmpty()) {
            run.warn("An area without an estimate has no rank, and is missing from the lists: "
                    + Words.quoteAll(unranked) + ". A model can estimate it.");
        }
        warnOf(
                leagues,
                league -> Arrays.stream(league.ranks().lower()).anyMatch(Double::isNaN),
                "Some estimates of ",
                " have no precision. They get a rank but no chances, and count as exact for the chances of the others. Estimate their MSE.");
        IntFunction<String> method = texts("method", "");
        warnOf(
                leagues,
                league -> method.apply(table.rows.sourceRows()[league.rows()[0]])
                                .startsWith("direct")
                        && Sample.of(Ordering.take(table.mse, league.rows())).mean()
                                > NOISY
                                        * Math.pow(
                                                Sample.of(Ordering.take(table.estimates, league.rows()))
                                                        .standardDeviation(),
                                                2),
                "The direct estimates of ",
                " owe much of their spread to sampling error. Areas with small samples then reach the ends of the list by luck,"
                        + " and their chances of being there are overstated. Rank a model's estimates instead.");
        warnOf(
                leagues,
                league -> league.kind().isFraction()
                        && Math.abs(league.reference() - 0.5) > 0.5
                        && settings.isChanged(ComparisonSettings.THRESHOLD),
                "The threshold lies outside 0 to 1, where all values of ",
                " are. Give a rate as a fraction, such as 0.2 for 20%.");
    }

    private void warnOf(List<League> leagues, Predicate<League> wanted, String opening, String ending) {
        List<String> names = leagues.stream()
                .filter(wanted)
                .map(League::indicator)
                .distinct()
                .toList();
        if (!names.isEmpty()) {
            run.warn(opening + Words.quoteAll(names) + ending);
        }
    }

    /** The rows of the compared level and indicators, in the order of the input. */
    private Table ranked(List<String> indicators, List<League> leagues) {
        int[] sources = table.rows.sourceRows();
        Table result = whole;
        for (int c = 0; c < League.COLUMNS.size(); c++) {
            double[] cells = new double[whole.rowCount()];
            Arrays.fill(cells, Double.NaN);
            for (League league : leagues) {
                double[] own = league.cells().get(c);
                IntStream.range(0, own.length).forEach(area -> cells[sources[league.rows()[area]]] = own[area]);
            }
            ColumnSpec spec = League.COLUMNS.get(c);
            result = result.with(
                    spec.type() == ColumnType.INTEGER
                            ? NumberColumn.integers(spec.name(), cells)
                            : NumberColumn.of(spec.name(), cells));
        }
        return result.take(indicators.stream()
                .flatMapToInt(name -> Arrays.stream(table.rows.rowsOf(name)))
                .map(row -> sources[row])
                .sorted()
                .toArray());
    }

    private IntFunction<String> texts(String name, String otherwise) {
        Column column = header.has(name) ? whole.columns().get(header.index(name)) : null;
        return row -> column == null ? otherwise : Objects.requireNonNullElse(column.text(row), otherwise);
    }
}
