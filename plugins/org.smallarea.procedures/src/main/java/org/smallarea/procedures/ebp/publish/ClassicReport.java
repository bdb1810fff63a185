package org.smallarea.procedures.ebp.publish;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.smallarea.estimation.indicator.Ordering;
import org.smallarea.estimation.nestederror.Influence;
import org.smallarea.estimation.nestederror.NestedErrorFit;
import org.smallarea.estimation.nestederror.Residuals;
import org.smallarea.estimation.regression.LeastSquares;
import org.smallarea.estimation.regression.Specification;
import org.smallarea.estimation.regression.TestResult;
import org.smallarea.estimation.sample.Survey;
import org.smallarea.estimation.transformation.Family;
import org.smallarea.procedures.ebp.fit.ClassicModel;
import org.smallarea.procedures.ebp.options.EbpOptions;
import org.smallarea.procedures.report.Chart;
import org.smallarea.procedures.report.Charts;
import org.smallarea.procedures.report.Labels;
import org.smallarea.procedures.report.ResidualLevel;
import org.smallarea.procedures.report.ResidualPlots;
import org.smallarea.procedures.report.Section;
import org.smallarea.procedures.results.BreuschPagan;
import org.smallarea.procedures.results.ResultTables;
import org.smallarea.procedures.run.Run;
import org.smallarea.procedures.settings.Settings;
import org.smallarea.procedures.settings.SharedOptions;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.NumberColumn;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TableBuilder;
import org.smallarea.procedures.text.Numbers;
import org.smallarea.procedures.text.Words;

/** The model's part of the results: its figures, coefficients and residuals, and the report's sections on them. */
public final class ClassicReport {
    private static final int PROFILE_POINTS = 31;
    private static final int MOST_INFLUENTIAL = 5;

    /** Rules of thumb: above these, a unit moves the fit, and a coefficient is blurred by the other covariates. */
    private static final double LARGE_COOK = 1;

    private static final double LARGE_INFLATION = 10;

    private final Settings<?> settings;
    private final ClassicModel model;
    private final Run run;
    private final Survey survey;

    /** Assumptions are checked on the unweighted fit, for it is the one that they are about. */
    private final NestedErrorFit fit;

    private final Residuals residuals;
    private final LeastSquares ordinary;

    public ClassicReport(Settings<?> settings, ClassicModel model, Run run) {
        this.settings = settings;
        this.model = model;
        this.run = run;
        survey = model.data.survey;
        fit = model.fitted.unweighted();
        ordinary = new LeastSquares(survey.matrix());
        residuals = residualsOf(fit);
    }

    public void publish() {
        NestedErrorFit predicting = model.fitted.fit();
        Table coefficients = ResultTables.coefficients(
                model.data.design.terms(), predicting.coefficients(), predicting.standardErrors());
        run.output(ResultTables.COEFFICIENTS, coefficients);
        double[] distances = Influence.cooksDistances(survey.matrix(), survey.grouping(), fit, residuals.errors());
        Residuals used = survey.weights() == null ? residuals : residualsOf(predicting);
        run.output(ResultTables.RESIDUALS, new UnitResiduals(model.data).table(settings, used, distances));

        Section section = run.report().section("The model");
        describe(section);
        addCoefficients(section, coefficients);
        if (model.searchesLambda()) {
            addProfile(section);
        }
        Section checks = run.report().section("Does the model hold?");
        addResiduals(checks);
        addInfluence(checks, distances);
    }

    private Residuals residualsOf(NestedErrorFit own) {
        return Residuals.of(model.data.survey, model.fitted.transform(model.data.survey.values()), own);
    }

    private void describe(Section section) {
        section.paragraph("A nested error regression of " + Words.quote(settings.get(SharedOptions.TARGET)) + " on "
                + Words.count(survey.matrix().length, "row") + " in "
                + Words.count(survey.areaNames().size(), "domain")
                + ", fitted by " + settings.get(EbpOptions.METHOD).name()
                + (survey.weights() == null ? "." : ", with survey weights in the coefficients and effects."));
        section.fact(
                "Transformation",
                model.scale.formula().isEmpty() ? model.scale.kind().id() : model.scale.formula());
        if (model.scale.family().hasParameter()) {
            figure(section, "lambda", "Its parameter λ", model.fitted.lambda());
        }
        figure(section, "shift", "Shift", model.scale.totalShift(model.fitted.lambda(), model.fitted.shift()));
        figure(section, "area_variance", "Variance between domains", fit.areaVariance());
        if (survey.grouping().twoLevels()) {
            figure(
                    section,
                    model.data.innerLevel().replace('-', '_') + "_variance",
                    survey.inner() == Survey.Inner.PROFILE
                            ? "Lasting variance between units"
                            : "Variance between " + model.data.innerLevel() + "s",
                    fit.subareaVariance());
        }
        figure(section, "unit_variance", "Variance of the unit error", fit.unitVariance());
        figure(section, "icc", "Share of the domains in the unexplained variance (ICC)", fit.intraclassCorrelation());

        figure(section, "marginal_r2", "R² of the covariates (marginal)", residuals.marginalR2());
        figure(section, "conditional_r2", "R² with the effects (conditional)", residuals.conditionalR2());
        figure(section, "log_likelihood", "Log-likelihood", fit.logLikelihood());
    }

