package org.smallarea.estimation.classic;

import java.util.Arrays;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.smallarea.estimation.ebp.SurveyDraws;
import org.smallarea.estimation.grid.InverseTable;
import org.smallarea.estimation.nestederror.NestedErrorFit;
import org.smallarea.estimation.regression.Moments;
import org.smallarea.estimation.sample.Survey;

/** Draws the survey's units from the classic fit. */
final class ClassicSurveyDraws implements SurveyDraws {
    private final ClassicFit model;
    private final Survey survey;
    private final NestedErrorFit fit;
    private final InverseTable inverse;
    private final double[] regression;
    private final double[] fitted;
    private final double centre;
    private final boolean bends;

    ClassicSurveyDraws(ClassicFit model, boolean bends) {
        this.model = model;
        this.bends = bends;
        survey = model.survey();
        fit = model.original().fit();
        inverse = ModelTables.inverse(model.original());
        regression = survey.fitted(fit.coefficients());
        fitted = fit.conditionalFitted(survey);
        centre = Moments.of(fitted).mean();
    }

    /**
     * With m the centred fitted value and r the draw's distance from it, the scores are Σr for the intercept, Σrm for the
     * slopes and Σe² for the variance. To first order any λ bends the scale by a multiple of t² = (m + e)², so its score
     * is Σ(2t − et²/σ²).
     */
    @Override
    public double[] draw(int simulation, Variant variant, double[] values) {
        NormalizedGaussianSampler normal = model.stream("check", simulation).normal();
        double variance = fit.unitVariance();
        double deviation = Math.sqrt(variance) * (variant == Variant.WIDER_ERRORS ? WIDENING : 1);
        int[] subareas = survey.grouping().subareaOfUnit();
        double[] weights = survey.weights();
        double[] scores = new double[4];
        boolean known = variant != Variant.NEW_EFFECTS;
        for (int area = 0; area < survey.areaNames().size(); area++) {
            int own = known ? area : -1;
            double areaEffect = fit.areaEffect(own) + Math.sqrt(fit.areaEffectVariance(own)) * normal.sample();
            double effect = 0;
            for (int row = model.first(area); row < model.first(area + 1); row++) {
                if (row == model.first(area) || subareas[row] != subareas[row - 1]) {
                    int inner = known ? subareas[row] : -1;
                    effect = areaEffect
                            + fit.subareaEffect(inner, areaEffect)
                            + Math.sqrt(fit.subareaEffectVariance(inner)) * normal.sample();
                }
                double error = deviation * normal.sample();
                double drawn = regression[row] + effect + error;
                values[row] = inverse.apply(drawn);
                double weighted = (weights == null ? 1 : weights[row]) * (drawn - fitted[row]);
                double bent = fitted[row] - centre + error;
                scores[0] += weighted;
                scores[1] += weighted * (fitted[row] - centre);
                scores[2] += error * error - variance;
                scores[3] += 2 * bent - error * bent * bent / variance;
            }
        }
        return bends ? scores : Arrays.copyOf(scores, 3);
    }
}
