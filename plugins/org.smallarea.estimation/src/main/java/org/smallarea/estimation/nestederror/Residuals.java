package org.smallarea.estimation.nestederror;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.smallarea.estimation.linear.Vectors;
import org.smallarea.estimation.regression.Moments;
import org.smallarea.estimation.sample.Survey;

/**
 * What a fit leaves unexplained at each level, on the model's scale.
 *
 * @param fitted x′β plus the predicted effects
 * @param marginal the response less x′β, which still holds the effects
 * @param errors the response less {@code fitted}
 * @param subareaEffects empty in a model with one level of effects
 * @param explained the variance of x′β
 */
public record Residuals(
        NestedErrorFit fit,
        double[] fitted,
        double[] marginal,
        double[] errors,
        double[] areaEffects,
        double[] subareaEffects,
        double explained) {
    /** The residuals of a survey's transformed values. */
    public static Residuals of(Survey survey, double[] response, NestedErrorFit fit) {
        double[] regression = survey.fitted(fit.coefficients());
        double[] fitted = fit.conditionalFitted(survey);
        double[] marginal = response.clone();
        double[] errors = response.clone();
        Vectors.addScaled(marginal, -1, regression);
        Vectors.addScaled(errors, -1, fitted);
        double[] areas = IntStream.range(0, survey.areaNames().size())
                .mapToDouble(fit::areaEffect)
                .toArray();
        double[] subareas = new double[fit.subareaShrinkage().length];
        Arrays.setAll(
                subareas, s -> fit.subareaEffect(s, areas[survey.grouping().areaOfSubarea()[s]]));
        return new Residuals(
                fit,
                fitted,
                marginal,
                errors,
                areas,
                subareas,
                Math.pow(Moments.of(regression).sampleDeviation(regression.length), 2));
    }

    /** The share of the variance that the covariates explain (Nakagawa and Schielzeth 2013). */
    public double marginalR2() {
        return explained / (explained + fit.totalVariance());
    }

    /** The same with the effects. */
    public double conditionalR2() {
        return 1 - fit.unitVariance() / (explained + fit.totalVariance());
    }
}
