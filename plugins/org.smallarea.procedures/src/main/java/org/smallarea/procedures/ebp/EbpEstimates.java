package org.smallarea.procedures.ebp;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.census.CensusStore;
import org.smallarea.estimation.ebp.Prediction;
import org.smallarea.estimation.ebp.RegionResult;
import org.smallarea.estimation.indicator.IndicatorKind;
import org.smallarea.estimation.transformation.BackTransformation;
import org.smallarea.procedures.results.Estimate;
import org.smallarea.procedures.results.EstimateOptions;
import org.smallarea.procedures.results.Estimates;
import org.smallarea.procedures.results.Kind;
import org.smallarea.procedures.results.Quality;
import org.smallarea.procedures.run.Run;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.text.Numbers;
import org.smallarea.procedures.text.Words;

/** Fills the estimates table, with a note on each row that needs care and a warning for each kind of trouble. */
final class EbpEstimates {
    /** Draws that reach the cap move an estimate when they make up more than this share of a region's mean. */
    private static final double CAP_MATTERS = 0.001;

    /** Above this share they, not the data, decide the mean. */
    private static final double CAP_DECIDES = 0.05;

    /** Draws that cannot be transformed back matter above this share of a region. */
    private static final double EDGE_MATTERS = 0.01;

    /** The simulation's noise matters when it is more than this share of an estimate's MSE. */
    private static final double NOISE_MATTERS = 0.25;

    private final EbpSettings settings;
    private final UnitModel model;
    private final CensusStore store;
    private final List<FarValues> farValues;
    private final Run run;
    private final Estimates estimates;
    private final List<String> indicators;
    private final Map<String, Kind> ownKinds = new HashMap<>();
    private final String method;
    private final Set<String> capped = new LinkedHashSet<>();
    private final Set<String> atEdge = new LinkedHashSet<>();
    private final Set<String> oversampled = new LinkedHashSet<>();
    private final Set<String> undefined = new LinkedHashSet<>();
    private final Set<String> noisy = new LinkedHashSet<>();

    EbpEstimates(EbpSettings settings, UnitModel model, CensusStore store, List<FarValues> farValues, Run run) {
        this.settings = settings;
        this.model = model;
        this.store = store;
        this.farValues = farValues;
        this.run = run;
        estimates = new Estimates(settings, shape(settings));
        indicators = EbpOptions.indicatorNames(settings);

        EbpOptions.custom(settings).forEach(custom -> ownKinds.put(custom.name(), custom.kind()));
        method = (settings.find(EbpOptions.WEIGHT).isPresent() ? "pseudo-" : "")
                + (EbpOptions.hasUnits(settings) ? "ebp" : "eblup");
    }

    static Estimates.Shape shape(EbpSettings settings) {
        return new Estimates.Shape(
                settings.find(EbpOptions.PERIOD).isPresent(),
                List.of(
                        ColumnSpec.text("level"),
                        ColumnSpec.number("monte_carlo_error"),
                        ColumnSpec.number(Estimates.INTERVAL_FACTOR)));
    }

    void publish(List<PeriodResult> periods) {
        for (PeriodResult period : periods) {
            for (int r = 0; r < period.results().size(); r++) {
                addRows(
                        period,
                        period.period().regions().get(r),
                        period.results().get(r));
            }
        }
        if (!EbpOptions.bootstraps(settings)) {
            run.warnIfChanged(
                    "without a bootstrap",
                    EstimateOptions.CONFIDENCE_LEVEL,
                    EstimateOptions.CAUTION_CV,
                    EstimateOptions.UNRELIABLE_CV);
        }
        estimates.publish(run);
        summarise(periods);
        BackTransformation back = model.fitted.back();
        String limit = Numbers.readable(back.cap());
        warn(
                capped,
                back.isCapped()
                        ? "The cap of " + limit + " on predicted values lowers the mean in "
                        : "Predicted values above " + limit + ", far beyond any in the survey, raise the mean in ",
                "Look for extreme covariates in the census, choose a transformation with a lighter tail, or set "
                        + EbpOptions.CAP_FACTOR.label() + ".");
        warn(
                atEdge,
                "More than " + Numbers.percent(EDGE_MATTERS)
                        + " of the predicted values cannot be transformed back, and"
                        + " were set to the edge of the range, in ",
                "Try another transformation, such as log-shift or dual.");
        warn(oversampled, "The census has fewer units than the survey in ", "Check that the census is complete.");
        warn(
                undefined,
                "Some simulated populations leave an indicator undefined, as zero or negative incomes or very few units"
                        + " do to a ratio: ",
                "The notes of those rows say how many.");
        if (!noisy.isEmpty()) {
            run.report()
                    .advise("Raise " + EbpOptions.SIMULATIONS.label() + ": the simulation's noise is more than "
                            + Numbers.percent(NOISE_MATTERS) + " of the MSE for " + Words.quoteAll(noisy)
                            + " in some domains.");
        }
    }

