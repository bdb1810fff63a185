package org.smallarea.estimation.classic;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.smallarea.estimation.nestederror.NestedErrorFit;
import org.smallarea.estimation.sample.Grouping;
import org.smallarea.estimation.sample.Survey;
import org.smallarea.estimation.transformation.BackTransformation;
import org.smallarea.estimation.transformation.search.MeanCheck;

/**
 * A transformation and the nested error model on its scale.
 *
 * @param lambda the transformation's parameter; NaN if it has none
 * @param fit the fit that predicts
 * @param unweighted the fit without survey weights, whose assumptions can be checked; {@code fit} itself if there are none
 * @param lowestFitted the smallest x′β of the survey
 * @param highestFitted the largest
 */
public record FittedModel(
        BackTransformation back,
        double lambda,
        double shift,
        NestedErrorFit fit,
        NestedErrorFit unweighted,
        double lowestFitted,
        double highestFitted) {

    /** The survey's values on the model's scale. */
    public double[] transform(double[] values) {
        return Arrays.stream(values).map(back.transformation()::apply).toArray();
    }

    /** Whether the unweighted fit, transformed back, gives the mean of its survey. */
    public MeanCheck meanCheck(Survey survey) {
        Grouping grouping = survey.grouping();
        double left = IntStream.range(0, survey.values().length)
                .mapToDouble(row -> unweighted.effectVariance(grouping.areaOf(row), grouping.subareaOfUnit()[row]))
                .average()
                .orElseThrow();
        return MeanCheck.of(
                survey.values(), back, unweighted.conditionalFitted(survey), unweighted.unitVariance() + left);
    }
}
