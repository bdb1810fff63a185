package org.smallarea.estimation.survey;

import org.smallarea.estimation.interval.Interval;

/**
 * One statistic in one domain. What is unknown is NaN.
 *
 * @param lessBiased see {@link Statistic#lessBiased}
 * @param simpleVariance what the variance would be under simple random sampling
 * @param skewness that of the estimate, if the rows were drawn independently; 0 unless its interval needs it
 * @param interval Woodruff's, for a quantile; otherwise none
 * @param usableShare the share of the replicates in which the statistic was defined
 */
public record DirectEstimate(
        double value,
        double lessBiased,
        double variance,
        double simpleVariance,
        double skewness,
        Interval interval,
        double usableShare) {
    /** An estimate without a measure of its precision. */
    static DirectEstimate bare(double value) {
        return new DirectEstimate(value, value, Double.NaN, Double.NaN, 0, Interval.NONE, 1);
    }
}
