package org.smallarea.procedures.ebp;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.ebp.UnitFit;
import org.smallarea.estimation.modelcheck.ErrorShape;
import org.smallarea.estimation.parallel.Workers;
import org.smallarea.procedures.ProcedureResult;
import org.smallarea.procedures.Progress;
import org.smallarea.procedures.ebp.assess.FitCheck;
import org.smallarea.procedures.ebp.assess.PredictionCheck;
import org.smallarea.procedures.ebp.assess.SurveyCheck;
import org.smallarea.procedures.ebp.assess.TargetCheck;
import org.smallarea.procedures.ebp.covariates.UnitCovariates;
import org.smallarea.procedures.ebp.covariates.UnitInputs;
import org.smallarea.procedures.ebp.fit.AdaptiveModel;
import org.smallarea.procedures.ebp.fit.ClassicModel;
import org.smallarea.procedures.ebp.options.CovariateOptions;
import org.smallarea.procedures.ebp.options.EbpOptions;
import org.smallarea.procedures.ebp.predict.PeriodResult;
import org.smallarea.procedures.ebp.predict.Predictor;
import org.smallarea.procedures.ebp.publish.AdaptiveReport;
import org.smallarea.procedures.ebp.publish.ClassicReport;
import org.smallarea.procedures.ebp.publish.CovariateReport;
import org.smallarea.procedures.ebp.publish.EbpEstimates;
import org.smallarea.procedures.ebp.publish.UnitReplicates;
import org.smallarea.procedures.ebp.read.CensusData;
import org.smallarea.procedures.ebp.read.Resources;
import org.smallarea.procedures.ebp.read.SurveyData;
import org.smallarea.procedures.ebp.read.UnitTables;
import org.smallarea.procedures.findings.FailedReplicates;
import org.smallarea.procedures.findings.Finding;
import org.smallarea.procedures.input.Design;
import org.smallarea.procedures.input.Input;
import org.smallarea.procedures.results.ReplicateOrigin;
import org.smallarea.procedures.results.ResultTables;
import org.smallarea.procedures.run.Run;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TableSource;

/** Takes one run through its steps: read, fit, predict, assess, publish. Each step returns a value. */
final class EbpRun {
    private final EbpSettings settings;
    private final Resources resources;
    private final Run run;
    private final List<Finding> findings = new ArrayList<>();

    EbpRun(EbpSettings settings, Progress progress, Resources resources) {
        this.settings = settings;
        this.resources = resources;
        this.run = new Run(new EbpProcedure(), settings, progress);
    }

    ProcedureResult run(TableSource survey, TableSource census, @Nullable TableSource areas) {
        Input surveyInput = run.input(EbpProcedure.SURVEY, survey);
        Input censusInput = run.input(EbpProcedure.CENSUS, census);
        Input areaInput = areas == null ? null : run.input(UnitInputs.AREA_COVARIATES, areas);
        Workers building = CovariateOptions.selects(settings)
                ? run.step("Choosing the covariates", 0, 0.02)
                : run.step("Reading the survey", 0, 0);
        UnitCovariates choice = UnitCovariates.of(
                new UnitInputs(
                        surveyInput,
                        censusInput,
                        areaInput,
                        settings,
                        building.monitor().part(0, 0)),
                null,
                sample -> List.of(new ClassicModel(sample, settings).fitted.transform(sample.survey.values())),
                building);
        choice.notices().forEach(run::warn);
        UnitTables tables = choice.tables();
        SurveyData data = SurveyData.read(
                tables.survey(),
                tables.settings(),
                run.step("Reading the survey", 0, 0.02).monitor());
        data.notices(tables.settings()).forEach(run::warn);
        Design.quantityNotice(data.design.covariates()).ifPresent(run.report()::advise);
        found(data.findings);
        ClassicModel model = new ClassicModel(
                data, settings, run.step("Fitting the model", 0.02, 0.06).monitor());
        if (!EbpOptions.isAdaptive(settings)) {
            model.notices().forEach(run::warn);
            found(FitCheck.of(model));
        }
        found(TargetCheck.of(data, settings));
        run.warn(FitCheck.clusters(model));
        resources.explainShortage(() -> {
            try (CensusData units = CensusData.read(
                    tables.census(),
                    data,
                    tables.settings(),
                    resources::newStore,
                    run.step("Reading the census", 0.06, 0.15).monitor(),
                    run::warn)) {
                found(units.findings());
                found(choice.findings().get());
                if (saves()) {
                    UnitReplicates.checkSize(
                            settings,
                            units.periods(),
                            EbpOptions.indicatorNames(settings).size());
                }
                Predictor predictor = new Predictor(settings, data, units);
                if (EbpOptions.isAdaptive(settings)) {
                    adaptive(model, units, predictor);
                } else {
                    classic(model, predictor);
                }
                CovariateReport.addTo(run.report(), units);
            }
        });
        CovariateReport.publish(choice, run);
        return run.finish();
    }

