package org.smallarea.estimation.adaptive;

/**
 * The distribution of a part's units in one draw of the parameters. With m, s and z a unit's distance from the part's
 * mean in the three mean predictors, its response is level + levelSlope·m + spread·exp(spreadSlope·s)·ε + noise·N(0, 1). It is 0
 * with the log-odds zero + zeroSlope·z.
 *
 * @param noise the standard deviation of the effects of clusters, which the census does not know
 * @param spreads the range of a unit's spread
 * @param zero NaN if the model has no heap at 0
 */
record PartLaw(
        double level,
        double levelSlope,
        double spread,
        double spreadSlope,
        double noise,
        double zero,
        double zeroSlope,
        Mixture errors,
        Chain.Limits spreads) {}
