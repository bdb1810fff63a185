package org.smallarea.estimation.modelcheck;

import org.apache.commons.math3.special.Beta;
import org.smallarea.estimation.linear.Vectors;
import org.smallarea.estimation.nestederror.NestedErrorFit;
import org.smallarea.estimation.nestederror.Residuals;
import org.smallarea.estimation.regression.Moments;
import org.smallarea.estimation.regression.Normality;
import org.smallarea.estimation.regression.TestResult;
import org.smallarea.estimation.sample.Grouping;

/**
 * How the unit errors of a fit depart from one normal distribution.
 *
 * @param spreads Levene's (1960) test that all areas have the same spread. Its statistic is the standard deviation of
 *     the areas' spreads, as a share of their mean.
 */
public record ErrorShape(TestResult normality, double kurtosis, TestResult spreads) {
    /** The shape of the errors that a fit leaves. */
    public static ErrorShape of(Grouping grouping, Residuals residuals) {
        NestedErrorFit fit = residuals.fit();
        double[] errors = new double[residuals.errors().length];
        for (int row = 0; row < errors.length; row++) {
            // The predicted effects take up part of each error, and more of it in a small area.
            double taken = fit.effectVariance(grouping.areaOf(row), grouping.subareaOfUnit()[row]);
            errors[row] = residuals.errors()[row] / Math.sqrt(fit.unitVariance() - taken);
        }
        return new ErrorShape(Normality.test(errors), Moments.of(errors).kurtosis(), spreads(grouping, errors));
    }

    /** An analysis of variance of the errors' sizes. Those of a small area repeat each other, so it is left out. */
    private static TestResult spreads(Grouping grouping, double[] errors) {
        double[][] sums = new double[grouping.areaCount()][3];
        for (int row = 0; row < errors.length; row++) {
            Vectors.addScaled(
                    sums[grouping.areaOf(row)], 1, new double[] {1, Math.abs(errors[row]), errors[row] * errors[row]});
        }
        double[] all = new double[3];
        double explained = 0;
        double squaredSizes = 0;
        int areas = 0;
        for (double[] own : sums) {
            if (own[0] >= SampledGroups.FEWEST_UNITS) {
                Vectors.addScaled(all, 1, own);
                explained += own[1] * own[1] / own[0];
                squaredSizes += own[0] * own[0];
                areas++;
            }
        }
        double between = explained - all[1] * all[1] / all[0];
        double within = all[2] - explained;
        if (areas < 2 || !(between > 0 && within > 0)) {
            return TestResult.UNDEFINED;
        }
        double variance = (between - (areas - 1) * within / (all[0] - areas)) / (all[0] - squaredSizes / all[0]);
        return new TestResult(
                Math.sqrt(Math.max(0, variance)) * all[0] / all[1],
                Beta.regularizedBeta(within / (within + between), (all[0] - areas) / 2, (areas - 1) / 2.0));
    }
}