    private void classic(ClassicModel model, Predictor predictor) {
        UnitFit fit = model.bootstrap(run.step("Refitting the bootstrap samples", 0.15, 0.22));
        int replicates = EbpOptions.replicates(settings);
        if (replicates > 0) {
            found(List.of(FailedReplicates.of(
                    replicates - fit.refits(),
                    replicates,
                    "Choose another transformation or fix its parameter, use fewer covariates, or set "
                            + EbpOptions.BOOTSTRAP.label() + " to none.")));
            run.statistic("failed_replicates", replicates - fit.refits());
        }
        List<PeriodResult> results = predictor.predict(fit, resources.memory(), run.step("Predicting", 0.22, 0.94));
        found(PredictionCheck.of(results, EbpOptions.indicatorNames(settings), model.fitted.back()));

        checkAgainstSurvey(fit, model.data, results, model.errorShape(), model.remedy());
        publish(
                fit,
                model.data,
                results,
                EbpOptions.hasUnits(settings) ? "ebp" : "eblup",
                model.fitted.back().isCapped());
        new ClassicReport(settings, model, run).publish();
    }

    private void adaptive(ClassicModel classic, CensusData census, Predictor predictor) {
        AdaptiveModel model = AdaptiveModel.of(
                classic, census, predictor.plan(), settings, run.step("Fitting the adaptive model", 0.15, 0.45));
        model.notices().forEach(run::warn);
        UnitFit fit = model.fit();
        List<PeriodResult> results =
                predictor.predict(model::allowingForGaps, resources.memory(), run.step("Predicting", 0.45, 0.94));
        found(PredictionCheck.of(results, EbpOptions.indicatorNames(settings)));
        checkAgainstSurvey(
                fit,
                classic.data,
                results,
                null,
                "Look for a missing covariate, and for errors in the survey's values.");
        publish(fit, classic.data, results, "adaptive-ebp", false);
        new AdaptiveReport(settings, classic.data, model, run).publish();
    }

    private void checkAgainstSurvey(
            UnitFit fit, SurveyData data, List<PeriodResult> results, @Nullable ErrorShape shape, String remedy) {
        found(
                EbpOptions.bootstraps(settings)
                        ? SurveyCheck.of(
                                fit,
                                data,
                                results,
                                EbpOptions.kindsByName(settings),
                                shape,
                                remedy,
                                run.step("Checking the model against the survey", 0.94, 0.96))
                        : SurveyCheck.notRun("Without a bootstrap there are no intervals to set a gap against."));
    }

    private void publish(UnitFit fit, SurveyData data, List<PeriodResult> results, String method, boolean capped) {
        Workers finishing = run.step("Writing the results", 0.96, 1);
        Table estimates = new EbpEstimates(
                        settings,
                        (data.survey.weights() == null || EbpOptions.isAdaptive(settings) ? "" : "pseudo-") + method,
                        capped)
                .publish(results, findings, run);
        if (saves()) {
            run.output(
                    ResultTables.REPLICATES,
                    ReplicateOrigin.marked(
                            new UnitReplicates(settings, data, fit)
                                    .table(results, EbpOptions.indicatorNames(settings), finishing),
                            estimates));
        }
    }

    private boolean saves() {
        return EbpOptions.inForce(settings, EbpOptions.SAVE_REPLICATES).orElse(false);
    }

    /** Warns at once, since the user may want to cancel a long run. */
    private void found(List<Finding> more) {
        run.warn(more);
        findings.addAll(more);
    }
}
