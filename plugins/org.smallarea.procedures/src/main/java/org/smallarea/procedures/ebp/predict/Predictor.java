package org.smallarea.procedures.ebp.predict;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import org.smallarea.estimation.adaptive.AdaptiveFit;
import org.smallarea.estimation.classic.ClassicFit;
import org.smallarea.estimation.classic.MeanPredictor;
import org.smallarea.estimation.ebp.Engine;
import org.smallarea.estimation.ebp.Plan;
import org.smallarea.estimation.ebp.RegionResult;
import org.smallarea.estimation.ebp.UnitFit;
import org.smallarea.estimation.ebp.Waves;
import org.smallarea.estimation.indicator.LineRule;
import org.smallarea.estimation.parallel.Workers;
import org.smallarea.estimation.quantile.OrderStatisticRule;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.ebp.options.CustomIndicator;
import org.smallarea.procedures.ebp.options.EbpOptions;
import org.smallarea.procedures.ebp.options.FurtherLines;
import org.smallarea.procedures.ebp.read.AreaMeans;
import org.smallarea.procedures.ebp.read.CensusData;
import org.smallarea.procedures.ebp.read.Geography;
import org.smallarea.procedures.ebp.read.Region;
import org.smallarea.procedures.ebp.read.Resources;
import org.smallarea.procedures.ebp.read.SurveyData;
import org.smallarea.procedures.results.EstimateOptions;
import org.smallarea.procedures.settings.Settings;
import org.smallarea.procedures.text.Words;

/** Predicts each period of a census. It refuses what it can when it is made, before any long work. */
public final class Predictor {
    private final Settings<?> settings;
    private final CensusData census;
    private final List<Plan> plans;
    private final List<MeanPredictor.Area> means;

    /** Plans the predictions. */
    public Predictor(Settings<?> settings, SurveyData survey, CensusData census) {
        this.settings = settings;
        this.census = census;
        plans = census.periods().stream().map(period -> plan(survey, period)).toList();
        means = EbpOptions.hasUnits(settings)
                ? List.of()
                : AreaMeans.of(census.census(), census.periods().get(0), survey);
        for (int p = 0; means.isEmpty() && p < plans.size(); p++) {
            Geography.Period period = census.periods().get(p);
            Waves.requireMemory(
                    EbpOptions.replicates(settings),
                    census.census(),
                    period.parts(),
                    period.regions().stream().map(Region::parts).toList(),
                    plans.get(p),
                    Resources.ofThisProcess().memory());
        }
    }

    /** Predicts a census of units or cells by a plan that is given. */
    public Predictor(Settings<?> settings, CensusData census, Plan plan) {
        this.settings = settings;
        this.census = census;
        plans = Collections.nCopies(census.periods().size(), plan);
        means = List.of();
    }

    /** The plan of the first period. */
    public Plan plan() {
        return plans.get(0);
    }

    /** The results of each period, in a heap of so many bytes. */
    public List<PeriodResult> predict(UnitFit fit, long memory, Workers workers) {
        return predict((plan, share) -> fit, memory, workers);
    }

    /** The same for a fit that is prepared for each plan. */
    public List<PeriodResult> predict(BiFunction<Plan, Workers, UnitFit> fits, long memory, Workers workers) {
        List<PeriodResult> results = new ArrayList<>();
        for (int p = 0; p < plans.size(); p++) {
            Geography.Period period = census.periods().get(p);
            Workers share = workers.part(p / (double) plans.size(), (p + 1.0) / plans.size());
            List<Plan> own = new ArrayList<>(List.of(plans.get(p)));
            FurtherLines.lines(settings).forEach(line -> own.add(forLine(own.get(0), line)));
            double all = own.stream().mapToInt(Plan::size).sum();
            int first = 0;
            for (Plan plan : own) {
                Workers part = share.part(first / all, (first + plan.size()) / all);
                results.add(new PeriodResult(
                        period,
                        plan,
                        first,
                        rows(fits.apply(plan, part.part(0, 0.05)), period, plan, memory, part.part(0.05, 1))));
                first += plan.size();
            }
        }
        return results;
    }

    private List<PeriodResult.Row> rows(UnitFit fit, Geography.Period period, Plan plan, long memory, Workers workers) {
        List<int[]> regions = period.regions().stream().map(Region::parts).toList();
        List<RegionResult> predicted = !means.isEmpty() && fit instanceof ClassicFit classic
                ? new MeanPredictor(classic).run(means, regions, plan, workers)
                : new Engine(fit, census.census(), period.parts(), regions, plan, memory).run(workers);
        List<PeriodResult.Row> rows = new ArrayList<>();
        for (Region region : period.regions()) {
            RegionResult result = predicted.get(rows.size());
            double units =
                    means.isEmpty() ? period.censusUnits(region, census.census().store()) : result.weight();
            rows.add(new PeriodResult.Row(period.place(region), region, units, result));
        }
        return rows;
    }

    /** All plans draw from the same streams, so the replicates of all lines describe the same populations. */
    private Plan forLine(Plan main, double line) {
        return new Plan(
                FurtherLines.indicators(settings).stream()
                        .map(EstimateOptions::kind)
                        .toList(),
                List.of(),
                main.quantileRule(),
                new LineRule(LineRule.Source.FIXED, line, main.lineRule().inclusive()),
                main.simulations(),
                main.simulateAll(),
                main.level(),
                main.keepReplicates(),
                null);
    }

    private Plan plan(SurveyData data, Geography.Period period) {
        boolean adaptive = EbpOptions.isAdaptive(settings);
        List<CustomIndicator> custom = EbpOptions.custom(settings);
        return new Plan(
                EbpOptions.indicators(settings).stream()
                        .map(EstimateOptions::kind)
                        .toList(),
                List.copyOf(custom),
                OrderStatisticRule.valueOf(
                        settings.get(EbpOptions.QUANTILE_DEFINITION).name()),
                line(data, period),
                adaptive
                        ? Math.max(
                                EbpOptions.replicates(settings),
                                AdaptiveFit.draws(census.census().store().units()))
                        : settings.get(EbpOptions.SIMULATIONS),
                adaptive
                        || EbpOptions.inForce(settings, EbpOptions.PLAIN_SIMULATION)
                                .orElse(false),
                settings.get(EstimateOptions.CONFIDENCE_LEVEL),
                settings.get(EbpOptions.SAVE_REPLICATES),
                null);
    }

    /** A line from the survey's median is fixed, so that all replicates share it. */
    private LineRule line(SurveyData data, Geography.Period period) {
        LineRule rule = EbpOptions.lineRule(settings);
        if (rule.source() != LineRule.Source.SURVEY_MEDIAN) {
            return rule;
        }
        int[] rows = period.surveyRows();
        double median = data.median(data.survey.values(), rows);
        if (!(median > 0)) {
            throw new InputException("The survey has no " + (rows.length == 0 ? "rows" : "median above zero")
                    + (period.name().isEmpty() ? "" : " in the period " + Words.quote(period.name()))
                    + " to take the poverty line from. Set " + EbpOptions.POVERTY_LINE.label() + ", or leave out the"
                    + " indicators of poverty.");
        }

        return new LineRule(LineRule.Source.FIXED, rule.line(() -> median).value(), rule.inclusive());
    }
}
