package org.smallarea.estimation.transformation.search;

import java.util.Arrays;
import org.smallarea.estimation.regression.LeastSquares;
import org.smallarea.estimation.regression.Moments;
import org.smallarea.estimation.regression.Normality;
import org.smallarea.estimation.regression.Specification;
import org.smallarea.estimation.regression.TestResult;

/**
 * How well one fit meets the model's assumptions.
 *
 * @param errors the moments of the units' residuals
 * @param effects the moments of the predicted area effects
 * @param effectNormality of the standardised area effects; undefined in a linear model
 */
public record Assumptions(
        Moments errors,
        Moments effects,
        TestResult normality,
        TestResult equalVariance,
        TestResult linearity,
        TestResult effectNormality) {

    /** Tests a fit. The tests of variance and linearity assume independent errors, so a mixed model is decorrelated. */
    public static Assumptions of(WorkingModel model, double[] values, WorkingModel.Fit fit) {
        LeastSquares independent = model.decorrelated(model.matrix(), fit);
        double[] residuals = independent.residuals(model.decorrelate(values, fit));
        double[][] curvature = Arrays.stream(Specification.curvatureTerms(fit.regression()))
                .map(term -> model.decorrelate(term, fit))
                .toArray(double[][]::new);
        return new Assumptions(
                Moments.of(fit.residuals()),
                Moments.of(fit.areaEffects()),
                Normality.test(fit.residuals()),
                Specification.breuschPagan(model.linear(), residuals),
                Specification.addedTerms(independent, residuals, curvature),
                Normality.test(fit.standardisedEffects()));
    }
}