    private void addCoefficients(Section section, Table coefficients) {
        double[] inflation = ordinary.varianceInflation();
        section.subheading("Coefficients").table(coefficients.with(NumberColumn.of("variance_inflation", inflation)));
        List<String> blurred = IntStream.range(0, inflation.length)
                .filter(term -> inflation[term] > LARGE_INFLATION)
                .mapToObj(term -> model.data.design.terms().get(term).name())
                .toList();
        if (!blurred.isEmpty()) {
            section.note(Words.quoteAll(blurred) + " largely follow from the other covariates. That blurs their"
                    + " coefficients, but does little harm to the predictions.");
        }
    }

    private void addProfile(Section section) {
        Family.Range range = model.range();
        double[] lambdas = new double[PROFILE_POINTS];
        Arrays.setAll(lambdas, i -> range.from() + i * (range.to() - range.from()) / (PROFILE_POINTS - 1));
        double[] likelihoods =
                Arrays.stream(lambdas).map(model.fitter.profile(model.fitted)).toArray();
        section.chart(
                Charts.profile("Profile of λ", "λ", "Log-likelihood", lambdas, likelihoods, model.fitted.lambda())
                        .caption(
                                "The flatter the top, the less the data say about λ. The bootstrap searches λ anew each time."));
    }

    private void addResiduals(Section section) {
        ResidualLevel units = ResidualLevel.of("Unit errors", residuals.errors(), residuals.fitted());
        ResidualLevel areas = ResidualLevel.of("Area effects", residuals.areaEffects());
        List<ResidualLevel> levels = new ArrayList<>(List.of(units, areas));
        if (survey.grouping().twoLevels()) {
            levels.add(ResidualLevel.of(
                    switch (survey.inner()) {
                        case PROFILE -> "Lasting unit effects";
                        case CLUSTER -> "Cluster effects";
                        case SUB_AREA -> "Sub-area effects";
                    },
                    residuals.subareaEffects()));
        }
        ResidualPlots.addTo(section, levels);
        units.figures("unit").forEach(run::statistic);
        areas.figures("area").forEach(run::statistic);
        ResidualLevel.of("Marginal residuals", residuals.marginal())
                .figures("marginal")
                .forEach(run::statistic);
        TestResult spread = Specification.breuschPagan(ordinary, residuals.errors());
        if (spread.isDefined()) {
            BreuschPagan.COVARIATES.figures(spread).forEach(run::statistic);
            section.fact(
                    "Equal variance of the unit errors (Breusch-Pagan p-value, against the covariates)",
                    Labels.pValue(spread.pValue()));
        }
        if (units.departsFromNormal()) {
            run.report()
                    .advise("The unit errors are not normal, which biases poverty rates and inequality more than means."
                            + " " + model.remedy());
        }
        if (areas.departsFromNormal()) {
            run.report()
                    .advise(
                            "The area effects are not normal: a few domains stand out. Add a covariate that describes them.");
        }
    }

    private void addInfluence(Section section, double[] distances) {
        double[] rows =
                Arrays.stream(model.data.sourceRows).mapToDouble(row -> row + 1).toArray();
        section.subheading("Influential rows")
                .chart(Chart.of("Cook's distances", "Row of the survey", "Cook's distance")
                        .points("Rows", rows, distances)
                        .caption("How far the coefficients would move without the row."));
        TableBuilder largest = new TableBuilder(List.of(
                ColumnSpec.integer("survey_row"),
                ColumnSpec.text("domain"),
                ColumnSpec.number("value"),
                ColumnSpec.number("cooks_distance")));
        int[] order = Ordering.ascending(
                Arrays.stream(distances).map(distance -> -distance).toArray());
        for (int row : Arrays.copyOf(order, Math.min(MOST_INFLUENTIAL, order.length))) {
            largest.add(rows[row], model.data.domains.text(row), survey.values()[row], distances[row]);
        }
        section.table(largest.build());
        if (distances[order[0]] > LARGE_COOK) {
            run.report()
                    .advise("Check row " + Numbers.exact(rows[order[0]])
                            + " of the survey: it alone moves the coefficients much.");
        }
    }

    private void figure(Section section, String statistic, String label, double value) {
        run.statistic(statistic, value);
        section.fact(label, value);
    }
}
