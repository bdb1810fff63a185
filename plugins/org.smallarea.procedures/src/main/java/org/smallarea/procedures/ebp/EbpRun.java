package org.smallarea.procedures.ebp;

import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.smallarea.estimation.census.Census;
import org.smallarea.estimation.census.CensusStore;
import org.smallarea.estimation.classic.ClassicFit;
import org.smallarea.estimation.classic.MeanPredictor;
import org.smallarea.estimation.ebp.Engine;
import org.smallarea.estimation.ebp.Plan;
import org.smallarea.estimation.ebp.RegionResult;
import org.smallarea.estimation.ebp.TooLargeException;
import org.smallarea.estimation.indicator.LineRule;
import org.smallarea.estimation.parallel.Workers;
import org.smallarea.estimation.quantile.OrderStatisticRule;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.ProcedureResult;
import org.smallarea.procedures.Progress;
import org.smallarea.procedures.input.Input;
import org.smallarea.procedures.results.EstimateOptions;
import org.smallarea.procedures.results.ResultTables;
import org.smallarea.procedures.run.Run;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TableSource;
import org.smallarea.procedures.text.Numbers;
import org.smallarea.procedures.text.Words;

/** The steps of one run: fit the survey, store the census, refit the replicates, predict, and write the results. */
final class EbpRun {
    private static final double MEGABYTE = 1 << 20;

    private final EbpSettings settings;
    private final Resources resources;
    private final Run run;

    EbpRun(EbpSettings settings, Progress progress, Resources resources) {
        this.settings = settings;
        this.resources = resources;
        this.run = new Run(new EbpProcedure(), settings, progress);
    }

    ProcedureResult run(TableSource survey, TableSource census) {
        Input surveyInput = run.input(EbpProcedure.SURVEY, survey);
        Input censusInput = run.input(EbpProcedure.CENSUS, census);
        EbpChecks.checkColumns(settings, surveyInput.header(), censusInput.header());
        SurveyData data = SurveyData.read(
                surveyInput, settings, run.step("Reading the survey", 0, 0.02).monitor());
        run.step("Fitting the model", 0.02, 0.03);
        UnitModel model = new UnitModel(data, settings, run::warn);
        CensusReader reader = new CensusReader(censusInput, data, settings);
        try (CensusStore store = resources.newStore(reader.layout.width())) {
            reader.read(store, run.step("Reading the census", 0.03, 0.15).monitor(), run::warn);
            predict(model, reader, store);
        } catch (UncheckedIOException e) {
            throw new InputException(
                    "The census is too large for the memory, and the temporary folder " + resources.temporaryFolder()
                            + " cannot take it (" + e.getCause()
                            + "). Free some space there, or give Java more memory.",
                    e);
        } catch (TooLargeException e) {
            throw new InputException(
                    Words.count(e.units(), "census unit") + " must be simulated together, which needs about "
                            + Numbers.count(Math.round(e.bytes() / MEGABYTE)) + " MB; Java has "
                            + Numbers.count(Math.round(resources.memory() / MEGABYTE))
                            + " MB. Give it more (-Xmx), or ask"
                            + " for less: the Gini, quantiles and a simulated median need a whole region at once, means and"
                            + " poverty rates only one domain.",
                    e);
        }
        return run.finish();
    }

    private void predict(UnitModel model, CensusReader reader, CensusStore store) {
        int[][] categoryTerms = reader.covariates.categoryTerms(run::warn);
        Table comparison = EbpOptions.hasUnits(settings) ? reader.covariates.compare(categoryTerms, run::warn) : null;
        Geography geography = new Geography(model.data, reader, settings, run::warn);
        UnitLinks.Resolved links = reader.links.resolve(reader.input, geography, run::warn);
        Census census = new Census(
                store,
                reader.layout,
                reader.covariates.numericTerms(),
                categoryTerms,
                links.observedRow(),
                links.profile());
        List<Geography.Period> periods = geography.periods();
        List<FarValues> farValues = reader.covariates.warnOfFarValues(periods, store, run::warn);
        boolean saves = EbpOptions.inForce(settings, EbpOptions.SAVE_REPLICATES).orElse(false);
        if (saves) {
            UnitReplicates.checkSize(settings, periods);
        }
        List<Plan> plans =
                periods.stream().map(period -> plan(model.data, period)).toList();
        List<MeanPredictor.Area> means =
                EbpOptions.hasUnits(settings) ? List.of() : AreaMeans.of(census, periods.get(0), model.data);

        ClassicFit bootstrap = model.bootstrap(run.step("Refitting the bootstrap samples", 0.15, 0.22), run);
        Workers workers = run.step("Predicting", 0.22, 0.96);
        List<PeriodResult> results = new ArrayList<>();
        for (int p = 0; p < periods.size(); p++) {
            Geography.Period period = periods.get(p);
            List<int[]> regions = period.regions().stream().map(Region::parts).toList();
            Workers share = workers.part(p / (double) periods.size(), (p + 1.0) / periods.size());
            List<RegionResult> predicted = EbpOptions.hasUnits(settings)
                    ? new Engine(bootstrap, census, period.parts(), regions, plans.get(p), resources.memory())
                            .run(share)
                    : new MeanPredictor(bootstrap).run(means, regions, plans.get(p), share);
            results.add(new PeriodResult(period, plans.get(p), predicted));
        }

        Workers finishing = run.step("Writing the results", 0.96, 1);
        new EbpEstimates(settings, model, store, farValues, run).publish(results);
        if (saves) {
            run.output(
                    ResultTables.REPLICATES,
                    new UnitReplicates(settings, model.data, bootstrap).table(results, finishing));
        }
        new ModelSummary(settings, model, run).publish();
        if (comparison != null && comparison.rowCount() > 0) {
            run.report()
                    .section("Covariates in survey and census")
                    .table(comparison)
                    .note(
                            "The mean of a category is its share. The survey's figures use its weights, if there are any. Large differences suggest that the two tables define a covariate differently.");
        }
    }

    private Plan plan(SurveyData data, Geography.Period period) {
        List<CustomIndicator> custom = EbpOptions.custom(settings);
        return new Plan(
                EbpOptions.indicators(settings).stream()
                        .map(EstimateOptions::kind)
                        .toList(),
                List.copyOf(custom),
                OrderStatisticRule.valueOf(
                        settings.get(EbpOptions.QUANTILE_DEFINITION).name()),
                line(data, period),
                settings.get(EbpOptions.SIMULATIONS),
                EbpOptions.inForce(settings, EbpOptions.PLAIN_SIMULATION).orElse(false),
                settings.get(EstimateOptions.CONFIDENCE_LEVEL),
                settings.get(EbpOptions.SAVE_REPLICATES));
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
        settings.find(EbpOptions.HOUSEHOLD_SIZE)
                .filter(column -> !data.input.header().has(column))
                .ifPresent(
                        column -> run.warn(
                                "The survey has no column " + Words.quote(column) + ", so the median behind"
                                        + " the poverty line is that of its rows, not of people. Add the column, or give the line."));
        return new LineRule(LineRule.Source.FIXED, rule.line(() -> median).value(), rule.inclusive());
    }
}
