package org.smallarea.estimation.fayherriot;

import java.util.Optional;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;

/** A fitted area-level model. Arrays have an entry per cell, are on the model's scale, and must not be changed. */
public interface AreaFit {
    /** β, an entry per term. */
    double[] coefficients();

    /** The standard errors of β. */
    double[] standardErrors();

    /** The regression part x′β. */
    double[] synthetic();

    /** θ, the regression part plus the predicted effects. */
    double[] predictions();

    /** The sum of a cell's predicted effects. */
    default double effect(int cell) {
        return predictions()[cell] - synthetic()[cell];
    }

    /** The part of those effects that lasts over all periods. */
    default double areaEffect(int cell) {
        return effect(cell);
    }

    /** The weight of a cell's own direct estimate in its prediction; 0 without a sample. */
    double shrinkage(int cell);

    /** Whether a robust fit's bias correction moved a cell's prediction. */
    default boolean isLimited(int cell) {
        return false;
    }

    /** False if some combination of the covariates varies no more than its error, and was left out. */
    default boolean usesAllCovariates() {
        return true;
    }

    /** σ², the variance of the area effects. */
    double areaVariance();

    /** Under independent effects, the variance of a cell's true value around the regression part. */
    default double effectVariance(int cell) {
        return areaVariance();
    }

    /** How far a sampled cell's direct estimate lies from what the other cells say, in standard deviations. */
    default double surprise(AreaData data, int cell) {
        return (data.direct()[cell] - synthetic()[cell])
                / Math.sqrt(effectVariance(cell) + data.samplingVariances()[cell]);
    }

    /** g₁, the variance of a cell's true value given the data, were the parameters known. */
    double[] conditionalVariances();

    /** The analytical MSE of θ; empty if the model has none. */
    Optional<ModelMse> analyticalMse();

    /**
     * Each cell's M for an interval ±z√M. It exceeds the estimated MSE, which is itself uncertain.
     *
     * @param z the normal quantile of the confidence level
     */
    default double[] intervalMse(double z, double[] mse) {
        return mse;
    }

    /** The variance with which the crude back-transformation corrects the bias of exp θ. */
    default double[] predictionVariances() {
        return analyticalMse().map(ModelMse::values).orElseGet(this::conditionalVariances);
    }

    /** ℓ, the full likelihood at the estimates, whichever method gave them; NaN if the model has none. */
    double logLikelihood();

    /** The number of variances and correlations that were estimated. */
    default int varianceParameterCount() {
        return 1;
    }

    /** Draws the random effects of all cells from the fitted model. Several threads may call it at once. */
    default double[] drawEffects(NormalizedGaussianSampler normal) {
        double[] effects = new double[synthetic().length];
        for (int cell = 0; cell < effects.length; cell++) {
            effects[cell] = Math.sqrt(effectVariance(cell)) * normal.sample();
        }
        return effects;
    }
}
