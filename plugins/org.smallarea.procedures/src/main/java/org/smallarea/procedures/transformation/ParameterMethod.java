package org.smallarea.procedures.transformation;

import org.smallarea.estimation.transformation.search.Criterion;
import org.smallarea.procedures.settings.Choice;

/** How a transformation's parameter is estimated. */
public enum ParameterMethod implements Choice {
    /** Maximum likelihood. */
    ML("maximum likelihood"),
    /** Restricted maximum likelihood. */
    REML("restricted maximum likelihood"),
    /** The least skewness of the residuals. */
    SKEWNESS("skewness"),
    /** The least skewness of the residuals and the area effects, weighted by their variances. */
    POOLED_SKEWNESS("pooled skewness"),
    /** The kurtosis nearest to 3. */
    KURTOSIS("kurtosis"),
    /** The least Kolmogorov-Smirnov distance from a normal distribution. */
    KOLMOGOROV_SMIRNOV("the Kolmogorov-Smirnov distance"),
    /** The least Cramér-von Mises distance. */
    CRAMER_VON_MISES("the Cramér-von Mises distance"),
    /** The least Kullback-Leibler divergence. */
    KULLBACK_LEIBLER("the Kullback-Leibler divergence");

    final String phrase;

    ParameterMethod(String phrase) {
        this.phrase = phrase;
    }

    Criterion criterion() {
        return this == ML || this == REML ? Criterion.LIKELIHOOD : Criterion.valueOf(name());
    }
}
