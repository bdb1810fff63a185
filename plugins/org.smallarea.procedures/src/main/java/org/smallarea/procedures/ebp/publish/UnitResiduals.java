package org.smallarea.procedures.ebp.publish;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.adaptive.AdaptiveResiduals;
import org.smallarea.estimation.nestederror.NestedErrorFit;
import org.smallarea.estimation.nestederror.Residuals;
import org.smallarea.procedures.ebp.options.EbpOptions;
import org.smallarea.procedures.ebp.read.SurveyData;
import org.smallarea.procedures.results.ResultTables;
import org.smallarea.procedures.settings.Settings;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TableBuilder;

/** The residuals table of a unit-level fit. */
public final class UnitResiduals {
    private final SurveyData data;

    UnitResiduals(SurveyData data) {
        this.data = data;
    }

    /** Its columns. */
    public static List<ColumnSpec> columns(Settings<?> settings) {
        List<ColumnSpec> columns = new ArrayList<>(
                ResultTables.residualColumns(settings.find(EbpOptions.PERIOD).isPresent()));
        columns.add(ColumnSpec.number("shrinkage"));
        columns.add(ColumnSpec.number("cooks_distance"));
        columns.add(ColumnSpec.integer("survey_row"));
        return columns;
    }

    /** The residuals table. An effect is standardised by the standard deviation that its prediction has. */
    Table table(Settings<?> settings, Residuals residuals, double[] cooksDistances) {
        NestedErrorFit fit = residuals.fit();
        double[] areaEffects = residuals.areaEffects();
        double[] subareaEffects = residuals.subareaEffects();
        double[] errors = residuals.errors();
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
            String level = data.innerLevel();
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
                    residuals.fitted()[row],
                    errors[row],
                    deviation,
                    none,
                    cooksDistances[row],
                    data.sourceRows[row] + 1);
        }
        return table.build();
    }

    /** The same for the adaptive model, whose standardised residuals are normal scores. */
    Table table(Settings<?> settings, AdaptiveResiduals residuals) {
        TableBuilder table = new TableBuilder(columns(settings));
        List<String> areas = data.survey.areaNames();
        for (int area = 0; area < areas.size(); area++) {
            table.add(
                    "area",
                    areas.get(area),
                    null,
                    residuals.areaEffects()[area],
                    residuals.areaScores()[area],
                    residuals.shrinkage()[area],
                    null,
                    null);
        }
        for (int row = 0; row < data.rowCount(); row++) {
            table.add(
                    "unit",
                    data.domains.text(row),
                    residuals.fitted()[row],
                    residuals.errors()[row],
                    residuals.scores()[row],
                    null,
                    null,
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
