package org.smallarea.procedures.ebp.publish;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.smallarea.estimation.ebp.Plan;
import org.smallarea.estimation.ebp.Prediction;
import org.smallarea.estimation.ebp.RegionResult;
import org.smallarea.estimation.indicator.IndicatorKind;
import org.smallarea.procedures.ebp.assess.PredictionCheck;
import org.smallarea.procedures.ebp.options.DomainOptions;
import org.smallarea.procedures.ebp.options.EbpOptions;
import org.smallarea.procedures.ebp.predict.PeriodResult;
import org.smallarea.procedures.ebp.read.Region;
import org.smallarea.procedures.findings.Finding;
import org.smallarea.procedures.results.Estimate;
import org.smallarea.procedures.results.EstimateOptions;
import org.smallarea.procedures.results.Estimates;
import org.smallarea.procedures.results.Kind;
import org.smallarea.procedures.results.Quality;
import org.smallarea.procedures.run.Run;
import org.smallarea.procedures.settings.Settings;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.text.Numbers;
import org.smallarea.procedures.text.Words;

/** Publishes the estimates table with its findings, and the figures that sum it up. */
public final class EbpEstimates {
    /** The simulation's noise matters when it is more than this share of an estimate's MSE. */
    private static final double NOISE_MATTERS = 0.25;

    private final Settings<?> settings;
    private final String method;
    private final boolean capped;
    private final Estimates estimates;
    private final List<String> columns;
    private final List<String> indicators;
    private final Map<String, Kind> kinds;
    private final Set<String> noisy = new LinkedHashSet<>();

    /** An empty table for a method, whose predicted values may be {@code capped}. */
    public EbpEstimates(Settings<?> settings, String method, boolean capped) {
        this(settings, method, capped, EbpOptions.kindsByName(settings));
    }

    /** The same for other indicators than the EBP's, in the order of the plan. */
    public EbpEstimates(Settings<?> settings, String method, boolean capped, Map<String, Kind> kinds) {
        this.settings = settings;
        this.method = method;
        this.capped = capped;
        estimates = new Estimates(settings, shape(settings));
        columns = shape(settings).extras().stream().map(ColumnSpec::name).toList();
        indicators = List.copyOf(kinds.keySet());
        this.kinds = kinds;
    }

    /** The table's own columns. */
    public static Estimates.Shape shape(Settings<?> settings) {
        List<ColumnSpec> extras = new ArrayList<>(List.of(
                ColumnSpec.text("level"),
                ColumnSpec.number("monte_carlo_error"),
                ColumnSpec.number(Estimates.INTERVAL_FACTOR)));
        settings.find(EbpOptions.CLUSTER)
                .ifPresent(column -> extras.add(ColumnSpec.integer(Estimates.SAMPLED_CLUSTERS)));
        // What Benchmarking needs to tell which rows make up which.
        List<String> breakdown = settings.get(DomainOptions.BREAKDOWN);
        boolean subAreas = settings.find(EbpOptions.SUB_AREA).isPresent();
        Stream.of(
                        subAreas || !breakdown.isEmpty() ? List.of(Region.DOMAIN) : List.<String>of(),
                        subAreas && !breakdown.isEmpty() ? List.of(Region.SUB_AREA) : List.<String>of(),
                        settings.get(EbpOptions.LEVELS),
                        breakdown)
                .flatMap(List::stream)
                .distinct()
                .forEach(level -> extras.add(ColumnSpec.text(Estimates.PART_OF + level)));
        return new Estimates.Shape(settings.find(EbpOptions.PERIOD).isPresent(), extras);
    }

    /** Fills the table and sets it. Gives it in the long layout. */
    public Table publish(List<PeriodResult> periods, List<Finding> findings, Run run) {
        List<PeriodResult> main =
                periods.stream().filter(period -> period.first() == 0).toList();
        for (PeriodResult period : main) {
            List<PeriodResult> lines = periods.stream()
                    .filter(other -> Objects.equals(other.key(), period.key()))
                    .toList();
            for (int row = 0; row < period.rows().size(); row++) {
                for (PeriodResult line : lines) {
                    addRows(line, line.rows().get(row));
                }
            }
            if (!Double.isNaN(period.line())) {
                run.statistic(main.size() == 1 ? "poverty_line" : "poverty_line_" + period.key(), period.line());
            }
        }
        if (!EbpOptions.bootstraps(settings)) {
            run.warnIfChanged(
                    "without a bootstrap",
                    EstimateOptions.CONFIDENCE_LEVEL,
                    EstimateOptions.CAUTION_CV,
                    EstimateOptions.UNRELIABLE_CV);
        }
        Table table = estimates.publish(run, findings);
        summarise(periods, run);
        if (!noisy.isEmpty()) {
            run.report()
                    .advise("Raise " + EbpOptions.SIMULATIONS.label() + ": the simulation's noise is more than "
                            + Numbers.percent(NOISE_MATTERS) + " of the MSE for " + Words.quoteAll(noisy)
                            + " in some domains.");
        }
        return table;
    }

