package org.smallarea.estimation.interval;

import org.apache.commons.math3.distribution.BetaDistribution;

/**
 * The limits of a predicted share of a finite population: the quantiles of the beta distribution whose mean is the
 * estimate and whose variance is the MSE. They lie within 0 and 1, and lean away from the nearer end. Cases come in
 * whole numbers, so a limit moves out to the next one if its mid-p value (Lancaster 1961) lies within the level. That
 * is how it reaches 0 where the population may well have no case at all.
 *
 * @param units the size of the population
 */
public record PopulationShareRule(double units, double level) implements IntervalRule {
    private static final double ACCURACY = 1e-13;

    /** With both shapes above this the distribution is normal. */
    private static final double LARGE_SHAPE = 1e5;

    /** The size of a distribution that lies all at 0 and 1 is 0, which a beta distribution cannot have. */
    private static final double LEAST_SIZE = 1e-3;

    @Override
    public Interval around(double share, double mse) {
        if (Double.isNaN(share + mse)) {
            return Interval.NONE;
        }
        double size = Math.max(LEAST_SIZE, share * (1 - share) / mse - 1);
        Interval limits;
        if (share > 0 && share < 1 && Math.min(share, 1 - share) * size < LARGE_SHAPE) {
            BetaDistribution beta = new BetaDistribution(null, share * size, (1 - share) * size, ACCURACY);
            double tail = (1 - level) / 2;
            double lower = beta.inverseCumulativeProbability(tail);
            double upper = beta.inverseCumulativeProbability(1 - tail);
            double below = Math.floor(lower * units);
            double above = Math.ceil(upper * units);
            limits = new Interval(
                    midProbability(beta, below) > tail ? below / units : lower,
                    midProbability(beta, above) < 1 - tail ? above / units : upper);
        } else {
            limits = new Symmetric(CriticalValues.normal(level)).around(share, mse);
        }
        return limits.back(limit -> Math.max(0, Math.min(1, limit)), share);
    }

    /** The probability of fewer cases than this, plus half that of exactly so many. */
    private double midProbability(BetaDistribution beta, double cases) {
        return (beta.cumulativeProbability((cases - 0.5) / units) + beta.cumulativeProbability((cases + 0.5) / units))
                / 2;
    }
}