    private void addRows(PeriodResult period, Region region, RegionResult result) {
        double units = EbpOptions.hasUnits(settings) ? period.period().censusRows(region, store) : result.weight();
        List<String> far = new ArrayList<>();
        for (FarValues values : farValues) {
            if (values.matterIn(period.period(), region, store)) {
                far.add(values.name);
            }
        }

        for (int k = 0; k < indicators.size(); k++) {
            Prediction prediction = result.predictions().get(k);
            IndicatorKind kind = k < period.plan().indicators().size()
                    ? period.plan().indicators().get(k)
                    : null;
            Estimate row = estimates
                    .add(region.name(), indicators.get(k), method)
                    .kind(ownKinds.getOrDefault(indicators.get(k), Kind.byName(indicators.get(k))))
                    .period(period.key())
                    .value(prediction.estimate())
                    .mse(prediction.mse())
                    .interval(prediction.lower(), prediction.upper())
                    .sampleSize(region.surveyRows().length)
                    .populationSize(result.weight())
                    .extra("level", region.level());
            if (units == 1 && kind != null && kind.isInequality()) {
                row.value(Double.NaN).note("One census unit has no inequality to measure.");
            } else {
                explain(row, prediction, indicators.get(k));
            }
            if (!far.isEmpty()) {
                row.atBest(Quality.CAUTION)
                        .note("The census has values of " + Words.quoteAll(far) + " far outside the survey's here.");
            }
            if (model.topCoded && dependsOnTop(kind)) {
                row.atBest(Quality.CAUTION).note("The survey's highest values seem cut off.");
            }
            if (units < region.surveyRows().length) {
                oversampled.add(region.name());
                row.note("The census has fewer units here than the survey.");
            }
            if (result.shareAtEdge() > EDGE_MATTERS) {
                atEdge.add(region.name());
                row.note(Numbers.percent(result.shareAtEdge())
                        + " of the predicted values were set to the edge of the range.");
            }
            if (result.extremePart() > CAP_MATTERS
                    && (kind == null || !(kind.isQuantile() || kind.usesPovertyLine()))) {
                capped.add(region.name());
                row.note(
                                model.fitted.back().isCapped()
                                        ? "The cap on predicted values moves this estimate."
                                        : "Predicted values far beyond the survey's move this estimate.")
                        .atBest(result.extremePart() > CAP_DECIDES ? Quality.UNRELIABLE : Quality.RELIABLE);
            }
        }
    }

    /** Whether the highest values move an indicator. A formula, which has no kind, may use them. */
    private static boolean dependsOnTop(@Nullable IndicatorKind kind) {
        return kind == null || (kind.isQuantile() ? kind.probability() > 0.5 : !kind.usesPovertyLine());
    }

    private void explain(Estimate row, Prediction prediction, String indicator) {
        if (Double.isFinite(prediction.estimate())) {
            row.extra("monte_carlo_error", prediction.simulationError())
                    .extra(Estimates.INTERVAL_FACTOR, prediction.intervalFactor());
        }
        if (prediction.undefinedSimulations() > 0) {
            undefined.add(indicator);
            row.atBest(Quality.CAUTION)
                    .note("Undefined in " + prediction.undefinedSimulations() + " of "
                            + Words.count(settings.get(EbpOptions.SIMULATIONS), "simulated population")
                            + (Double.isNaN(prediction.estimate()) ? "." : "; this is the average of the others."));
        }
        if (!EbpOptions.bootstraps(settings)) {
            row.withoutPrecision();
        } else if (prediction.undefinedReplicates() > 0) {
            undefined.add(indicator);
            row.atBest(Quality.CAUTION)
                    .note("Undefined in " + Words.count(prediction.undefinedReplicates(), "bootstrap replicate")
                            + (Double.isNaN(prediction.mse())
                                    ? ", too many for an MSE."
                                    : "; the MSE rests on the others."));
        } else if (prediction.mse() == 0) {
            row.atBest(Quality.CAUTION).note("No bootstrap replicate had any error, as when all units are observed.");
        }
        if (model.missesMean) {
            row.atBest(Quality.UNRELIABLE).note("The model misses the survey's own mean.");
        }
        if (model.missesTrend) {
            row.atBest(Quality.CAUTION).note("The model misses the change between periods.");
        }
        if (model.missesOwnChanges) {
            row.atBest(Quality.CAUTION).note("The domains change differently over time, so the MSE is too small.");
        }
        if (model.fitted.fit().areaVariance() == 0) {
            row.atBest(Quality.CAUTION).note("The variance between domains was estimated as zero.");
        }
        if (Math.pow(prediction.simulationError(), 2) > NOISE_MATTERS * prediction.mse()) {
            noisy.add(indicator);
        }
    }

    private void summarise(List<PeriodResult> periods) {
        double weight = 0;
        double edge = 0;
        double cap = 0;
        Set<String> domains = new HashSet<>();
        Set<String> sampled = new HashSet<>();
        for (PeriodResult period : periods) {
            if (!Double.isNaN(period.line()) && EbpOptions.needsLine(settings)) {
                run.statistic(periods.size() == 1 ? "poverty_line" : "poverty_line_" + period.key(), period.line());
            }
            for (int r = 0; r < period.results().size(); r++) {
                Region region = period.period().regions().get(r);
                RegionResult result = period.results().get(r);
                if (region.level().equals(Region.DOMAIN)) {
                    domains.add(region.name());
                    if (region.surveyRows().length > 0) {
                        sampled.add(region.name());
                    }
                    weight += result.weight();
                    edge += result.weight() * result.shareAtEdge();
                    cap += result.weight() * result.shareExtreme();
                }
            }
        }
        run.statistic("sampled_domains", sampled.size());
        run.statistic("unsampled_domains", domains.size() - sampled.size());
        run.statistic("share_at_edge", edge / weight);
        run.statistic("share_capped", model.fitted.back().isCapped() ? cap / weight : 0);
    }

    private void warn(Set<String> names, String before, String after) {
        if (!names.isEmpty()) {
            run.warn(before + Words.quoteAll(names) + ". " + after);
        }
    }
}
