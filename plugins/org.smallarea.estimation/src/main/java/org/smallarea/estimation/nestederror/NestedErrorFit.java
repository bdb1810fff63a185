package org.smallarea.estimation.nestederror;

import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.sample.Grouping;
import org.smallarea.estimation.sample.Survey;

/**
 * A fitted model y = x′β + u + v + e, with what the sample says about each effect. Given the sample, an area's effect u
 * is normal with mean γ r̄ and variance σ²ᵤ(1 − γ). Given u too, a sub-area's effect v is normal with mean γₛ(r̄ₛ − u)
 * and variance σ²ᵥ(1 − γₛ). An index of −1 stands for an area or sub-area without sample, whose γ is 0.
 *
 * @param coefficients β
 * @param standardErrors of β
 * @param areaVariance σ²ᵤ
 * @param subareaVariance σ²ᵥ; 0 in a model with one level of effects
 * @param unitVariance σ²ₑ
 * @param areaShrinkage γ of each area
 * @param areaResiduals r̄, each area's weighted mean of y − x′β
 * @param subareaShrinkage γₛ of each sub-area; empty in a model with one level of effects
 * @param subareaResiduals r̄ₛ, each sub-area's mean of y − x′β; likewise
 */
public record NestedErrorFit(
        double[] coefficients,
        double[] standardErrors,
        double areaVariance,
        double subareaVariance,
        double unitVariance,
        double logLikelihood,
        double[] areaShrinkage,
        double[] areaResiduals,
        double[] subareaShrinkage,
        double[] subareaResiduals) {

    /** The predicted effect of an area. */
    public double areaEffect(int area) {
        return area < 0 ? 0 : areaShrinkage[area] * areaResiduals[area];
    }

    /** The variance that is left in an area's effect. */
    public double areaEffectVariance(int area) {
        return area < 0 ? areaVariance : areaVariance * (1 - areaShrinkage[area]);
    }

    /** The expected effect of a sub-area, given the effect of its area. */
    public double subareaEffect(int subarea, double areaEffect) {
        double shrinkage = shrinkageOf(subarea);
        return shrinkage == 0 ? 0 : shrinkage * (subareaResiduals[subarea] - areaEffect);
    }

    /** The variance that is left in a sub-area's effect, given the effect of its area. */
    public double subareaEffectVariance(int subarea) {
        return subareaVariance * (1 - shrinkageOf(subarea));
    }

    /** The expected u + v of a unit. */
    public double effect(int area, int subarea) {
        return areaEffect(area) + subareaEffect(subarea, areaEffect(area));
    }

    /** x′β plus the predicted effects, for each row. */
    public double[] conditionalFitted(Survey survey) {
        double[] fitted = survey.fitted(coefficients);
        for (int row = 0; row < fitted.length; row++) {
            fitted[row] +=
                    effect(survey.grouping().areaOf(row), survey.grouping().subareaOfUnit()[row]);
        }
        return fitted;
    }

    /** The variance that is left in a unit's u + v. */
    public double effectVariance(int area, int subarea) {
        double passedOn = 1 - shrinkageOf(subarea);
        return passedOn * passedOn * areaEffectVariance(area) + subareaEffectVariance(subarea);
    }

    /**
     * The variance of each sub-area's predicted effect γₛ(r̄ₛ − γr̄), for known β. It is γₛσ²ᵥ(1 − 2γp) + γₛ²σ²ᵤ(1 − γ),
     * where p is the share of r̄ₛ in r̄.
     *
     * @param weights the survey weights that this fit used; null for none
     */
    public double[] subareaPredictionVariances(Grouping grouping, double @Nullable [] weights) {
        if (!grouping.twoLevels()) {
            return new double[0];
        }
        double[] left = new double[grouping.subareaCount()];
        double[] leftInArea = new double[grouping.areaCount()];
        for (int unit = 0; unit < grouping.subareaOfUnit().length; unit++) {
            int subarea = grouping.subareaOfUnit()[unit];
            double weight = (weights == null ? 1 : weights[unit]) * (1 - subareaShrinkage[subarea]);
            left[subarea] += weight;
            leftInArea[grouping.areaOf(unit)] += weight;
        }
        double[] variances = new double[left.length];
        for (int s = 0; s < variances.length; s++) {
            int area = grouping.areaOfSubarea()[s];
            double own = subareaVariance * (1 - 2 * areaShrinkage[area] * left[s] / leftInArea[area]);
            variances[s] = subareaShrinkage[s] * (own + subareaShrinkage[s] * areaEffectVariance(area));
        }
        return variances;
    }

    /** The variance of a unit around the regression. */
    public double totalVariance() {
        return areaVariance + subareaVariance + unitVariance;
    }

    /** The correlation of two units of one area that share nothing else. */
    public double intraclassCorrelation() {
        return areaVariance / totalVariance();
    }

    private double shrinkageOf(int subarea) {
        return subarea < 0 || subareaShrinkage.length == 0 ? 0 : subareaShrinkage[subarea];
    }
}
