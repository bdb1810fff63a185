package org.smallarea.estimation.adaptive;

/**
 * The distribution of a part's units in one draw of the parameters. With m, s and z a unit's distance from the part's
 * mean in the three mean predictors, its response is level + levelSlope·m + spread·exp(spreadSlope·s)·ε + noise·N(0, 1). It is 0
 * with the log-odds zero + zeroSlope·z.
 *
 * @param highest no unit has a higher level
 * @param noise the standard deviation of the effects of clusters, which the census does not know
 * @param spreads the range of a unit's spread
 * @param zero NaN if the model has no heap at 0
 */
record PartLaw(
        double level,
        double levelSlope,
        double highest,
        double spread,
        double spreadSlope,
        double noise,
        double zero,
        double zeroSlope,
        Mixture errors,
        Chain.Limits spreads) {
    /** The level of the unit at a position of the block. */
    double levelOf(BlockUnits units, int position) {
        double own = level + levelSlope * units.distances[0][position];
        return own > highest ? highest : own;
    }

    /** Its spread. A slope is near 1 wherever the distances are large, so three terms of the exponential do. */
    double spreadOf(BlockUnits units, int position) {
        double stretch = (spreadSlope - 1) * units.distances[1][position];
        return spreads.hold(spread * units.spreads[position] * (1 + stretch * (1 + stretch / 2)));
    }

    /** One in how many units like it is 0. */
    double oneInZero(BlockUnits units, int position) {
        return 1 + Math.exp(-zero - zeroSlope * units.distances[2][position]);
    }
}