    private void addRows(PeriodResult period, PeriodResult.Row place) {
        Region region = place.region();
        RegionResult result = place.result();
        double clusters = period.period().sampledClusters(region);
        Map<String, String> partOf = new HashMap<>();
        region.partOf().forEach((level, name) -> partOf.put(Estimates.PART_OF + level, name));
        partOf.keySet().retainAll(columns);
        List<String> names = period.names(indicators);
        for (int k = 0; k < names.size(); k++) {
            Prediction prediction = result.predictions().get(k);
            IndicatorKind kind = period.plan().kind(k);
            Estimate row = estimates
                    .add(region.name(), names.get(k), method)
                    .kind(kinds.getOrDefault(names.get(k), Kind.OTHER))
                    .period(period.key())
                    .value(prediction.estimate())
                    .mse(prediction.mse())
                    .interval(prediction.lower(), prediction.upper())
                    .sampleSize(region.surveyRows().length)
                    .populationSize(result.weight())
                    .extra("level", region.level())
                    .extra(Estimates.SAMPLED_CLUSTERS, clusters);
            partOf.forEach(row::extra);
            if (!place.measures(kind)) {
                row.value(Double.NaN).note("One census unit has no inequality to measure.");
            } else {
                explain(row, prediction, names.get(k), period.plan());
            }
            if (place.isOversampled()) {
                row.note("The census has fewer units here than the survey.");
            }
            if (result.shareAtEdge() > PredictionCheck.EDGE.warnAbove()) {
                row.note(Numbers.percent(result.shareAtEdge())
                        + " of the predicted values were set to the edge of the range.");
            }
            if (result.extremePart() > PredictionCheck.EXTREME.warnAbove() && PredictionCheck.feelsExtremes(kind)) {
                row.note(
                        capped
                                ? "The cap on predicted values moves this estimate."
                                : "Predicted values far beyond the survey's move this estimate.");
            }
        }
    }

    private void explain(Estimate row, Prediction prediction, String indicator, Plan plan) {
        if (Double.isFinite(prediction.estimate())) {
            row.extra("monte_carlo_error", prediction.simulationError())
                    .extra(Estimates.INTERVAL_FACTOR, prediction.intervalFactor());
        }
        if (prediction.undefinedSimulations() > 0) {
            row.note("Undefined in " + prediction.undefinedSimulations() + " of "
                    + Words.count(plan.simulations(), "simulated population")
                    + (Double.isNaN(prediction.estimate()) ? "." : "; this is the average of the others."));
        }
        if (!EbpOptions.bootstraps(settings)) {
            row.withoutPrecision();
        } else if (prediction.undefinedReplicates() > 0) {
            row.note("Undefined in " + Words.count(prediction.undefinedReplicates(), "bootstrap replicate")
                    + (Double.isNaN(prediction.mse()) ? ", too many for an MSE." : "; the MSE rests on the others."));
        } else if (prediction.mse() == 0) {
            row.atBest(Quality.CAUTION).note("No bootstrap replicate had any error, as when all units are observed.");
        }
        if (Math.pow(prediction.simulationError(), 2) > NOISE_MATTERS * prediction.mse()) {
            noisy.add(indicator);
        }
    }

    private void summarise(List<PeriodResult> periods, Run run) {
        double weight = 0;
        double edge = 0;
        double cap = 0;
        Set<String> domains = new HashSet<>();
        Set<String> sampled = new HashSet<>();
        for (PeriodResult.Row row : PeriodResult.rows(periods).toList()) {
            if (row.region().level().equals(Region.DOMAIN)) {
                domains.add(row.region().name());
                if (row.region().surveyRows().length > 0) {
                    sampled.add(row.region().name());
                }
                weight += row.result().weight();
                edge += row.result().weight() * row.result().shareAtEdge();
                cap += row.result().weight() * row.result().shareExtreme();
            }
        }
        run.statistic("sampled_domains", sampled.size());
        run.statistic("unsampled_domains", domains.size() - sampled.size());
        if (periods.get(0).plan().shares() == null) {
            run.statistic("share_at_edge", edge / weight);
            run.statistic("share_capped", capped ? cap / weight : 0);
        }
    }
}
