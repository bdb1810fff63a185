package org.smallarea.procedures.rates;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.ebp.Plan;
import org.smallarea.estimation.indicator.Shares;
import org.smallarea.estimation.parallel.Workers;
import org.smallarea.procedures.ProcedureResult;
import org.smallarea.procedures.Progress;
import org.smallarea.procedures.ebp.EbpSettings;
import org.smallarea.procedures.ebp.assess.SurveyCheck;
import org.smallarea.procedures.ebp.covariates.UnitCovariates;
import org.smallarea.procedures.ebp.covariates.UnitInputs;
import org.smallarea.procedures.ebp.options.CovariateOptions;
import org.smallarea.procedures.ebp.predict.PeriodResult;
import org.smallarea.procedures.ebp.predict.Predictor;
import org.smallarea.procedures.ebp.publish.CovariateReport;
import org.smallarea.procedures.ebp.publish.EbpEstimates;
import org.smallarea.procedures.ebp.publish.UnitReplicates;
import org.smallarea.procedures.ebp.read.CensusData;
import org.smallarea.procedures.ebp.read.Resources;
import org.smallarea.procedures.ebp.read.SurveyData;
import org.smallarea.procedures.ebp.read.UnitTables;
import org.smallarea.procedures.findings.Finding;
import org.smallarea.procedures.input.Design;
import org.smallarea.procedures.results.EstimateOptions;
import org.smallarea.procedures.results.Kind;
import org.smallarea.procedures.results.ReplicateOrigin;
import org.smallarea.procedures.results.ResultTables;
import org.smallarea.procedures.run.Run;
import org.smallarea.procedures.settings.SharedOptions;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TableSource;
import org.smallarea.procedures.table.TextColumn;

/** Takes one run through its steps: read, fit, predict, assess, publish. All but the fit are the EBP's. */
final class RatesRun {
    private static final String METHOD = "logistic-ebp";

    private final RatesSettings settings;
    private final Run run;
    private final EbpSettings shared;
    private final Resources resources = Resources.ofThisProcess();
    private final List<Finding> findings = new ArrayList<>();

    RatesRun(RatesSettings settings, Progress progress) {
        this.settings = settings;
        run = new Run(new RatesProcedure(), settings, progress);
        shared = settings.forSharedSteps();
    }

    ProcedureResult run(TableSource survey, TableSource census, @Nullable TableSource areas) {
        Workers building = run.step("Preparing the covariates", 0, CovariateOptions.selects(settings) ? 0.05 : 0);
        UnitInputs inputs = new UnitInputs(
                run.input(RatesProcedure.SURVEY, survey),
                run.input(RatesProcedure.CENSUS, census),
                areas == null ? null : run.input(UnitInputs.AREA_COVARIATES, areas),
                shared,
                building.monitor().part(0, 0));
        Function<TextColumn, double[]> coder = target -> new Categories(target.levels(), settings).of(target);
        UnitCovariates choice = UnitCovariates.of(inputs, coder, RatesRun::responses, building);
        choice.notices().forEach(run::warn);
        UnitTables tables = choice.tables();
        SurveyData data = SurveyData.read(
                tables.survey(),
                tables.settings(),
                coder,
                run.step("Reading the survey", 0.05, 0.1).monitor());
        Categories categories = new Categories(data.targetValues, settings);
        List<Categories.Measure> measures = categories.measures();
        categories.notices.forEach(run::warn);
        data.notices(tables.settings()).forEach(run::warn);
        Design.quantityNotice(data.design.covariates()).ifPresent(run.report()::advise);
        found(data.findings);
        resources.explainShortage(() -> {
            try (CensusData units = CensusData.read(
                    tables.census(),
                    data,
                    tables.settings(),
                    resources::newStore,
                    run.step("Reading the census", 0.1, 0.2).monitor(),
                    run::warn)) {
                found(choice.findings().get());
                found(units.findings());
                if (settings.get(SharedOptions.SAVE_REPLICATES)) {
                    UnitReplicates.checkSize(shared, units.periods(), measures.size());
                }
                RatesModel model =
                        RatesModel.of(data, categories, units, settings, run.step("Fitting the model", 0.2, 0.6));
                RatesCheck.notices(model).forEach(run::warn);
                found(RatesCheck.of(model));
                predict(model, measures, units);
            }
        });
        CovariateReport.publish(choice, run);
        return run.finish();
    }

    /** Covariates are chosen by how well a linear model of them tells each category from the rest. */
    private static List<double[]> responses(SurveyData data) {
        double[] values = data.survey.values();
        int last = (int) Arrays.stream(values).max().orElseThrow();
        return IntStream.rangeClosed(last == 1 ? 1 : 0, last)
                .mapToObj(category -> Arrays.stream(values)
                        .map(value -> value == category ? 1 : 0)
                        .toArray())
                .toList();
    }

    private void predict(RatesModel model, List<Categories.Measure> measures, CensusData census) {
        boolean saves = settings.get(SharedOptions.SAVE_REPLICATES);
        Shares shares = new Shares(
                model.categories().names.size(),
                measures.stream().map(Categories.Measure::figure).toList());
        Plan plan = Plan.of(shares, settings.get(EstimateOptions.CONFIDENCE_LEVEL), saves);
        List<PeriodResult> results = new Predictor(shared, census, plan)
                .predict(model.fit(), resources.memory(), run.step("Predicting", 0.6, 0.85));

        Map<String, Kind> kinds = new LinkedHashMap<>();
        measures.forEach(measure -> kinds.put(measure.name(), measure.kind()));
        found(SurveyCheck.of(
                model.fit(),
                model.data(),
                results,
                kinds,
                null,
                "Add covariates that tell these places or groups apart.",
                run.step("Checking the model against the survey", 0.85, 0.95)));

        Workers finishing = run.step("Writing the results", 0.95, 1);
        Table estimates = new EbpEstimates(shared, METHOD, false, kinds).publish(results, findings, run);
        if (saves) {
            run.output(
                    ResultTables.REPLICATES,
                    ReplicateOrigin.marked(
                            new UnitReplicates(shared, model.data(), model.fit())
                                    .table(results, List.copyOf(kinds.keySet()), finishing),
                            estimates));
        }
        new RatesReport(model, settings, run).publish();
        CovariateReport.addTo(run.report(), census);
    }

    /** Warns at once, since the user may want to cancel a long run. */
    private void found(List<Finding> more) {
        run.warn(more);
        findings.addAll(more);
    }
}
