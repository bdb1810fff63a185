package org.smallarea.procedures.ebp;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.classic.FittedModel;
import org.smallarea.estimation.linear.Vectors;
import org.smallarea.estimation.nestederror.NestedErrorFit;
import org.smallarea.estimation.sample.Survey;
import org.smallarea.procedures.results.ResultTables;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TableBuilder;

/** What a fit leaves unexplained at each level, on the model's scale. */
final class UnitResiduals {
    /** x′β. */
    final double[] regression;

    /** x′β plus the predicted effects. */
    final double[] fitted;

    /** The response less the regression, which still holds the effects. */
    final double[] marginal;

    /** The response less {@link #fitted}. */
    final double[] errors;

    final double[] areaEffects;

    /** Empty in a model with one level of effects. */
    final double[] subareaEffects;

    private final SurveyData data;
    private final NestedErrorFit fit;

    UnitResiduals(SurveyData data, FittedModel model, NestedErrorFit fit) {
        this.data = data;
        this.fit = fit;
        Survey survey = data.survey;
        regression = survey.fitted(fit.coefficients());
        fitted = fit.conditionalFitted(survey);
        marginal = model.transform(survey.values());
        errors = marginal.clone();
        Vectors.addScaled(marginal, -1, regression);
        Vectors.addScaled(errors, -1, fitted);
        areaEffects = IntStream.range(0, survey.areaNames().size())
                .mapToDouble(fit::areaEffect)
                .toArray();
        subareaEffects = IntStream.range(0, fit.subareaShrinkage().length)
                .mapToDouble(
                        s -> fit.subareaEffect(s, areaEffects[survey.grouping().areaOfSubarea()[s]]))
                .toArray();
    }

    static List<ColumnSpec> columns(EbpSettings settings) {
        List<ColumnSpec> columns = new ArrayList<>(
                ResultTables.residualColumns(settings.find(EbpOptions.PERIOD).isPresent()));
        columns.add(ColumnSpec.number("shrinkage"));
        columns.add(ColumnSpec.number("cooks_distance"));
        columns.add(ColumnSpec.integer("survey_row"));
        return columns;
    }

    /** The residuals table. An effect is standardised by the standard deviation that its prediction has. */
    Table table(EbpSettings settings, double[] cooksDistances) {
        TableBuilder table = new TableBuilder(columns(settings));
        List<String> areas = data.survey.areaNames();
        double none = Double.NaN;
        for (int area = 0; area < areaEffects.length; area++) {
            double shrinkage = fit.areaShrinkage()[area];
            double deviation = Math.sqrt(fit.areaVariance() * shrinkage);
            add(table, "area", areas.get(area), null, none, areaEffects[area], deviation, shrinkage, none, none);
        }
        double[] variances = fit.subareaPredictionVariances(data.survey.grouping(), data.survey.weights());
        for (int s = 0; s < subareaEffects.length; s++) {
            int area = data.survey.grouping().areaOfSubarea()[s];
            double shrinkage = fit.subareaShrinkage()[s];
            String name = areas.get(area) + " / " + data.survey.subareaNames().get(s);
            String level = data.survey.repeated() ? "profile" : Region.SUB_AREA;
            add(table, level, name, null, none, subareaEffects[s], Math.sqrt(variances[s]), shrinkage, none, none);
        }
        double deviation = Math.sqrt(fit.unitVariance());
        for (int row = 0; row < errors.length; row++) {
            String period = data.periods == null ? null : data.periods.text(row);
            add(
                    table,
                    "unit",
                    areas.get(data.domains.codes()[row]),
                    period,
                    fitted[row],
                    errors[row],
                    deviation,
                    none,
                    cooksDistances[row],
                    data.sourceRows[row] + 1);
        }
        return table.build();
    }

    private void add(
            TableBuilder table,
            String level,
            String name,
            @Nullable String period,
            double prediction,
            double residual,
            double deviation,
            double shrinkage,
            double cooksDistance,
            double surveyRow) {
        double standardised = residual / deviation;
        if (data.periods == null) {
            table.add(level, name, prediction, residual, standardised, shrinkage, cooksDistance, surveyRow);
        } else {
            table.add(level, name, period, prediction, residual, standardised, shrinkage, cooksDistance, surveyRow);
        }
    }
}
