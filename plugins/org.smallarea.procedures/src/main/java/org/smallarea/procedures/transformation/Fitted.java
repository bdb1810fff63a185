package org.smallarea.procedures.transformation;

import java.util.Arrays;
import org.apache.commons.math3.special.Beta;
import org.smallarea.estimation.transformation.search.WorkingModel;
import org.smallarea.procedures.results.ResultTables;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TableBuilder;
import org.smallarea.procedures.table.TextColumn;

/** A candidate with its transformed values and residuals. */
record Fitted(Candidate candidate, double[] values, WorkingModel.Fit fit) {
    static Fitted of(Candidate candidate, Units units, WorkingModel model) {
        double[] values = Candidate.transform(candidate.parameters(), units);
        return new Fitted(candidate, values, model.fit(values));
    }

    /** x′β + u of each unit. */
    double[] predictions() {
        double[] predictions = new double[values.length];
        Arrays.setAll(predictions, i -> values[i] - fit.residuals()[i]);
        return predictions;
    }

    /** Two-sided, from Student's t with the units less the coefficients as degrees of freedom. */
    double pValue(int term) {
        double freedom = values.length - fit.coefficients().length;
        double ratio = fit.coefficients()[term] / fit.standardErrors()[term];
        return Beta.regularizedBeta(freedom / (freedom + ratio * ratio), freedom / 2, 0.5);
    }

    Table coefficients(Units units) {
        TableBuilder table = new TableBuilder(ResultTables.COEFFICIENT_COLUMNS);
        for (int t = 0; t < units.names().size(); t++) {
            double estimate = fit.coefficients()[t];
            double error = fit.standardErrors()[t];
            table.add(units.names().get(t), estimate, error, estimate / error, pValue(t));
        }
        return table.build();
    }

    Table residuals(Units units) {
        TableBuilder table = new TableBuilder(ResultTables.residualColumns(false));
        TextColumn domains = units.domains();
        double deviation = Math.sqrt(fit.unitVariance());
        for (int i = 0; i < values.length; i++) {
            double residual = fit.residuals()[i];
            table.add(
                    "unit",
                    domains == null ? null : domains.text(i),
                    values[i] - residual,
                    residual,
                    residual / deviation);
        }
        double[] standardised = fit.standardisedEffects();
        for (int d = 0; domains != null && d < standardised.length; d++) {
            table.add("area", domains.levels().get(d), null, fit.areaEffects()[d], standardised[d]);
        }
        return table.build();
    }
}
