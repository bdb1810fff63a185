package org.smallarea.procedures.ebp;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.ebp.UnitFit;
import org.smallarea.estimation.parallel.Workers;
import org.smallarea.procedures.ProcedureResult;
import org.smallarea.procedures.Progress;
import org.smallarea.procedures.ebp.assess.FitCheck;
import org.smallarea.procedures.ebp.assess.PredictionCheck;
import org.smallarea.procedures.ebp.assess.SurveyCheck;
import org.smallarea.procedures.ebp.assess.TargetCheck;
import org.smallarea.procedures.ebp.covariates.UnitCovariates;
import org.smallarea.procedures.ebp.covariates.UnitInputs;
import org.smallarea.procedures.ebp.fit.ClassicModel;
import org.smallarea.procedures.ebp.options.CovariateOptions;
import org.smallarea.procedures.ebp.options.EbpOptions;
import org.smallarea.procedures.ebp.predict.PeriodResult;
import org.smallarea.procedures.ebp.predict.Predictor;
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
        model.notices().forEach(run::warn);
        found(FitCheck.of(model));
        found(TargetCheck.of(data, settings));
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
                predict(model, units);
            }
        });
        CovariateReport.publish(choice, run);
        return run.finish();
    }

    private void predict(ClassicModel model, CensusData census) {
        boolean saves = EbpOptions.inForce(settings, EbpOptions.SAVE_REPLICATES).orElse(false);
        if (saves) {
            UnitReplicates.checkSize(
                    settings,
                    census.periods(),
                    EbpOptions.indicatorNames(settings).size());
        }
        Predictor predictor = new Predictor(settings, model.data, census);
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

        found(
                replicates == 0
                        ? SurveyCheck.notRun("Without a bootstrap there are no intervals to set a gap against.")
                        : SurveyCheck.of(
                                fit,
                                model.data,
                                results,
                                EbpOptions.kindsByName(settings),
                                model.errorShape(),
                                model.remedy(),
                                run.step("Checking the model against the survey", 0.94, 0.96)));

        Workers finishing = run.step("Writing the results", 0.96, 1);
        String method = (model.data.survey.weights() == null ? "" : "pseudo-")
                + (EbpOptions.hasUnits(settings) ? "ebp" : "eblup");
        Table estimates =
                new EbpEstimates(settings, method, model.fitted.back().isCapped()).publish(results, findings, run);
        if (saves) {
            run.output(
                    ResultTables.REPLICATES,
                    ReplicateOrigin.marked(
                            new UnitReplicates(settings, model.data, fit)
                                    .table(results, EbpOptions.indicatorNames(settings), finishing),
                            estimates));
        }
        new ClassicReport(settings, model, run).publish();
        CovariateReport.addTo(run.report(), census);
    }

    /** Warns at once, since the user may want to cancel a long run. */
    private void found(List<Finding> more) {
        run.warn(more);
        findings.addAll(more);
    }
}
