package org.smallarea.estimation.transformation.search;

import org.smallarea.estimation.regression.Moments;

/** What the choice of λ minimises. All but the likelihood look at the residuals of the units. */
public enum Criterion {
    /** Minus the log-likelihood of the scaled response, less n(1 + log 2π)/2: n/2 log(RSS/n) for ML in a linear model. */
    LIKELIHOOD,
    /** The size of the skewness. */
    SKEWNESS,
    /** w|Sₑ| + (1 − w)|Sᵤ| of the errors and the area effects, with w = σ²ₑ/(σ²ₑ + σ²ᵤ). */
    POOLED_SKEWNESS,
    /** The distance of the kurtosis from 3. */
    KURTOSIS,
    KOLMOGOROV_SMIRNOV,
    CRAMER_VON_MISES,
    KULLBACK_LEIBLER;

    /** Whether the criterion is the size of {@link #signed}, which may change sign. */
    boolean isSize() {
        return this == SKEWNESS || this == KURTOSIS;
    }

    /** Whether it moves in steps, as whatever counts residuals does. */
    boolean isJagged() {
        return this == KOLMOGOROV_SMIRNOV || this == CRAMER_VON_MISES;
    }

    double signed(WorkingModel model, double[] values) {
        if (this == LIKELIHOOD) {
            return -model.logLikelihood(values) - values.length * (1 + Math.log(2 * Math.PI)) / 2;
        }
        WorkingModel.Fit fit = model.fit(values);
        return switch (this) {
            case KURTOSIS -> Moments.of(fit.residuals()).kurtosis() - 3;
            case POOLED_SKEWNESS -> pooledSkewness(fit);
            case KOLMOGOROV_SMIRNOV -> NormalDistance.kolmogorovSmirnov(fit.residuals());
            case CRAMER_VON_MISES -> NormalDistance.cramerVonMises(fit.residuals());
            case KULLBACK_LEIBLER -> NormalDistance.kullbackLeibler(fit.residuals());
            default -> Moments.of(fit.residuals()).skewness();
        };
    }

    private static double pooledSkewness(WorkingModel.Fit fit) {
        double weight = fit.unitVariance() / (fit.unitVariance() + fit.areaVariance());
        double ofAreas = weight < 1 ? Moments.of(fit.areaEffects()).skewness() : 0;
        return weight * Math.abs(Moments.of(fit.residuals()).skewness()) + (1 - weight) * Math.abs(ofAreas);
    }
}
