package org.smallarea.estimation.interval;

/**
 * The interval after benchmarking. The estimator's own interval moves with the estimate, and keeps its skew and whatever
 * widened it. If the MSE falls, both halves shrink with its root. If it rises, the square of each grows by z² times the
 * rise. So an estimate and an MSE that do not change keep their interval.
 *
 * @param before the estimator's interval; if it is unknown, estimate ± z f √MSE stands in
 * @param factor f, by which the model widened its interval; NaN if it did not say
 * @param relativeNoise that of the rise, for Student's quantile: see {@link MeanSquareRule}
 */
public record BenchmarkedRule(
        double z, Interval before, double estimateBefore, double mseBefore, double factor, double relativeNoise)
        implements IntervalRule {
    @Override
    public Interval around(double estimate, double mse) {
        IntervalRule noisy = new MeanSquareRule(z, relativeNoise);
        if (Double.isNaN(before.upper() - before.lower()) || !(mseBefore > 0)) {
            return noisy.around(
                    estimate, factor > 1 ? mse + (factor * factor - 1) * (mseBefore < mse ? mseBefore : mse) : mse);
        }
        double shrink = Math.sqrt(Math.min(1, mse / mseBefore));
        double added = noisy.around(0, Math.max(0, mse - mseBefore)).upper();
        return new Interval(
                estimate - Math.hypot(shrink * (estimateBefore - before.lower()), added),
                estimate + Math.hypot(shrink * (before.upper() - estimateBefore), added));
    }
}
